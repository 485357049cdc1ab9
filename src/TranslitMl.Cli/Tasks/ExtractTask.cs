using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Recipes;

namespace TranslitMl.Cli.Tasks;

/// <summary>Training and scoring an extractor.</summary>
internal sealed class ExtractTask() : SpanTask(shippedName: "extractor")
{
    public override string Name => "extract";

    public override string Description => "Find transliterations. The data has [ ] round each one.";

    public override string ExampleData => "datasets/extraction.tsv";

    protected override IReadOnlyList<LabelledText> Read(TextInput input, bool isForAdapting)
    {
        // A correction may be that some text holds no term at all.
        var sentences = LabelledText.ReadMarked(input);
        if (sentences.All(sentence => sentence.Ranges.Count == 0))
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

    protected override IEstimator<ITransformer> Recipe(Invocation run, RecipeOptions options) => ExtractionRecipes.Best(Ml, options);

    protected override IEstimator<ITransformer> Adapt(ITransformer model, RecipeOptions options) => ExtractionRecipes.Adapt(Ml, model, options);

    protected override ITransformer LoadModel(Invocation run, string? path) =>
        (run.LoadModel(path, model => new TransliterationExtractor(model)) ?? Pretrained.Extractor()).Model;

    protected override IMetrics Measure(IDataView scored, IDataView? training) => Ml.SequenceTagging().Evaluate(scored, training);
}
