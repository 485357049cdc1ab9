using System.CommandLine;
using TranslitMl.Cli.Extraction;
using TranslitMl.Cli.Extraction.Report;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Names;
using TranslitMl.Cli.Texts;
using TranslitMl.Names;

namespace TranslitMl.Cli.Origins;

/// <summary>The options of <c>extract</c> that concern originals, and the outputs that they make.</summary>
internal sealed class OriginalOptions
{
    private readonly GlossaryOptions _glossary = new();

    private readonly Option<bool> _originals = new("--originals")
    {
        Description = "Add each term's Sanskrit or Pali original, where it is likely, and what that rests on.",
    };

    private readonly Option<string> _candidates = new("--candidates")
    {
        Description = "For html: choose originals from these Indic words alone.",
        HelpName = "FILE",
    };

    public IEnumerable<Option> All => [_originals, .. _glossary.All, _candidates];

    public void CheckUsage(Invocation run, string format)
    {
        if (format != "html" && run.Get(_candidates) is not null)
        {
            throw new UsageException("--candidates needs --format html");
        }

        if (run.Get(_originals) && format is ("marked" or "tei"))
        {
            throw new UsageException($"--originals adds columns, and --format {format} has none");
        }

        if (_glossary.Read(run).Path is not null && format != "html" && !run.Get(_originals))
        {
            throw new UsageException("--glossary needs --originals or --format html");
        }
    }

    /// <summary>None without <c>--originals</c>.</summary>
    public ExtraColumn[] CreateColumns(Invocation run, TextSources sources)
    {
        var choice = _glossary.Read(run);
        return run.Get(_originals)
            ? new OriginalColumns(Resolvers.Shipped(run, choice), choice.IsOn ? sources.Options : null).Columns
            : [];
    }

    public PassageWriter CreateTermList(SpanFinder finder, Invocation run, bool hasKinds) => run.Get(_originals)
        ? new ResolvedTermListWriter(finder, CreateResolution(run), hasKinds)
        : new TermListWriter(finder, hasKinds);

    public PassageWriter CreateReport(SpanFinder finder, Invocation run, TextSources sources)
    {
        using var list = run.Get(_candidates) is { } path ? run.Open(path) : null;
        var candidates = list is null ? null : NameFiles.ReadCandidates(list);
        return new ReportWriter(finder, sources.Paths, CreateResolution(run), candidates);
    }

    private TermResolution CreateResolution(Invocation run)
    {
        var choice = _glossary.Read(run);
        return new TermResolution(run, Resolvers.Shipped(run, choice), readsFootnotes: choice.IsOn);
    }
}
