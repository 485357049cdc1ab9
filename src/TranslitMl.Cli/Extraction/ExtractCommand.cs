using System.CommandLine;
using System.Globalization;
using TranslitMl.Cli.Extraction.Report;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Cli.Extraction;

/// <summary>The transliterations in a text, in order. It is called on many threads at once.</summary>
internal delegate IReadOnlyList<Transliteration> FindSpans(string text);

internal sealed class ExtractCommand
{
    public const string Activity = "Extracting";

    private static readonly string[] Examples =
    [
        "echo 佛在憍薩羅國，告舍利弗。 | translit extract --format marked",
        "translit extract sutra.xml --format html --output report.html",
        "translit extract canon/ --format terms --min-confidence 0.9",
    ];

    private readonly TextOptions _texts = new();
    private readonly ChoiceOption _format = SharedOptions.Choice("--format", "What to write.", "tsv", "marked", "terms", "jsonl", "csv", "html", "tei");
    private readonly Option<string> _minConfidence =
        new("--min-confidence") { Description = "Give every span at least this probable: lower finds more, higher errs less.", HelpName = "P" };
    private readonly Option<string> _candidates =
        new("--candidates") { Description = "For html: choose likely originals from these Indic words instead of generating them.", HelpName = "FILE" };

    public static Command Create()
    {
        var extract = new ExtractCommand();
        return extract._texts.AddTo(new ToolCommand("extract", "Find the Indic transliterations in Classical Chinese texts.", Examples, extract.Run)
        {
            extract._format, extract._minConfidence, extract._candidates, SharedOptions.Model(),
        });
    }

    private static float? ParseProbability(string? text) => text is null ? null
        : float.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value is >= 0 and <= 1 ? value
        : throw new UsageException($"--min-confidence takes a number from 0 to 1, not '{text}'");

    private void Run(Invocation run)
    {
        var (format, threshold) = (run.Choice(_format), ParseProbability(run.Get(_minConfidence)));
        if (format != "html" && run.Get(_candidates) is not null)
        {
            throw new UsageException("--candidates needs --format html");
        }

        OutputNames.WarnOfMismatch(run, _format);
        var sources = _texts.Open(run);
        FindSpans find = (run.LoadModel(model => new TransliterationExtractor(model, threshold)) ?? Pretrained.Extractor(threshold)).Extract;
        if (format == "tei")
        {
            new TeiOutput(find, run, sources).Write();
            return;
        }

        PassageWriter writer = format switch
        {
            "marked" => new MarkedWriter(find),
            "terms" => new TermListWriter(find),
            "jsonl" => new JsonSpanWriter(find),
            "csv" => new CsvSpanWriter(find),
            "html" => CreateReport(find, run, sources),
            _ => new TsvSpanWriter(find),
        };
        writer.Run(run, sources, Activity);
    }

    private ReportWriter CreateReport(FindSpans find, Invocation run, TextSources sources)
    {
        using var list = run.Get(_candidates) is { } path ? run.Open(path) : null;
        var candidates = list is null ? null : NameFiles.ReadCandidates(list);
        return new ReportWriter(find, sources.Paths, terms =>
        {
            using var progress = run.ShowProgress("Annotating terms", visible: !run.WritesToScreen);
            return TermNotes.For(terms, candidates, run.Threads);
        });
    }
}
