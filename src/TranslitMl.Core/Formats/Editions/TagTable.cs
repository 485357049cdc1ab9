namespace TranslitMl.Formats.Editions;

/// <summary>Gathers the kind of each of a markup's tags, from lists of their names.</summary>
internal sealed class TagTable<TKind>
{
    public Dictionary<string, TKind> Kinds { get; } = [];

    /// <param name="kind">What the tags do to the text.</param>
    /// <param name="names">Their names, with spaces or line breaks between them.</param>
    public TagTable<TKind> Add(TKind kind, string names)
    {
        foreach (var name in names.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            Kinds.Add(name, kind);
        }

        return this;
    }
}
