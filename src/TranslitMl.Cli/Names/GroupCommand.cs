using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Origins;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Origins;

namespace TranslitMl.Cli.Names;

/// <summary>
/// <c>group</c>: the spellings of one word, among the transliterations of some texts or in a list of terms.
/// </summary>
internal sealed class GroupCommand
{
    private static readonly string[] Examples =
        ["translit group datasets/sample.txt --explain", "translit group --terms datasets/origins.tsv"];

    private readonly TextOptions _texts = new();
    private readonly GlossaryOptions _glossary = new();

    private readonly Option<string> _terms = new("--terms")
    {
        Description = "Group this list, or table with a count column, instead of reading texts.",
        HelpName = "FILE",
    };

    private readonly Option<string> _extractor = new("--extractor")
    {
        Description = "Find the terms with this model instead of the shipped one.",
        HelpName = "ZIP",
    };

    private readonly Option<bool> _explain = new("--explain")
    {
        Description = "Add columns for each term's original, what that rests on, and how surely it is in its group.",
    };

    public Command Create()
    {
        const string Description = "Group the spellings of each foreign word, by its original and by sound.";
        var model = SharedOptions.Model();
        model.Description = "Compare sounds with this to-indic or to-english model instead of the shipped one.";
        var command = new ToolCommand("group", Description, Examples, Run) { _terms, _explain, model, _extractor };
        foreach (var option in _glossary.All)
        {
            command.Add(option);
        }

        return _texts.AddTo(command);
    }

    private static Dictionary<string, long> ReadTerms(Invocation run, string path)
    {
        using var input = run.Open(path);
        return NameFiles.ReadTermCounts(input);
    }

    // The original and its basis are left empty below the confidence at which the other commands give one.
    private static string Explain(SpellingGroup group, int spelling)
    {
        var (origin, score) = group.Links[spelling];
        var link = group.Spellings.Count > 1 ? FormattableString.Invariant($"{score:F2}") : "";
        return origin is { Confidence: >= OriginResolver.DefaultMinimumConfidence }
            ? FormattableString.Invariant(
                $"\t{AnswerTable.Cell(origin.Word)}\t{origin.Basis.ToText()}\t{origin.Confidence:F2}\t{link}")
            : $"\t\t\t\t{link}";
    }

    private void Run(Invocation run)
    {
        if (run.Get(_terms) is not null && (_texts.HasPaths(run) || run.Get(_extractor) is not null))
        {
            throw new UsageException("--terms takes the place of texts and of --extractor");
        }

        var choice = _glossary.Read(run);
        var resolver = Resolvers.Load(run, choice);
        var grouper = resolver is null ? run.LoadModel(model => new SpellingGrouper(model, run.Threads)) : null;
        if (resolver is null && (choice.Path is not null || run.Get(_explain)))
        {
            throw Resolvers.NeedsResolver(choice.Path is null ? "--explain" : "--glossary");
        }

        if (resolver is null)
        {
            Resolvers.NoteLackOfGlossary(run, choice);
        }

        var resolution = resolver is null ? null : new TermResolution(run, resolver, readsFootnotes: choice.IsOn);
        var counts = run.Get(_terms) is { } list ? ReadTerms(run, list) : ExtractTerms(run, resolution);
        var terms = counts.Select(term => new TermCount(term.Key, term.Value));
        var groups = resolution?.Group(terms) ?? TermResolution.Group(run, grouper!, terms);
        run.WriteText(output => Write(output, groups, run.Get(_explain)));
    }

    private static void Write(TextWriter output, IReadOnlyList<SpellingGroup> groups, bool explains)
    {
        output.Write(explains ? "group\tterm\tcount\toriginal\tbasis\tconfidence\tlink\n" : "group\tterm\tcount\n");
        foreach (var (number, group) in groups.Index())
        {
            foreach (var (index, (term, count)) in group.Spellings.Index())
            {
                var explanation = explains ? Explain(group, index) : "";
                output.Write(FormattableString.Invariant($"{number + 1}\t{term}\t{count}{explanation}\n"));
            }
        }
    }

    private Dictionary<string, long> ExtractTerms(Invocation run, TermResolution? resolution)
    {
        var sources = _texts.Open(run);
        var extractor = run.LoadModel(run.Get(_extractor), model => new TransliterationExtractor(model))
            ?? Pretrained.Extractor();
        var counts = new Dictionary<string, long>();
        using var progress = sources.ShowProgress("Extracting", stream: false);
        new OrderedWork<List<Passage>, List<string>>(sources.ReadBatches(progress), FindTerms, Count).Run(run.Threads);
        return counts;

        List<string> FindTerms(List<Passage> batch)
        {
            batch.ForEach(passage => resolution?.Add(passage));
            var found = extractor.ExtractAll(batch.ConvertAll(passage => passage.Text));
            return [.. found.SelectMany(terms => terms).Select(term => term.Term)];
        }

        void Count(List<string> terms) => terms.ForEach(term => counts[term] = counts.GetValueOrDefault(term) + 1);
    }
}
