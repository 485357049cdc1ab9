using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl;

/// <summary>
/// Labelled text in, spans to tags and back, and the way to the tagging catalog. <see cref="ColumnNames"/> describes
/// the columns.
/// </summary>
public static class SpanCatalog
{
    /// <summary>Trainers, evaluators and cross-validation for tagging.</summary>
    public static SequenceTaggingCatalog SequenceTagging(this MLContext ml)
    {
        ArgumentNullException.ThrowIfNull(ml);
        return new SequenceTaggingCatalog(ml);
    }

    /// <summary>Rows with <c>Work</c>, <c>Text</c>, <c>SpanStarts</c> and <c>SpanEnds</c>.</summary>
    public static IDataView LoadLabelledText(this DataOperationsCatalog catalog, IEnumerable<LabelledText> sentences) =>
        LabelledRows.Load(catalog, sentences);

    /// <summary>
    /// Reads files with <see cref="LabelledText.ReadMarked(string, System.Text.Encoding)"/>, as rows for an extractor.
    /// </summary>
    public static IDataView LoadMarkedText(this DataOperationsCatalog catalog, params IEnumerable<string> paths) =>
        catalog.LoadLabelledText(paths.SelectMany(path => LabelledText.ReadMarked(path)));

    /// <summary>
    /// Reads files with <see cref="LabelledText.ReadSegmented(string, System.Text.Encoding)"/>, as rows for a
    /// segmenter.
    /// </summary>
    public static IDataView LoadSegmentedText(this DataOperationsCatalog catalog, params IEnumerable<string> paths) =>
        catalog.LoadLabelledText(paths.SelectMany(path => LabelledText.ReadSegmented(path)));

    /// <summary>
    /// The rows' <c>Work</c>, <c>Text</c> and labelled spans, and then the same again without punctuation, three
    /// sentences to a row. A model trained on both also serves editions that have no punctuation.
    /// </summary>
    public static IDataView AddUnpunctuatedCopies(this DataOperationsCatalog catalog, IDataView labelled)
    {
        ArgumentNullException.ThrowIfNull(labelled);
        var sentences = LabelledRows.Read(labelled);
        return catalog.LoadLabelledText(sentences.Concat(Unpunctuate(sentences)));
    }

    /// <summary>Every predicted span of every row, typed.</summary>
    public static IReadOnlyList<PredictedSpan> GetPredictedSpans(this IDataView scored) => PredictedSpan.Read(scored);

    /// <summary>
    /// Every predicted span of every row, as a frame with the columns of <see cref="PredictedSpan"/>.
    /// </summary>
    public static DataFrame ToSpanDataFrame(this IDataView scored) => PredictedSpan.ToDataFrame(scored);

    /// <summary>
    /// Turns a text column with <c>[ ]</c> round each span into <c>Text</c>, <c>SpanStarts</c> and <c>SpanEnds</c>.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="inputColumnName">
    /// Text. Give it a name other than <c>Text</c>, so that the fitted pipeline also takes plain text.
    /// </param>
    public static FixedEstimator<LabelParsingTransformer> ParseMarkedText(
        this TransformsCatalog.TextTransforms catalog, string inputColumnName) =>
        new(new LabelParsingTransformer(catalog.Environment(), inputColumnName, LabelMarks.Brackets));

    /// <summary>
    /// Turns a text column with spaces between words into <c>Text</c>, <c>SpanStarts</c> and <c>SpanEnds</c>.
    /// </summary>
    /// <inheritdoc cref="ParseMarkedText" path="/param"/>
    public static FixedEstimator<LabelParsingTransformer> ParseSegmentedText(
        this TransformsCatalog.TextTransforms catalog, string inputColumnName) =>
        new(new LabelParsingTransformer(catalog.Environment(), inputColumnName, LabelMarks.Spaces));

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

    /// <summary>
    /// Runs a fitted tagger, such as an extractor, as a feature of another pipeline. The saved pipeline holds it.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">
    /// A vector of keys: the tagger's tag for each character. Its other columns are added too.
    /// </param>
    /// <param name="tagger">A fitted pipeline of anyone's steps, which reads <c>Text</c> and has a CRF.</param>
    public static IEstimator<ITransformer> TagWith(
        this TransformsCatalog.TextTransforms catalog, string outputColumnName, ITransformer tagger)
    {
        var (features, crf, _) = FittedTagger.Of(tagger, nameof(tagger));
        return new FittedEstimator(Chains.Of([.. features, crf]))
            .Append(new MLContext().Transforms.CopyColumns(outputColumnName, ColumnNames.PredictedLabelKey));
    }

    /// <summary>
    /// Joins predicted words wherever a boundary falls inside a long chunk of an earlier tagger, so that a name is
    /// never cut.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="tagColumnName">A vector of text or keys: that tagger's tag for each character.</param>
    /// <param name="minimumLength">Shorter chunks may be cut.</param>
    public static FixedEstimator<ChunkKeepingTransformer> KeepChunksWhole(
        this TransformsCatalog.TextTransforms catalog, string tagColumnName, int minimumLength = 3) =>
        new(new ChunkKeepingTransformer(catalog.Environment(), tagColumnName, minimumLength));

    /// <summary>
    /// As <c>Append</c>, for features that are learned from the labels: see <see cref="CrossFittingEstimator{TLast}"/>.
    /// </summary>
    /// <param name="features">
    /// Steps that read the labels. They are fitted once for each fold, and once more on all rows.
    /// </param>
    /// <param name="learner">What is trained on their output.</param>
    /// <param name="numberOfFolds">More folds are slower, and closer to the features that the result uses.</param>
    /// <param name="groupColumnName">
    /// Rows that share this column's value stay within one fold, if the data has the column and as many values as
    /// folds.
    /// </param>
    /// <param name="augment">
    /// Adds rows for the learner alone, such as <see cref="AddUnpunctuatedCopies"/> does. It gets each held-out fold
    /// before the features do.
    /// </param>
    public static CrossFittingEstimator<TLast> AppendCrossFitted<TLast>(
        this IEstimator<ITransformer> features,
        IEstimator<TLast> learner,
        int numberOfFolds = 5,
        string? groupColumnName = ColumnNames.Work,
        Func<IDataView, IDataView>? augment = null)
        where TLast : class, ITransformer => new(features, learner, numberOfFolds, groupColumnName, augment);

    internal static IEnumerable<LabelledText> Unpunctuate(IEnumerable<LabelledText> sentences)
    {
        const int SentencesToRow = 3;
        return sentences.GroupBy(sentence => sentence.Work)
            .SelectMany(work => work.Chunk(SentencesToRow))
            .Select(LabelledText.JoinWithoutPunctuation);
    }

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
