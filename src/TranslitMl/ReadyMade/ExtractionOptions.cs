namespace TranslitMl;

/// <summary>What an extractor gives for a mantra.</summary>
public enum MantraHandling
{
    /// <summary>Nothing: no term from inside a mantra is listed.</summary>
    Skip,

    /// <summary>The whole mantra, with its inner punctuation and reading notes.</summary>
    Runs,

    /// <summary>Each of its words.</summary>
    Words,
}

/// <summary>A user's choices for <see cref="TransliterationExtractor.With"/>.</summary>
public sealed record ExtractionOptions
{
    /// <summary>By default, mantras are skipped.</summary>
    public MantraHandling Mantras { get; init; }

    /// <summary>
    /// Terms that are always marked, with confidence 1, even within a mantra or a longer word. Where two overlap, the
    /// leftmost wins, and then the longest. Variant characters match alike.
    /// </summary>
    public IReadOnlyCollection<string> Include { get; init; } = [];

    /// <summary>
    /// Strings that are never marked as a whole term. Their parts, and longer terms that hold them, may be.
    /// </summary>
    public IReadOnlyCollection<string> Exclude { get; init; } = [];
}
