using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Evaluation;
using TranslitMl.Interop;
using TranslitMl.Lookups;
using TranslitMl.Spans;
using TranslitMl.Text;
using TranslitMl.Trainers;

namespace TranslitMl.Recipes;

/// <summary>
/// Adapts a fitted extractor or segmenter to a little labelled text. Its features stay as they are. Its last CRF is
/// trained on, with a penalty on the distance from the weights that it had (Chelba and Acero 2004), so the result is
/// one CRF that is about as quick, and whose probabilities still mean what they did.
/// </summary>
internal static class Adaptation
{
    private const string Characters = "AdaptedChars";
    private const string Corrections = "Corrections";
    private const string Tags = "AdaptedLabel";

    // The model's own features fire all over the canon, so they are held firmly. A corrected term's feature fires on
    // that term alone, in any context, and is nearly free. Runs of characters settle what depends on the context.
    private const float Penalty = 25;
    private const float FactorForRuns = 0.02f;
    private const float FactorForCorrections = 1e-5f;

    /// <param name="ml">The context.</param>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static IEstimator<ITransformer> Of(MLContext ml, ITransformer model, RecipeOptions options)
    {
        var (features, crf, later) = FittedTagger.Of(model, nameof(model));
        Check(crf, options);

        // Each adaptation of a model has a column of corrections of its own.
        var columns = crf.Model.Templates.ColumnNames;
        var earlier = columns.Count(column => column.StartsWith(Corrections, StringComparison.Ordinal));
        var corrections = FormattableString.Invariant($"{Corrections}{earlier + 1}");
        var trainerOptions = TrainerOptions(crf, options, corrections);
        var text = ml.Transforms.Text;

        // A model that was adapted before has these steps and templates already.
        var pipeline = ml.Transforms.Reuse(Chains.Of(features));
        var templates = crf.Model.AllTemplates;
        if (!templates.ColumnNames.Contains(Characters))
        {
            pipeline = pipeline.Append(text.SplitIntoCharacters(Characters))
                .Append(text.FoldCharacterVariants(Characters, Characters));
            templates = WithRunsOfCharacters(templates);
        }

        // The rows that reach this have the model's features already.
        var tagger = Chains.Of([crf, new SpanDecodingTransformer(ml, minimumConfidence: null)]);
        return pipeline
            .Append(LookupTransformer.CreateEstimator(
                ml, new(corrections, Characters), rows => Errors(tagger.Transform(rows))))
            .Append(text.MapSpansToTags(Tags, crf.Model.Scheme))
            .Append(ml.SequenceTagging().Trainers.Crf(Tags, templates.Unigrams(corrections), trainerOptions))
            .Append(ml.Transforms.Reuse(Chains.Of(later)));
    }

    private static void Check(CrfTransformer crf, RecipeOptions options)
    {
        if (options.Corpus is not null || options.Dictionaries.Count > 0 || options.Features is not null)
        {
            throw new ArgumentException(
                "Adapting keeps the model's features, so it takes no corpus, dictionary or others.", nameof(options));
        }

        if (options.Glossary.Count > 0 || options.Mantras.Passages.Count > 0 || options.Mantras.Words.Count > 0)
        {
            throw new ArgumentException(
                "Adapting keeps the model's mined terms and its mantras, so it takes no glossary and no mantras. "
                + "Mark the terms in the rows instead.",
                nameof(options));
        }

        if (crf.Model.Scheme == TaggingScheme.None || crf.Model.Labels.Any(label => label.Length > 1))
        {
            throw new InputException("only a model that tags characters with untyped spans can be adapted");
        }
    }

    /// <summary>Training starts from the model's weights, and keeps its rules.</summary>
    private static CrfOptions TrainerOptions(CrfTransformer crf, RecipeOptions options, string corrections)
    {
        var candidateColumn = crf.Model.Structure.Rules.CandidateColumn;
        return options.ToCrfOptions(Penalty) with
        {
            Scheme = crf.Model.Scheme,
            CandidateColumnName = candidateColumn < 0 ? null : crf.Model.Templates.ColumnNames[candidateColumn],
            ClauseColumnName = crf.Columns.Clauses,
            FixedLabelColumnName = crf.Columns.FixedLabels,
            L2Factors = new Dictionary<string, float>
            {
                [Characters] = FactorForRuns,
                [corrections] = FactorForCorrections,
            },
            InitialModel = crf.Model,
            KeepInitialModel = true,
        };
    }

    private static FeatureTemplates WithRunsOfCharacters(FeatureTemplates templates) =>
        templates.Bigrams(Characters, -2, 2).Ngrams(Characters, 3, -2, 2);

    /// <summary>
    /// The terms that were missed, and those that were wrongly found. One character alone says too little.
    /// </summary>
    private static IEnumerable<string> Errors(IDataView scored)
    {
        var comparison = new SpanComparison(scored, training: null);
        return comparison.Labelled.Concat(comparison.Predicted)
            .Where(span => !span.IsMatched)
            .Select(span => Normalization.Apply(span.Term))
            .Where(term => term.EnumerateRunes().Count() > 1)
            .Distinct();
    }
}
