namespace TranslitMl.Names;

/// <summary>One answer. Its alignment is worked out only for those who ask.</summary>
internal sealed record Candidate(string Text, float Score, Func<string> Explain)
{
    public Basis Basis { get; init; }

    /// <summary>The chance that it is right; NaN where that has not been calibrated.</summary>
    public float Confidence { get; init; } = float.NaN;

    /// <summary>Writes an alignment as "a:阿 be:贝 rt:特".</summary>
    public static string Describe(IEnumerable<(string From, string To)> pieces) =>
        string.Join(' ', pieces.Select(piece => $"{piece.From}:{piece.To}"));

    /// <summary>The best pairs of a start and an ending. A pair is as well founded as its weaker half.</summary>
    public static Candidate[] Join(Candidate[] starts, string joiner, Candidate[] endings, int top)
    {
        // Both lists are sorted, so the pair at (i, j) has at least (i + 1)(j + 1) - 1 better ones.
        var pairs = starts.SelectMany(
            (start, place) => endings.Take(top / (place + 1)).Select(end => Pair(start, end)));
        return [.. pairs.OrderByDescending(pair => pair.Score).Take(top)];

        Candidate Pair(Candidate start, Candidate end) =>
            new(start.Text + joiner + end.Text, start.Score + end.Score, () => $"{start.Explain()} {end.Explain()}")
            {
                Basis = start.Basis < end.Basis ? start.Basis : end.Basis,
                Confidence = start.Confidence * end.Confidence,
            };
    }
}

/// <summary>
/// The answers for a name, best first, and what went wrong. Where there are no answers, there is a problem.
/// </summary>
internal sealed record NameResult(Candidate[] Candidates, string? Problem)
{
    public static NameResult Of(Candidate[] candidates, string? problem) =>
        new(candidates, problem ?? (candidates.Length == 0 ? "the model finds no answer for it" : null));
}
