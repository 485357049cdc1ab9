using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>
/// Gives each character of a text one small integer in each of some columns. Immutable and safe to share.
/// Several texts may come as one, parted by a value that is no character. Each must get the values that it has alone.
/// </summary>
internal interface ICharacterFeature
{
    /// <summary>What to add to the output's name for each column.</summary>
    IReadOnlyList<string> Suffixes => [""];

    /// <param name="characters">Scalars, with variants folded.</param>
    /// <param name="values">
    /// The columns one after another, each as long as the text, and all zero to begin with.
    /// </param>
    void Compute(ReadOnlySpan<int> characters, Span<int> values);

    void Save(ModelWriter writer);
}

/// <summary>Finds spans in a text without a tagger. Immutable and safe to share.</summary>
internal interface ISpanFinder
{
    /// <param name="characters">Scalars, with variants folded.</param>
    /// <param name="spans">Gains the spans in order, as character positions.</param>
    void Find(ReadOnlySpan<int> characters, List<(int Start, int End)> spans);

    void Save(ModelWriter writer);
}
