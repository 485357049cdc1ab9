using TranslitMl.Alignment;

namespace TranslitMl.Names.Generation;

/// <summary>
/// A word to convert: the symbols that units consume, and further traits of each that only inform the choice.
/// </summary>
internal sealed record SourceWord(int[] Symbols, int[][] Traits)
{
    public int Length => Symbols.Length;

    public SourceWord Mirror() => new([.. Symbols.Reverse()], [.. Traits.Reverse()]);
}

/// <summary>A word, the scalars that it is written as, and how the two line up.</summary>
internal sealed record AlignedWord(SourceWord Source, int[] Target, Link[] Links);
