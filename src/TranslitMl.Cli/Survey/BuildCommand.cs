using System.CommandLine;
using TranslitMl.Cli.Extraction;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Names;
using TranslitMl.Cli.Origins;
using TranslitMl.Cli.Texts;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey;

/// <summary><c>survey build</c>: makes a survey, or brings one up to date.</summary>
internal sealed class BuildCommand
{
    private static readonly string[] Examples =
    [
        "translit survey build canon/ --catalog catalog.tsv --output canon.db",
        "translit survey build xml-p5a/T --catalog doubts.tsv --glossary mine.tsv --output taisho.db",
    ];

    private readonly TextOptions _texts = new();
    private readonly ExtractorOptions _extractor = new();
    private readonly GlossaryOptions _glossary = new();
    private readonly Option<string[]> _catalogs = new("--catalog")
    {
        Description = "A table of works with any of title, translator, byline, dynasty, from, to, date and doubtful. "
            + "It overrules the files' headers, and a second --catalog overrules the first.",
        HelpName = "FILE",
        Arity = ArgumentArity.OneOrMore,
    };

    public ToolCommand Create()
    {
        const string Description = "Store the texts' works, terms and occurrences in an SQLite file, or update one.";
        var command = new ToolCommand("build", Description, Examples, Run) { _catalogs };
        foreach (var option in _extractor.All.Concat(_glossary.All))
        {
            command.Add(option);
        }

        _texts.AddTo(command);
        command.Arguments[0].Description = "The texts, in any format that extract reads. The survey holds just these.";
        var output = command.Options.Single(option => option.Name == "--output");
        output.Description = "The survey. If it exists, only what changed is redone.";
        output.HelpName = "DB";
        return command;
    }

    private static string Describe(BuildSummary summary)
    {
        var text = FormattableString.Invariant(
            $"works {summary.Works:N0}, terms {summary.Terms:N0}, occurrences {summary.Occurrences:N0}");
        text += FormattableString.Invariant(
            $"; works extracted {summary.ExtractedWorks:N0}, terms resolved {summary.ResolvedTerms:N0}");
        return summary.RemovedWorks == 0
            ? text
            : text + FormattableString.Invariant($", works removed {summary.RemovedWorks:N0}");
    }

    private void Run(Invocation run)
    {
        var output = run.OutputPath ?? throw new UsageException("give the survey's file with --output");
        if (!_texts.HasPaths(run))
        {
            throw new UsageException("give the files or folders to survey");
        }

        var glossary = _glossary.Read(run);
        var sources = _texts.Open(run);
        var options = new SurveyOptions
        {
            Catalogs = run.Get(_catalogs) ?? [],
            Extractor = _extractor.Read(run),
            Resolver = Resolvers.Shipped(run, glossary),
            UseFootnotes = glossary.IsOn,
            Reading = sources.Options,
            NumberOfThreads = run.Threads,
            OnUnreadableFile = run.Fail,
        };

        BuildSummary summary;
        using (var progress = run.ShowProgress("Surveying", total: 1))
        {
            options = options with { OnProgress = share => progress.Value = share };
            summary = SurveyBuilder.Build(sources.Paths, output, options);
        }

        run.Log.WriteLine($"translit: note: {output}: {Describe(summary)}");
        if (summary.UndatedWorks > 0)
        {
            run.Warn(FormattableString.Invariant(
                $"works with no date: {summary.UndatedWorks:N0}. They attest last; --catalog can date them"));
        }
    }
}
