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
public static class BaselineCatalog
{
    /// <summary>
    /// Forward maximum matching: from the left, the longest of the <paramref name="words"/>, or else one character.
    /// </summary>
    public static FixedEstimator<MaximumMatchTransformer> SegmentByMaximumMatch(
        this Catalog catalog, IEnumerable<string> words) =>
        new(
            new MaximumMatchTransformer(
                catalog.Environment(), new MaximumMatchFinder(MaximumMatch.Of(words), keepsRest: true)));

    /// <summary>The unsupervised nVBE segmenter: the cut whose words stand most freely in a corpus.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="corpus">Where to measure branching entropy; by default, the training rows.</param>
    /// <param name="maximumLength">The longest word.</param>
    /// <param name="minimumCount">Rarer strings cannot be words, and are left out of the model.</param>
    public static LearningEstimator<BranchingEntropyTransformer> SegmentByBranchingEntropy(
        this Catalog catalog, TextCorpus? corpus = null, int maximumLength = 4, int minimumCount = 3)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maximumLength, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumCount, 1);
        return CorpusCatalog.FromIndex(catalog, SpanFindingTransformer.TextToSpans, corpus, index =>
            new BranchingEntropyTransformer(
                catalog.Environment(), AutonomySegmenter.Learn(index, maximumLength, minimumCount)));
    }

    /// <summary>
    /// The extraction paper's baseline. Fit it to the text to be searched: it keeps the repeated terms whose pinyin is
    /// close to that of a known transliteration, and then finds them, leftmost and longest first.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="transliterations">The known terms.</param>
    /// <param name="maximumDistance">The greatest Levenshtein distance, in letters.</param>
    public static LearningEstimator<MaximumMatchTransformer> ExtractByPinyinDistance(
        this Catalog catalog, IEnumerable<string> transliterations, int maximumDistance = 3)
    {
        var neighbours = new PinyinNeighbours(transliterations, maximumDistance);
        return CorpusCatalog.FromIndex(catalog, SpanFindingTransformer.TextToSpans, corpus: null, index =>
            new MaximumMatchTransformer(
                catalog.Environment(),
                new MaximumMatchFinder(MaximumMatch.Of(neighbours.Select(index)), keepsRest: false)));
    }
}
