using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Reordering;

namespace TranslitMl.Cli.Reordering;

/// <summary><c>reorder</c>: the sentences of a treebank in Japanese word order.</summary>
internal sealed class ReorderCommand
{
    private readonly TreeOptions _trees = new();
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "Trees in CoNLL-U or CoNLL-X. [default: standard input]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly ChoiceOption _format = SharedOptions.Choice(
        "--format", "A line for each sentence, or a row for each word with the rule that moved it.", "text", "tsv");

    public Command Create()
    {
        string[] examples =
        [
            "translit reorder datasets/reordering/gold.conllu",
            "translit reorder datasets/reordering/examples.conllu --tags ctb --format tsv",
        ];
        var model = SharedOptions.Model();
        model.Description = "Use this pipeline, with your own tag lists, in place of --tags.";
        return new ToolCommand("reorder", "Put parsed Chinese sentences in Japanese word order.", examples, Run)
        {
            _file, _trees.Tags, _format, model, SharedOptions.Encoding(), SharedOptions.Output(),
        };
    }

    private void Run(Invocation run)
    {
        if (run.ModelPath is not null && run.Get(_trees.Tags) is not null)
        {
            throw new UsageException("--model takes the place of --tags");
        }

        using var engine = run.LoadModel(TreeOptions.CreateEngine);
        var sentences = _trees.Read(run, run.Get(_file), engine);
        if (run.Choice(_format) == "tsv")
        {
            run.WriteText(output => WriteRows(output, sentences));
        }
        else
        {
            run.WriteText(output => WriteLines(output, sentences));
        }
    }

    private static void WriteLines(TextWriter output, IEnumerable<ReorderedSentence> sentences)
    {
        foreach (var sentence in sentences)
        {
            output.WriteLine(string.Join(' ', sentence.ReorderedWords));
        }
    }

    private static void WriteRows(TextWriter output, IEnumerable<ReorderedSentence> sentences)
    {
        output.WriteLine("sentence\tid\tword\ttag\thead\trule");
        foreach (var sentence in sentences)
        {
            foreach (var id in sentence.Order)
            {
                var word = id - 1;
                output.Write($"{sentence.Id}\t{id}\t{sentence.Words[word]}\t{sentence.Tags[word]}\t");
                output.WriteLine($"{sentence.Heads[word]}\t{sentence.Rules[word]}");
            }
        }
    }
}
