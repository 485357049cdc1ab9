namespace TranslitMl.Names;

/// <summary>One answer. Its alignment is worked out only for those who ask.</summary>
internal sealed record Candidate(string Text, float Score, Func<string> Explain)
{
    /// <summary>Writes an alignment as "a:阿 be:贝 rt:特".</summary>
    public static string Describe(IEnumerable<(string From, string To)> pieces) => string.Join(' ', pieces.Select(piece => $"{piece.From}:{piece.To}"));
}

/// <summary>The answers for a name, best first, and what went wrong, if anything did. Where there are no answers, there is a problem.</summary>
internal sealed record NameResult(Candidate[] Candidates, string? Problem)
{
    public static NameResult Of(Candidate[] candidates, string? problem) =>
        new(candidates, problem ?? (candidates.Length == 0 ? "the model finds no answer for it" : null));
}
