namespace TranslitMl.Names.Ranking;

/// <summary>One step in the alignment of a Chinese name with a word in letters.</summary>
/// <param name="Start">The first of the name's symbols that it takes.</param>
/// <param name="Span">How many symbols it takes; 0 for a stray letter.</param>
/// <param name="Run">The letters that it takes, by their number in <see cref="LetterRuns"/>.</param>
internal readonly record struct Edit(int Start, int Span, int Run)
{
    /// <summary>The symbol that its letters belong to. A stray letter goes with the symbol before it.</summary>
    public int Symbol => Span > 0 ? Start : Math.Max(0, Start - 1);
}
