using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Spans;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Spans that have types, such as persons and places, over the characters of <c>Text</c> or over its words.
/// </summary>
/// <example>
/// <code>
/// var pipeline = text.SplitIntoCharacters("Chars")
///     .Append(text.MapTypedSpansToTags())
///     .Append(tagging.Trainers.Crf("Label", ["Chars"], new CrfOptions { Scheme = TaggingScheme.Bioes }))
///     .Append(text.MapTagsToTypedSpans());
/// var model = pipeline.Fit(ml.Data.LoadTypedText("entities.tsv"));
/// </code>
/// </example>
public static class TypedSpanCatalog
{
    /// <summary>
    /// Turns a column with <c>[text|type]</c> marks into <c>Text</c>, <c>SpanStarts</c>, <c>SpanEnds</c> and
    /// <c>SpanTypes</c>.
    /// </summary>
    /// <inheritdoc cref="SpanCatalog.ParseMarkedText" path="/param"/>
    public static FixedEstimator<LabelParsingTransformer> ParseTypedText(
        this Catalog catalog, string inputColumnName) =>
        new(new LabelParsingTransformer(catalog.Environment(), inputColumnName, LabelMarks.TypedBrackets));

    /// <summary>
    /// Turns <c>SpanStarts</c>, <c>SpanEnds</c> and <c>SpanTypes</c> into tags such as <c>B-person</c>.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">A vector of text.</param>
    /// <param name="scheme">How the tags spell a span. Give the CRF the same one.</param>
    /// <param name="wordColumnName">
    /// A vector of text with the words of <c>Text</c> in order, to tag those. By default, characters.
    /// </param>
    public static FixedEstimator<SpanTaggingTransformer> MapTypedSpansToTags(
        this Catalog catalog,
        string outputColumnName = ColumnNames.Label,
        TaggingScheme scheme = TaggingScheme.Bioes,
        string? wordColumnName = null)
    {
        var tagging = new SpanTagging(outputColumnName, scheme) { IsTyped = true, WordColumn = wordColumnName };
        return SpanCatalog.MapSpans(catalog, tagging);
    }

    /// <summary>
    /// As <c>MapTagsToSpans</c>, with <c>PredictedTypes</c> too. A confidence is that of the span with its type.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="wordColumnName">
    /// A vector of text with the words of <c>Text</c> in order, if the CRF tagged those.
    /// </param>
    /// <param name="minimumConfidence">As for <see cref="SpanCatalog.MapTagsToSpans"/>.</param>
    public static FixedEstimator<SpanDecodingTransformer> MapTagsToTypedSpans(
        this Catalog catalog, string? wordColumnName = null, float? minimumConfidence = null) =>
        new SpanDecodingTransformer(catalog.Environment(), minimumConfidence, isTyped: true, wordColumnName)
            .ToEstimator();
}
