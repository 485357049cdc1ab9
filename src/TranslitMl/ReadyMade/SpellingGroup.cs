using TranslitMl.Origins;

namespace TranslitMl;

/// <summary>A term, and how often it occurs.</summary>
/// <param name="Term">The spelling.</param>
/// <param name="Count">Its occurrences.</param>
public readonly record struct TermCount(string Term, long Count);

/// <summary>Why a spelling is in its group.</summary>
/// <param name="Origin">The spelling's own best answer, however unlikely; null if it has none.</param>
/// <param name="Score">
/// From 0 to 1. In a group with a known original, the confidence that the spelling writes it. In a group by sound, the
/// probability that it writes the same word as another member, on average. It is 1 for a spelling alone.
/// </param>
public readonly record struct SpellingLink(Origin? Origin, float Score);

/// <summary>The spellings of one word.</summary>
/// <param name="Spellings">The commonest first.</param>
public sealed record SpellingGroup(IReadOnlyList<TermCount> Spellings)
{
    /// <summary>The occurrences of them all.</summary>
    public long Count => Spellings.Sum(spelling => spelling.Count);

    /// <summary>
    /// The word, if a glossary or a footnote gives it for some of the spellings. Null for a group by sound.
    /// </summary>
    public Original? Original { get; init; }

    /// <summary>One for each spelling. Empty with a model that no resolver takes.</summary>
    public IReadOnlyList<SpellingLink> Links { get; init; } = [];
}
