using TranslitMl.Names;

namespace TranslitMl.Survey;

/// <summary>How a query divides its counts.</summary>
public enum Grouping
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>By translator. Joint translators are one group, and doubtful works stand apart.</summary>
    Translator,

    /// <summary>By dynasty.</summary>
    Dynasty,

    /// <summary>By work.</summary>
    Work,
}

/// <summary>An occurrence of a term, with the text on either side.</summary>
/// <param name="Work">The work.</param>
/// <param name="Line">The printed line, such as <c>T02n0099_p0297b19</c>, or else the line's number.</param>
/// <param name="Left">The text before it.</param>
/// <param name="Term">The term.</param>
/// <param name="Right">The text after it.</param>
/// <param name="Role">The part of the book that it is in.</param>
public sealed record ConcordanceLine(Work Work, string Line, string Left, string Term, string Right, Roles Role);

/// <summary>A work that has a term, and how often.</summary>
public sealed record Attestation(Work Work, long Count);

/// <summary>One way to write a word.</summary>
/// <param name="Original">The Indic word, or empty if it is not known.</param>
/// <param name="Term">The spelling.</param>
/// <param name="Count">Its occurrences: in the group, or if there is none, in every part of every book.</param>
/// <param name="Works">The works that those are in.</param>
public sealed record Spelling(string Original, string Term, long Count, int Works)
{
    /// <summary>The group for occurrences outside the roles that were asked for.</summary>
    public const string Paratext = "(paratext)";

    /// <summary>The group for works whose translator or dynasty is not known.</summary>
    public const string Unknown = "(unknown)";

    /// <summary>What the original rests on, or null if there is none.</summary>
    public Basis? Basis { get; init; }

    /// <summary>Whether the original was found by sound, or the term more often writes another word.</summary>
    public bool IsUncertain { get; init; }

    /// <summary>The translator, dynasty or work that the row is for, or empty.</summary>
    public string Group { get; init; } = "";

    /// <summary>The works that have it in the roles that were asked for, earliest first.</summary>
    public IReadOnlyList<Attestation> Attestations { get; init; } = [];

    /// <summary>Its first line in each of the earliest of those works.</summary>
    public IReadOnlyList<ConcordanceLine> FirstLines { get; init; } = [];

    /// <summary>If no work has it in those roles, its first lines in the others.</summary>
    public IReadOnlyList<ConcordanceLine> ParatextLines { get; init; } = [];

    /// <summary>The earliest of the attesting works, or null.</summary>
    public Work? FirstWork => Attestations is [var first, ..] ? first.Work : null;
}

/// <summary>A term that a work has more often than the rest of the survey.</summary>
/// <param name="Term">The term.</param>
/// <param name="Original">Its usual original, with a <c>?</c> if that was found by sound; or empty.</param>
/// <param name="Count">Its occurrences in the work.</param>
/// <param name="Elsewhere">Its occurrences in all other works.</param>
/// <param name="Score">The log-likelihood ratio G² (Dunning 1993) of its share of the terms here and elsewhere.</param>
public sealed record DistinctiveTerm(string Term, string Original, long Count, long Elsewhere, double Score);

/// <summary>A term in which a character writes a syllable.</summary>
/// <param name="Term">The term.</param>
/// <param name="Word">The Sanskrit or the Pali that it writes.</param>
/// <param name="Count">Its occurrences.</param>
/// <param name="FirstWork">The earliest work that has it.</param>
public sealed record SoundExample(string Term, string Word, long Count, Work FirstWork);

/// <summary>A syllable, and a character that writes it.</summary>
/// <param name="Syllable">The Indic letters.</param>
/// <param name="Character">The character.</param>
/// <param name="Count">The occurrences of the character for those letters.</param>
/// <param name="Group">The translator, dynasty or work that the row is for, or empty.</param>
/// <param name="Examples">Every term that it does so in, commonest first.</param>
public sealed record Sound(
    string Syllable, string Character, long Count, string Group, IReadOnlyList<SoundExample> Examples);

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

/// <summary>A work's ascription, beside the translator whom it is most like when it is left out.</summary>
/// <param name="Work">The work.</param>
/// <param name="Ascribed">The first name of its byline.</param>
/// <param name="Closest">The translator with the best score.</param>
/// <param name="Lead">That score less the next best.</param>
public sealed record Ascription(Work Work, string Ascribed, string Closest, double Lead)
{
    /// <summary>Whether the two are one.</summary>
    public bool Agrees => Ascribed == Closest;
}
