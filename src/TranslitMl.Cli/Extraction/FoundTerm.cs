namespace TranslitMl.Cli.Extraction;

/// <summary>A string that was found, with how often and how surely.</summary>
internal sealed record FoundTerm(string Term, long Count, double MeanConfidence)
{
    public TransliterationKind Kind { get; init; }
}
