using TranslitMl.Formats;
using TranslitMl.Origins;

namespace TranslitMl.Survey;

/// <summary>Choices for <see cref="SurveyBuilder.Build"/>. The defaults are the shipped models and glossary.</summary>
public sealed record SurveyOptions
{
    /// <summary>Tables of works, which overrule the files' headers. A later one overrules an earlier one.</summary>
    public IReadOnlyList<string> Catalogs { get; init; } = [];

    /// <summary>Finds the terms. With another model or other lists than last time, every text is read again.</summary>
    public TransliterationExtractor? Extractor { get; init; }

    /// <summary>Finds their originals. With another glossary than last time, no text is read again.</summary>
    public OriginResolver? Resolver { get; init; }

    /// <summary>Whether the editions' footnotes give the originals of terms that no glossary has.</summary>
    public bool UseFootnotes { get; init; } = true;

    /// <summary>How the files are read, and where warnings go.</summary>
    public ReadingOptions Reading { get; init; } = new();

    /// <summary>By default, every core.</summary>
    public int? NumberOfThreads { get; init; }

    /// <summary>Told of each unreadable file, which is left out. Without this, one stops the build.</summary>
    public Action<InputException>? OnUnreadableFile { get; init; }

    /// <summary>Told the share of the texts that has been read, from 0 to 1, on any thread.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>Stops the build, and leaves the survey as it was.</summary>
    public CancellationToken CancellationToken { get; init; }
}

/// <summary>What a survey holds after a build, and how much of it the build redid.</summary>
/// <param name="Works">The works in the survey.</param>
/// <param name="Terms">Its distinct terms.</param>
/// <param name="Occurrences">Their occurrences, in all roles.</param>
/// <param name="UndatedWorks">The works that neither a header nor a catalogue dates.</param>
/// <param name="ExtractedWorks">The works in which terms were sought anew, in whole or in part.</param>
/// <param name="RemovedWorks">The works that the survey had, and the files no longer have.</param>
/// <param name="ResolvedTerms">The terms whose originals were sought anew.</param>
public sealed record BuildSummary(
    int Works, int Terms, long Occurrences, int UndatedWorks, int ExtractedWorks, int RemovedWorks, int ResolvedTerms);
