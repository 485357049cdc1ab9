using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Spans;

namespace TranslitMl;

// Labelled text, from files, objects or a column with marks.
public static partial class SpanCatalog
{
    // A row without punctuation must be long enough to hold the ends of sentences, which the model has to find itself.
    private const int SentencesInUnpunctuatedRow = 3;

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

    internal static IEnumerable<LabelledText> Unpunctuate(IEnumerable<LabelledText> sentences) => sentences
        .GroupBy(sentence => sentence.Work)
        .SelectMany(work => work.Chunk(SentencesInUnpunctuatedRow))
        .Select(LabelledText.JoinWithoutPunctuation);
}
