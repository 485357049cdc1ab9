namespace TranslitMl.Corpus;

/// <summary>
/// How often a string occurs in a corpus, and how freely. Each occurrence at the edge of a clause counts as one more
/// distinct neighbour.
/// </summary>
/// <param name="Count">The number of occurrences, overlapping ones included.</param>
/// <param name="LeftVariety">The number of distinct characters before it.</param>
/// <param name="RightVariety">The number of distinct characters after it.</param>
/// <param name="LeftEntropy">The entropy of the character before it, in bits.</param>
/// <param name="RightEntropy">The entropy of the character after it, in bits.</param>
public readonly record struct TermStatistics(
    int Count, int LeftVariety, int RightVariety, float LeftEntropy, float RightEntropy)
{
    /// <summary>The lesser variety (Feng and others 2004).</summary>
    public int AccessorVariety => Math.Min(LeftVariety, RightVariety);
}
