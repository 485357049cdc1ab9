using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Spans;

namespace TranslitMl;

/// <summary>
/// Labelled text in, spans to tags and back, and the way to the tagging catalog. <see cref="ColumnNames"/> describes
/// the columns.
/// </summary>
/// <example>
/// <code>
/// var text = ml.Transforms.Text;
/// var options = new CrfOptions { Scheme = TaggingScheme.Bioes };
/// var pipeline = text.SplitIntoCharacters("Chars")
///     .Append(text.MapSpansToTags())
///     .Append(ml.SequenceTagging().Trainers.Crf("Label", ["Chars"], options))
///     .Append(text.MapTagsToSpans());
/// var data = ml.Data.LoadMarkedText("labels.tsv");
/// var spans = pipeline.Fit(data).Transform(data).GetPredictedSpans();
/// </code>
/// </example>
public static partial class SpanCatalog
{
    /// <summary>Trainers, evaluators and cross-validation for tagging.</summary>
    public static SequenceTaggingCatalog SequenceTagging(this MLContext ml)
    {
        ArgumentNullException.ThrowIfNull(ml);
        return new SequenceTaggingCatalog(ml);
    }

    /// <summary>Turns <c>SpanStarts</c> and <c>SpanEnds</c> into a tag for each character of <c>Text</c>.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">A vector of text.</param>
    /// <param name="scheme">How the tags spell a span. Give the CRF the same one.</param>
    public static FixedEstimator<SpanTaggingTransformer> MapSpansToTags(
        this TransformsCatalog.TextTransforms catalog,
        string outputColumnName = ColumnNames.Label,
        TaggingScheme scheme = TaggingScheme.Bioes) =>
        MapSpans(catalog, new SpanTagging(outputColumnName, scheme));

    /// <summary>
    /// As <see cref="MapSpansToTags"/>, for rows in which only some spans are marked: every other character gets an
    /// empty tag, which <c>CrfOptions.AllowPartialLabels</c> reads as unknown. Train on fully labelled rows as well, or
    /// nothing teaches the CRF what is outside a span.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="isPartialColumnName">
    /// A Boolean: whether a row is marked only in part. The others are tagged in full.
    /// </param>
    /// <param name="outputColumnName">A vector of text.</param>
    /// <param name="scheme">How the tags spell a span. Give the CRF the same one.</param>
    public static FixedEstimator<SpanTaggingTransformer> MapSpansToPartialTags(
        this TransformsCatalog.TextTransforms catalog,
        string isPartialColumnName,
        string outputColumnName = ColumnNames.Label,
        TaggingScheme scheme = TaggingScheme.Bioes) =>
        MapSpans(catalog, new SpanTagging(outputColumnName, scheme) { PartialColumn = isPartialColumnName });

    /// <summary>
    /// Turns the tags of a CRF that has a scheme into <c>PredictedStarts</c>, <c>PredictedEnds</c>,
    /// <c>PredictedTerms</c> and <c>Confidences</c>.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="minimumConfidence">
    /// Without it, the spans of the best path. With it, every span at least this probable, down to 0.001, that no more
    /// probable span overlaps.
    /// </param>
    public static FixedEstimator<SpanDecodingTransformer> MapTagsToSpans(
        this TransformsCatalog.TextTransforms catalog, float? minimumConfidence = null) =>
        new SpanDecodingTransformer(catalog.Environment(), minimumConfidence).ToEstimator();

    internal static FixedEstimator<SpanTaggingTransformer> MapSpans(
        TransformsCatalog.TextTransforms catalog, SpanTagging settings)
    {
        if (settings.Scheme is not (TaggingScheme.Bio or TaggingScheme.Bioes))
        {
            throw new ArgumentException("Spans need a tagging scheme.");
        }

        return new(new SpanTaggingTransformer(catalog.Environment(), settings));
    }
}
