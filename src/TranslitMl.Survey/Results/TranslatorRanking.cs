namespace TranslitMl.Survey;

/// <summary>A term of a text that speaks for or against a translator.</summary>
/// <param name="Term">The term.</param>
/// <param name="Weight">What it and its characters add to the score.</param>
/// <param name="Works">How many of the translator's works have it.</param>
/// <param name="UsualSpelling">The spelling of the same word that the translator prefers to it, or empty.</param>
public sealed record TermEvidence(string Term, double Weight, int Works, string UsualSpelling);

/// <summary>How like a translator's works a text is.</summary>
/// <param name="Rank">From 1.</param>
/// <param name="Translator">The translator.</param>
/// <param name="Score">About 0 for no likeness, and from about 0.3 for a clear one. It is not a probability.</param>
/// <param name="Works">The translator's works that the text was compared with.</param>
public sealed record TranslatorScore(int Rank, string Translator, double Score, int Works)
{
    /// <summary>The part of the score that comes from the spellings. The rest is the wording's.</summary>
    public double SpellingScore { get; init; }

    /// <summary>The terms that speak most for the translator.</summary>
    public IReadOnlyList<TermEvidence> For { get; init; } = [];

    /// <summary>The terms that speak most against.</summary>
    public IReadOnlyList<TermEvidence> Against { get; init; } = [];

    /// <summary>The pairs of characters in the wording that speak most for the translator.</summary>
    public IReadOnlyList<string> Phrases { get; init; } = [];
}

/// <summary>The translators whom a text is most like.</summary>
/// <param name="Work">The text. If the survey has it, it was left out of the comparison.</param>
/// <param name="DistinctTerms">Its distinct terms. With fewer than about 20, the ranking says little.</param>
/// <param name="MinimumWorks">The works that a translator needed to be ranked.</param>
/// <param name="Translators">The ranking, best first.</param>
public sealed record TranslatorRanking(
    Work Work, int DistinctTerms, int MinimumWorks, IReadOnlyList<TranslatorScore> Translators)
{
    /// <summary>The lead from which the first translator is the catalogue's about nine times in ten.</summary>
    public const double ClearLead = 0.1;

    /// <summary>The first translator's score less the second's.</summary>
    public double Lead { get; init; }

    /// <summary>Whether the lead is at least <see cref="ClearLead"/>.</summary>
    public bool IsClear => Lead >= ClearLead;

    /// <summary>The works that are nearly the same text, and so were left out too.</summary>
    public IReadOnlyList<Work> Versions { get; init; } = [];

    /// <summary>The first lines in the text of each term that is given as evidence.</summary>
    public IReadOnlyList<ConcordanceLine> Lines { get; init; } = [];

    /// <summary>Whether the work is ascribed to a translator who has too few works to be ranked.</summary>
    public bool OmitsAscribedTranslator { get; init; }
}
