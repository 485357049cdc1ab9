using TranslitMl.Corpus;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Spans;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Segmenters and extractors that need no labels. Each reads <c>Text</c> and adds <c>PredictedStarts</c>,
/// <c>PredictedEnds</c> and <c>PredictedTerms</c>.
/// </summary>
/// <example>
/// <code>
/// var baseline = ml.Transforms.Text.SegmentByMaximumMatch(["舍利弗", "如是"]).Fit(data);
/// var metrics = ml.SequenceTagging().EvaluateSegmentation(baseline.Transform(data));
/// </code>
/// </example>
public static class BaselineCatalog
{
    /// <summary>The longest word that nVBE proposes by default.</summary>
    internal const int LongestUnsupervisedWord = 4;

    /// <summary>The entropy round a rarer string says too little for it to be a word by default.</summary>
    internal const int LeastUnsupervisedCount = 3;

    /// <summary>
    /// Forward maximum matching: from the left, the longest of the <paramref name="words"/>, or else one character.
    /// </summary>
    public static FixedEstimator<MaximumMatchTransformer> SegmentByMaximumMatch(
        this Catalog catalog, IEnumerable<string> words)
    {
        var finder = new MaximumMatchFinder(MaximumMatch.Of(words), keepsRest: true);
        return new(new MaximumMatchTransformer(catalog.Environment(), finder));
    }

    /// <summary>
    /// Segments by the normalised variation of branching entropy (nVBE; Magistry and Sagot 2012): the cut whose words
    /// stand most freely in a corpus.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="corpus">Where to measure branching entropy; by default, the training rows.</param>
    /// <param name="maximumLength">The longest word.</param>
    /// <param name="minimumCount">Rarer strings cannot be words, and are left out of the model.</param>
    public static LearningEstimator<BranchingEntropyTransformer> SegmentByBranchingEntropy(
        this Catalog catalog,
        TextCorpus? corpus = null,
        int maximumLength = LongestUnsupervisedWord,
        int minimumCount = LeastUnsupervisedCount)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maximumLength, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumCount, 1);
        return CorpusCatalog.FromIndex(catalog, SpanFindingTransformer.TextToSpans, corpus, index =>
        {
            var segmenter = BranchingEntropySegmenter.Learn(index, maximumLength, minimumCount);
            return new BranchingEntropyTransformer(catalog.Environment(), segmenter);
        });
    }

    /// <summary>
    /// The baseline of Wang et al. (2014). Fit it to the text to be searched: it keeps the repeated terms whose pinyin
    /// is close to that of a known transliteration, and then finds them, leftmost and longest first.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="transliterations">The known terms.</param>
    /// <param name="maximumDistance">The greatest Levenshtein distance, in letters.</param>
    public static LearningEstimator<MaximumMatchTransformer> ExtractByPinyinDistance(
        this Catalog catalog, IEnumerable<string> transliterations, int maximumDistance = 3)
    {
        var neighbours = new PinyinNeighbours(transliterations, maximumDistance);
        return CorpusCatalog.FromIndex(catalog, SpanFindingTransformer.TextToSpans, corpus: null, index =>
        {
            var finder = new MaximumMatchFinder(MaximumMatch.Of(neighbours.Select(index)), keepsRest: false);
            return new MaximumMatchTransformer(catalog.Environment(), finder);
        });
    }
}
