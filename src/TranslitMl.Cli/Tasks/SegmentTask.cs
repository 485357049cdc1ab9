using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Recipes;

namespace TranslitMl.Cli.Tasks;

/// <summary>Training and scoring a segmenter.</summary>
internal sealed class SegmentTask() : SpanTask(shippedName: "segmenter")
{
    private const string NoExtractor = "none";

    private readonly Option<string> _extractor = new("--extractor")
    {
        Description = "The extractor that the model holds: your zip, or none. "
            + "By default the shipped one, which is for non-commercial use.",
        HelpName = "ZIP|none",
    };

    public override string Name => "segment";

    public override string Description =>
        "Cut text into words. The data has spaces or slashes between them, or is word/POS or CoNLL-U.";

    public override string ExampleData => "datasets/segmentation.tsv";

    protected override IEnumerable<Option> FeatureOptions => [.. base.FeatureOptions, _extractor];

    public override IEnumerable<string> NoticesOfModel(Invocation run)
    {
        if (!IsAdapting(run) && run.Get(_extractor) is null)
        {
            const string Notice = "the model holds the shipped extractor, which is for non-commercial use; "
                + "--extractor none leaves it out";
            return [Notice];
        }

        return base.NoticesOfModel(run);
    }

    protected override IReadOnlyList<LabelledText> Read(Invocation run, TextInput input, bool isForAdapting) =>
        LabelledText.ReadSegmented(input);

    protected override IEstimator<ITransformer> Recipe(Invocation run, RecipeOptions options)
    {
        var path = run.Get(_extractor);
        var extractor = path == NoExtractor
            ? null
            : run.LoadModel(path, model => new TransliterationExtractor(model)) ?? Pretrained.Extractor();
        return SegmentationRecipes.Best(Ml, extractor?.Model, options);
    }

    protected override IEstimator<ITransformer> Adapt(ITransformer model, RecipeOptions options) =>
        SegmentationRecipes.Adapt(Ml, model, options);

    protected override ITransformer LoadModel(Invocation run, string? path) =>
        (run.LoadModel(path, model => new Segmenter(model)) ?? Pretrained.Segmenter()).Model;

    protected override IMetrics Measure(IDataView scored, IDataView? training) =>
        Ml.SequenceTagging().EvaluateSegmentation(scored, training);
}
