namespace TranslitMl.Origins;

/// <summary>What an <see cref="OriginResolver"/> consults beside its model.</summary>
public sealed record OriginOptions
{
    /// <summary>Your own pairs, which come before everything else.</summary>
    public Glossary UserGlossary { get; init; } = Glossary.Empty;

    /// <summary>
    /// The general glossary, which comes after an edition's footnotes. Null is none for a resolver that you construct,
    /// and the shipped one for <c>Pretrained.Origins</c>; there, <see cref="Glossary.Empty"/> turns it off.
    /// </summary>
    public Glossary? Glossary { get; init; }

    /// <summary>
    /// The headwords of Sanskrit and Pali dictionaries in IAST, one list after another. They are searched beside the
    /// model's own stems, and are not read until a term is to be matched by sound.
    /// </summary>
    public IEnumerable<string> Headwords { get; init; } = [];
}
