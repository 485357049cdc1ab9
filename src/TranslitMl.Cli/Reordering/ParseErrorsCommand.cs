using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Formats;
using TranslitMl.Reordering;

namespace TranslitMl.Cli.Reordering;

/// <summary><c>parse-errors</c>: what a parser's errors do to reordering.</summary>
internal sealed class ParseErrorsCommand
{
    private readonly TreeOptions _trees = new();
    private readonly Option<string> _gold = FileOption("--gold", "The right trees, in CoNLL-U or CoNLL-X.");
    private readonly Option<string> _parsed = FileOption("--parsed", "A parser's trees of the same words.");
    private readonly Option<string> _alignments = FileOption(
        "--alignments", "Score against Japanese: lines of a sent_id, a tab, and zh-ja links from 1, as in 2-14 3-2.");

    private readonly Option<string> _reference = FileOption(
        "--reference", "Score against the same sentences in the right order: a line each, with spaces between words.");

    private readonly ChoiceOption _format = SharedOptions.Choice(
        "--format", "JSON also has every tag by band, and a row for each sentence.", "table", "json");

    public Command Create()
    {
        string[] examples =
        [
            "translit parse-errors --gold datasets/reordering/gold.conllu --parsed datasets/reordering/parsed.conllu",
        ];
        _gold.Required = true;
        _parsed.Required = true;
        return new ToolCommand("parse-errors", "Measure what a parser's errors do to reordering.", examples, Run)
        {
            _gold, _parsed, _alignments, _reference, _trees.Tags, _format,
            SharedOptions.Encoding(), SharedOptions.Output(),
        };
    }

    private static Option<string> FileOption(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };

    private void Run(Invocation run)
    {
        var asJson = run.Choice(_format) == "json";
        var analysis = Analyze(run);
        List<OrderScores> scores = [];
        ScoreAgainst(_reference, input => new ReorderedReference(input));
        ScoreAgainst(_alignments, input => new WordAlignments(input));
        var report = new ParseErrorReport(analysis, scores);
        run.WriteText(output => output.WriteLine(asJson ? report.ToJson() : report.ToText()));

        void ScoreAgainst(Option<string> file, Func<TextInput, Benchmark> read)
        {
            if (run.Get(file) is { } path)
            {
                using var input = run.Open(path);
                scores.Add(analysis.Score(read(input)));
            }
        }
    }

    private ParseErrorAnalysis Analyze(Invocation run)
    {
        var ml = new MLContext();
        var gold = ml.Data.LoadFromEnumerable(_trees.Read(run, run.Get(_gold)).ToList());
        var parsed = ml.Data.LoadFromEnumerable(_trees.Read(run, run.Get(_parsed)).ToList());
        try
        {
            return ml.AnalyzeParseErrors(gold, parsed);
        }
        catch (InputException fault)
        {
            throw new InputException(run.Get(_parsed), null, fault.Cause);
        }
    }
}
