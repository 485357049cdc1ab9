using TranslitMl.Names;

namespace TranslitMl.Survey;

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
