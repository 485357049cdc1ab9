using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Reordering;
using Engine = Microsoft.ML.PredictionEngine<TranslitMl.Reordering.Sentence, TranslitMl.Reordering.ReorderedSentence>;

namespace TranslitMl.Cli.Reordering;

/// <summary>Reads a file of trees by <c>--tags</c>, and runs each through the reordering steps.</summary>
internal sealed class TreeOptions
{
    private const string Auto = "auto";
    private const string Universal = "ud";

    private readonly ChoiceOption _tags = SharedOptions.Choice(
        "--tags",
        "ud converts Universal Dependencies; ctb takes Chinese Treebank tags and heads as they are; "
            + "auto is ud for a file with UPOS.",
        Auto,
        Universal,
        "ctb");

    public ChoiceOption Tags => _tags;

    public static Engine CreateEngine(ITransformer model) =>
        new MLContext().Model.CreatePredictionEngine<Sentence, ReorderedSentence>(model, ignoreMissingColumns: false);

    /// <summary>The file's sentences, through <paramref name="engine"/> or else the steps for its tags.</summary>
    public IEnumerable<ReorderedSentence> Read(Invocation run, string? path, Engine? engine = null)
    {
        var tags = run.Choice(_tags);
        using var input = run.Open(path);
        var reader = new ConllReader(input);
        foreach (var sentence in reader.ReadSentences())
        {
            engine ??= CreateEngine(converts: tags == Universal || (tags == Auto && HasUniversalTags(sentence)));
            ReorderedSentence reordered;
            try
            {
                reordered = engine.Predict(sentence);
            }
            catch (InputException fault)
            {
                var advice = run.ModelPath is null ? "; see --tags" : "";
                throw new InputException(input.Name, reader.FirstLine, fault.Cause + advice);
            }

            yield return reordered;
        }
    }

    private static bool HasUniversalTags(Sentence sentence) => sentence.UniversalTags.All(TreebankTags.IsUniversal);

    private static Engine CreateEngine(bool converts)
    {
        var ml = new MLContext();
        IEstimator<ITransformer> pipeline = ml.Transforms.ReorderForJapanese();
        if (converts)
        {
            pipeline = ml.Transforms.ConvertToChineseTreebank().Append(pipeline);
        }

        return CreateEngine(pipeline.Fit(ml.Data.LoadFromEnumerable<Sentence>([])));
    }
}
