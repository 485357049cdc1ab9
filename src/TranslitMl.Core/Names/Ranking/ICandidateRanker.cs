namespace TranslitMl.Names.Ranking;

/// <summary>Ranks one list of words for any name. Immutable and thread-safe.</summary>
internal interface ICandidateRanker
{
    /// <summary>The best candidates. Those that tie keep the list's order.</summary>
    NameResult Rank(string name, int top);
}
