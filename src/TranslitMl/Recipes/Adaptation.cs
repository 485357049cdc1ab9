using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl.Recipes;

/// <summary>
/// Adapts a fitted extractor or segmenter to a little labelled text. Its features stay as they are. Its last CRF is
/// trained on, with a penalty on the distance from the weights that it had (Chelba and Acero 2004), so the result is one
/// CRF that is about as quick, and whose probabilities still mean what they did.
/// </summary>
internal static class Adaptation
{
    private const string Characters = "AdaptedChars";
    private const string Tags = "AdaptedLabel";

    // The model's own features fire all over the canon, so they are held firmly. The runs of characters that are added
    // fire on the corrected terms alone, and are free enough to overrule a sure model on one example.
    private const float Penalty = 25;
    private const float FactorForRuns = 0.01f;

    /// <param name="ml">The context.</param>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static IEstimator<ITransformer> Of(MLContext ml, ITransformer model, RecipeOptions options)
    {
        var (features, crf, later) = FittedTagger.Of(model, nameof(model));
        if (options.Corpus is not null || options.Dictionaries.Count > 0 || options.Features is not null)
        {
            throw new ArgumentException("Adapting keeps the model's features, so it takes no corpus, dictionary or others.", nameof(options));
        }

        if (crf.Model.Scheme == TaggingScheme.None || crf.Model.Labels.Any(label => label.Length > 1))
        {
            throw new InputException("only a model that tags characters with untyped spans can be adapted");
        }

        var text = ml.Transforms.Text;
        var rules = crf.Model.Structure.Rules;
        var trainerOptions = options.ToCrfOptions(Penalty) with
        {
            Scheme = crf.Model.Scheme,
            CandidateColumnName = rules.CandidateColumn < 0 ? null : crf.Model.Templates.ColumnNames[rules.CandidateColumn],
            ClauseColumnName = crf.Columns.Clauses,
            FixedLabelColumnName = crf.Columns.FixedLabels,
            L2Factors = new Dictionary<string, float> { [Characters] = FactorForRuns },
            InitialModel = crf.Model,
            KeepInitialModel = true,
        };

        // A model that was adapted before has these steps and templates already.
        var pipeline = ml.Transforms.Reuse(Interop.Chains.Of(features));
        var templates = crf.Model.AllTemplates;
        if (!templates.ColumnNames.Contains(Characters))
        {
            pipeline = pipeline.Append(text.SplitIntoCharacters(Characters)).Append(text.FoldCharacterVariants(Characters, Characters));
            templates = WithRunsOfCharacters(templates);
        }

        return pipeline.Append(text.MapSpansToTags(Tags, crf.Model.Scheme))
            .Append(ml.SequenceTagging().Trainers.Crf(Tags, templates, trainerOptions))
            .Append(ml.Transforms.Reuse(Interop.Chains.Of(later)));
    }

    /// <summary>A correction is cheapest to learn in features that fire on that very term, and those leave other text alone.</summary>
    private static FeatureTemplates WithRunsOfCharacters(FeatureTemplates templates) =>
        templates.Bigrams(Characters, -2, 2).Ngrams(Characters, 3, -2, 2);
}
