using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary><c>group</c>: the spellings of one word, among the transliterations of some texts or in a list of terms.</summary>
internal sealed class GroupCommand
{
    private readonly TextOptions _texts = new();
    private readonly Option<string> _terms =
        new("--terms") { Description = "Group this list, or table with a count column, instead of reading texts.", HelpName = "FILE" };
    private readonly Option<string> _extractor = new("--extractor") { Description = "Find the terms with this model instead of the shipped one.", HelpName = "ZIP" };

    public Command Create()
    {
        var model = SharedOptions.Model();
        model.Description = "Compare sounds with this to-indic or to-english model instead of the shipped one.";
        string[] examples = ["translit group datasets/sample.txt", "translit group --terms datasets/origins.tsv"];
        return _texts.AddTo(new ToolCommand("group", "Group the spellings of each foreign word by sound.", examples, Run) { _terms, model, _extractor });
    }

    private void Run(Invocation run)
    {
        if (run.Get(_terms) is not null && (_texts.HasPaths(run) || run.Get(_extractor) is not null))
        {
            throw new UsageException("--terms takes the place of texts and of --extractor");
        }

        var grouper = run.LoadModel(model => new SpellingGrouper(model, run.Threads)) ?? Pretrained.SpellingGrouper(run.Threads);
        var terms = run.Get(_terms) is { } list ? ReadTerms(run, list) : ExtractTerms(run);
        IReadOnlyList<SpellingGroup> groups;
        using (run.ShowProgress("Grouping"))
        {
            groups = grouper.Group(terms.Select(term => new TermCount(term.Key, term.Value)));
        }

        run.WriteText(output =>
        {
            output.Write("group\tterm\tcount\n");
            foreach (var (index, group) in groups.Index())
            {
                foreach (var (term, count) in group.Spellings)
                {
                    output.Write(FormattableString.Invariant($"{index + 1}\t{term}\t{count}\n"));
                }
            }
        });
    }

    private static Dictionary<string, long> ReadTerms(Invocation run, string path)
    {
        using var input = run.Open(path);
        return NameFiles.ReadTermCounts(input);
    }

    private Dictionary<string, long> ExtractTerms(Invocation run)
    {
        var sources = _texts.Open(run);
        var extractor = run.LoadModel(run.Get(_extractor), model => new TransliterationExtractor(model)) ?? Pretrained.Extractor();
        var counts = new Dictionary<string, long>();
        using var progress = sources.ShowProgress("Extracting", stream: false);
        new OrderedWork<List<Passage>, List<string>>(
            sources.ReadBatches(progress),
            batch => [.. batch.SelectMany(passage => extractor.Extract(passage.Text)).Select(found => found.Term)],
            terms => terms.ForEach(term => counts[term] = counts.GetValueOrDefault(term) + 1)).Run(run.Threads);
        return counts;
    }
}
