namespace TranslitMl.Names;

/// <summary>One answer for a name.</summary>
/// <param name="Text">The answer.</param>
/// <param name="Score">Higher is better. Most models give a log probability.</param>
/// <param name="Explain">Gives its alignment, which is worked out only for those who ask.</param>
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
        var pairs = new List<Candidate>();
        foreach (var (place, start) in starts.Index())
        {
            var endingsWithAChance = endings.Take(top / (place + 1));
            pairs.AddRange(endingsWithAChance.Select(end => Pair(start, end)));
        }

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
