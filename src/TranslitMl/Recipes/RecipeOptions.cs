using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Formats;
using TranslitMl.Mantras;
using TranslitMl.Trainers;

namespace TranslitMl.Recipes;

/// <summary>
/// What the best extraction and segmentation recipes may use beside the labels. None of it is required.
/// </summary>
public sealed record RecipeOptions
{
    /// <summary>Unlabelled text to learn from. Training then takes minutes for the canon, instead of seconds.</summary>
    public TextCorpus? Corpus { get; init; }

    /// <summary>
    /// Word lists, each a feature. The model holds them, and so comes under their licences; only
    /// <see cref="ExtractionRecipes.Best"/> with a corpus leaves them out.
    /// </summary>
    public IReadOnlyList<IReadOnlyCollection<string>> Dictionaries { get; init; } = [];

    /// <summary>
    /// For <see cref="ExtractionRecipes.Best"/> with a corpus: strings that were judged once for all their uses, each
    /// with its right marks. A term is marked whole, and a string that is none has no marks.
    /// They correct what is mined.
    /// </summary>
    public IReadOnlyList<LabelledText> Glossary { get; init; } = [];

    /// <summary>For an extractor: what it learns of mantras beside the rows' own runs.</summary>
    public MantraOptions Mantras { get; init; } = new();

    /// <summary>
    /// Steps of your own, which read <c>Text</c> or the unfolded characters in <c>Chars</c>, and add
    /// <see cref="FeatureColumnNames"/>.
    /// </summary>
    public IEstimator<ITransformer>? Features { get; init; }

    /// <summary>
    /// Columns of your own, with a token or some real values for each character. The CRF sees each at offsets -1 to 1.
    /// </summary>
    public IReadOnlyList<string> FeatureColumnNames { get; init; } = [];

    /// <summary>Told if there are too few labels to train on. The context's log is told too.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Default: every core. The model does not depend on it.</summary>
    public int? NumberOfThreads { get; init; }

    /// <summary>Told of each iteration of each CRF.</summary>
    public IProgress<CrfProgress>? Progress { get; init; }

    /// <summary>Stops training when a CRF next looks.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>B/I/E/S tags, in which punctuation keeps to the tags that it had in training.</summary>
    internal CrfOptions ToCrfOptions(float l2) => new()
    {
        Scheme = TaggingScheme.Bioes,
        CandidateColumnName = RecipeSteps.Type,
        L2Regularization = l2,
        OptimizationTolerance = 1e-3,
        NumberOfThreads = NumberOfThreads,
        Progress = Progress,
        CancellationToken = CancellationToken,
    };
}
