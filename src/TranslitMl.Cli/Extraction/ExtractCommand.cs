using System.CommandLine;
using System.Globalization;
using TranslitMl.Cli.Extraction.Report;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Models;

namespace TranslitMl.Cli.Extraction;

/// <summary>The transliterations in a text, in order. It is called on many threads at once.</summary>
internal delegate IReadOnlyList<Transliteration> FindSpans(string text);

internal static class ExtractCommand
{
    public const string Activity = "Extracting";

    private static readonly string[] Examples =
    [
        "echo 佛在憍薩羅國，告舍利弗。 | translit extract --format marked",
        "translit extract sutra.xml --format html --output report.html",
        "translit extract canon/ --format terms --min-confidence 0.9",
    ];

    public static Command Create()
    {
        var texts = new TextOptions();
        var format = SharedOptions.Choice("--format", "What to write.", "tsv", "marked", "terms", "jsonl", "csv", "html", "tei");
        var minConfidence = new Option<string>("--min-confidence") { Description = "Give every span at least this probable: lower finds more, higher errs less.", HelpName = "P" };
        return texts.AddTo(new ToolCommand("extract", "Find the Indic transliterations in Classical Chinese texts.", Examples, run =>
        {
            var (formatName, threshold) = (run.Choice(format), ParseProbability(run.Get(minConfidence)));
            var sources = texts.Open(run);
            var extractor = run.LoadModel(model => new TransliterationExtractor(model, threshold)) ?? Pretrained.Extractor(threshold);
            Write(formatName, extractor.Extract, run, sources);
        })
        { format, minConfidence, SharedOptions.Model() });
    }

    private static void Write(string format, FindSpans find, Invocation run, TextSources sources)
    {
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
            "html" => new ReportWriter(find, sources.Paths),
            _ => new TsvSpanWriter(find),
        };
        writer.Run(run, sources, Activity);
    }

    private static float? ParseProbability(string? text) => text is null ? null
        : float.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value is >= 0 and <= 1 ? value
        : throw new UsageException($"--min-confidence takes a number from 0 to 1, not '{text}'");
}
