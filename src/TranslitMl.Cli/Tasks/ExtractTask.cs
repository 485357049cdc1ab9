using System.CommandLine;
using System.Text.RegularExpressions;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Recipes;

namespace TranslitMl.Cli.Tasks;

/// <summary>Training and scoring an extractor.</summary>
internal sealed partial class ExtractTask() : SpanTask(shippedName: "extractor")
{
    private readonly Option<bool> _mantras = new("--mantras")
    {
        Description = "The data also has { } round each mantra. Without this, braces are text.",
    };

    public override string Name => "extract";

    public override string Description => "Find transliterations. The data has [ ] round each one.";

    public override string ExampleData => "datasets/extraction.tsv";

    public override IEnumerable<Option> TrainingOptions => [.. base.TrainingOptions, _mantras];

    public override IEnumerable<Option> EvaluationOptions => [_mantras];

    protected override IReadOnlyList<LabelledText> Read(Invocation run, TextInput input, bool isForAdapting)
    {
        var sentences = LabelledText.ReadMarked(input, withMantras: run.Get(_mantras));
        if (!run.Get(_mantras) && sentences.Any(sentence => BracedChinese().IsMatch(sentence.Text)))
        {
            input.Warn(null, "{ } are read as text; give --mantras if they mark mantras");
        }

        // A correction may be that some text holds no term at all.
        if (sentences.All(sentence => sentence.Ranges.Count + sentence.Mantras.Count == 0))
        {
            const string Cause = "no transliteration is marked with [ ]";
            if (!isForAdapting)
            {
                throw new InputException(input.Name, null, Cause);
            }

            input.Warn(null, $"{Cause}, so the model learns that this text has none");
        }

        return sentences;
    }

    protected override IEstimator<ITransformer> Recipe(Invocation run, RecipeOptions options) =>
        ExtractionRecipes.Best(Ml, options);

    protected override IEstimator<ITransformer> Adapt(ITransformer model, RecipeOptions options) =>
        ExtractionRecipes.Adapt(Ml, model, options);

    protected override ITransformer LoadModel(Invocation run, string? path) =>
        (run.LoadModel(path, model => new TransliterationExtractor(model)) ?? Pretrained.Extractor()).Model;

    protected override IMetrics Measure(IDataView scored, IDataView? training)
    {
        var terms = Ml.SequenceTagging().Evaluate(scored, training);
        string[] columns = [ColumnNames.MantraStarts, ColumnNames.PredictedMantraStarts];
        var hasMantras = Array.TrueForAll(columns, column => scored.Schema.GetColumnOrNull(column) is not null);
        return hasMantras ? new WithMantras(terms, Ml.SequenceTagging().EvaluateMantras(scored)) : terms;
    }

    [GeneratedRegex(@"\{\p{Lo}{2}[^{}]*\}")]
    private static partial Regex BracedChinese();

    private sealed record WithMantras(IMetrics Terms, MatchCounts Characters) : IMetrics
    {
        public IReadOnlyList<KeyValuePair<string, double>> Scores => [.. Terms.Scores, new("MantraF1", Characters.F1)];
    }
}
