using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Origins;
using TranslitMl.Cli.Texts;

namespace TranslitMl.Cli.Extraction;

/// <summary><c>translit extract</c>.</summary>
internal sealed class ExtractCommand
{
    public const string Activity = "Extracting";

    private static readonly string[] Examples =
    [
        "echo 佛在憍薩羅國，告舍利弗。 | translit extract --format marked",
        "translit extract sutra.xml --format html --output report.html",
        "translit extract canon/ --format terms --min-confidence 0.9",
        "translit extract ritual.txt --mantras runs --include mine.txt --exclude wrong.txt",
    ];

    private readonly TextOptions _texts = new();
    private readonly ExtractorOptions _extractor = new();

    private readonly ChoiceOption _format = SharedOptions.Choice(
        "--format", "What to write.", "tsv", "marked", "terms", "jsonl", "csv", "xlsx", "html", "tei");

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
        Option[] options = [extract._format, .. extract._extractor.All, .. extract._originals.All, extract._roles];
        Array.ForEach(options, command.Add);
        return extract._texts.AddTo(command);
    }

    private void Run(Invocation run)
    {
        var format = run.Choice(_format);
        var mantras = _extractor.Mantras(run);
        CheckUsage(run, format);
        var finder = new SpanFinder(_extractor.Read(run));
        Write(run, _texts.Open(run), format, mantras, finder);
        var mantraCount = finder.MantraCount;
        if (mantras == MantraHandling.Skip && mantraCount > 0)
        {
            var passed = mantraCount == 1 ? "1 mantra" : FormattableString.Invariant($"{mantraCount:N0} mantras");
            run.Log.WriteLine($"translit: note: passed over {passed}; --mantras runs or --mantras words lists them");
        }
    }

    private void Write(Invocation run, TextSources sources, string format, MantraHandling mantras, SpanFinder finder)
    {
        var hasKinds = mantras != MantraHandling.Skip;
        var extras = ExtraColumns(run, sources, format, hasKinds);
        if (format == "tei")
        {
            new TeiOutput(finder, run, sources).Write();
            return;
        }

        if (format == "xlsx")
        {
            new WorkbookOutput(finder, extras).Run(run, sources);
            return;
        }

        PassageWriter writer = format switch
        {
            "marked" => new MarkedWriter(finder, withMantras: mantras == MantraHandling.Runs),
            "terms" => _originals.CreateTermList(finder, run, hasKinds),
            "jsonl" => new JsonSpanWriter(finder, extras),
            "csv" => new CsvSpanWriter(finder, extras),
            "html" => _originals.CreateReport(finder, run, sources),
            _ => new TsvSpanWriter(finder, extras),
        };
        writer.Run(run, sources, Activity);
    }

    private ExtraColumn[] ExtraColumns(Invocation run, TextSources sources, string format, bool hasKinds)
    {
        List<ExtraColumn> extras = [];

        // JSON has a passage's role with or without the flag.
        if (run.Get(_roles) && format != "jsonl")
        {
            extras.AddRange(ExtraColumn.OfRoles);
        }

        extras.AddRange(_originals.CreateColumns(run, sources));
        if (hasKinds)
        {
            extras.Add(ExtraColumn.OfKind);
        }

        return [.. extras];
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
