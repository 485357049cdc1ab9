using System.CommandLine;
using System.Globalization;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Origins;
using TranslitMl.Cli.Texts;
using TranslitMl.Models;

namespace TranslitMl.Cli.Extraction;

/// <summary>The transliterations in a text, in order. It is called on many threads at once.</summary>
internal delegate IReadOnlyList<Transliteration> FindSpans(string text);

/// <summary><c>translit extract</c>.</summary>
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

    private readonly ChoiceOption _format = SharedOptions.Choice(
        "--format", "What to write.", "tsv", "marked", "terms", "jsonl", "csv", "xlsx", "html", "tei");

    private readonly Option<string> _minConfidence = new("--min-confidence")
    {
        Description = "Give every span at least this probable: lower finds more, higher errs less.",
        HelpName = "P",
    };

    private readonly OriginalOptions _originals = new();

    private readonly Option<bool> _roles = new("--roles")
    {
        Description = "Add the columns role (such as heading or small-print) and anchor (where a note stood).",
    };

    public static Command Create()
    {
        const string Description = "Find the Indic transliterations in Classical Chinese texts.";
        var extract = new ExtractCommand();
        var command = new ToolCommand("extract", Description, Examples, extract.Run);
        Option[] options =
            [extract._format, extract._minConfidence, .. extract._originals.All, extract._roles, SharedOptions.Model()];
        Array.ForEach(options, command.Add);
        return extract._texts.AddTo(command);
    }

    private static float? ParseProbability(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (!float.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || value is not (>= 0 and <= 1))
        {
            throw new UsageException($"--min-confidence takes a number from 0 to 1, not '{text}'");
        }

        return value;
    }

    private void Run(Invocation run)
    {
        var format = run.Choice(_format);
        var threshold = ParseProbability(run.Get(_minConfidence));
        CheckUsage(run, format);
        var sources = _texts.Open(run);
        var extractor = run.LoadModel(model => new TransliterationExtractor(model, threshold))
            ?? Pretrained.Extractor(threshold);
        FindSpans find = extractor.Extract;
        ExtraColumn[] extras = run.Get(_roles) && format != "jsonl" ? ExtraColumn.OfRoles : [];
        extras = [.. extras, .. _originals.CreateColumns(run, sources)];
        if (format == "tei")
        {
            new TeiOutput(find, run, sources).Write();
            return;
        }

        if (format == "xlsx")
        {
            new WorkbookOutput(find, extras).Run(run, sources);
            return;
        }

        PassageWriter writer = format switch
        {
            "marked" => new MarkedWriter(find),
            "terms" => _originals.CreateTermList(find, run),
            "jsonl" => new JsonSpanWriter(find, extras),
            "csv" => new CsvSpanWriter(find, extras),
            "html" => _originals.CreateReport(find, run, sources),
            _ => new TsvSpanWriter(find, extras),
        };
        writer.Run(run, sources, Activity);
    }

    private void CheckUsage(Invocation run, string format)
    {
        _originals.CheckUsage(run, format);
        if (run.Get(_roles) && format is not ("tsv" or "csv" or "xlsx" or "jsonl" or "tei"))
        {
            throw new UsageException($"--format {format} has no place for --roles");
        }

        if (format == "xlsx" && run.WritesToScreen)
        {
            throw new UsageException("a workbook cannot be shown on the screen, so --format xlsx needs --output");
        }

        OutputNames.WarnOfMismatch(run, _format);
    }
}
