namespace TranslitMl.Names.Ranking;

/// <summary>
/// Ranks a list of Indic words in any script by their IAST, and answers with the words as they were given.
/// </summary>
internal sealed class IastRanker : ICandidateRanker
{
    private readonly ICandidateRanker _ranker;
    private readonly ILookup<string, string> _asGiven;

    public IastRanker(NameModel model, IReadOnlyList<string> candidates)
    {
        string[] words = [.. candidates.Distinct()];
        var inIast = IndicScripts.ToIast(words);
        _ranker = model.CreateRanker(inIast);
        _asGiven = inIast.Zip(words).ToLookup(word => word.First, word => word.Second);
    }

    public NameResult Rank(string name, int top)
    {
        var result = _ranker.Rank(name, top);
        var candidates = result.Candidates
            .SelectMany(candidate => _asGiven[candidate.Text].Select(word => candidate with { Text = word }));
        return result with { Candidates = [.. candidates.Take(top)] };
    }
}
