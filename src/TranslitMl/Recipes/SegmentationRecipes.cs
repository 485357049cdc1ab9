using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Trainers;
using static TranslitMl.Recipes.RecipeSteps;

namespace TranslitMl.Recipes;

/// <summary>Ready pipelines from <c>Text</c> and its labelled words to predicted words.</summary>
/// <example>
/// <code>
/// var ml = new MLContext();
/// var model = SegmentationRecipes.Best(ml).Fit(ml.Data.LoadSegmentedText("words.txt"));
/// var words = new Segmenter(model).Segment("佛告舍利弗");
/// </code>
/// </example>
public static class SegmentationRecipes
{
    private const string TermTags = "TermTags";
    private const string Known = "Known";
    private const string Pairs = "Cohesion";

    // Rarer pairs would make the model larger, and gain nothing.
    private const int RarestPair = 10;

    private const int FoldCount = 10;

    // Chosen on other works than the training ones. A little L1 drops most pairs, and keeps the model small.
    private const float L2Penalty = 2;
    private const float L1Penalty = 0.05f;
    private const double Tolerance = 1e-4;

    /// <summary>
    /// The pipeline of Wang (2020): a B/I/E/S CRF over the character, its type, and a maximum match in each dictionary.
    /// </summary>
    public static IEstimator<ITransformer> Paper(
        MLContext ml, params IReadOnlyList<IReadOnlyCollection<string>> dictionaries)
    {
        ArgumentNullException.ThrowIfNull(ml);
        ArgumentNullException.ThrowIfNull(dictionaries);
        var text = ml.Transforms.Text;
        return text.SplitIntoCharacters(Chars)
            .Append(text.ClassifyCharacters(RecipeSteps.Type, Chars))
            .AppendDictionaries(ml, dictionaries)
            .Append(text.MapSpansToTags())
            .Append(ml.SequenceTagging().Trainers.Crf(
                ColumnNames.Label,
                [Chars, RecipeSteps.Type, .. DictionaryColumns(dictionaries.Count)],
                new CrfOptions { Scheme = TaggingScheme.Bioes }))
            .Append(text.MapTagsToSpans());
    }

    /// <summary>
    /// Our most accurate pipeline: a CRF over the characters, cross-fitted knowledge of the labelled words, an
    /// extractor's tags, the dictionaries, and what the corpus teaches. The model holds the extractor and the
    /// dictionaries.
    /// </summary>
    /// <param name="ml">The context.</param>
    /// <param name="extractor">
    /// A fitted extractor. No transliteration of three characters or more that it finds is ever cut.
    /// </param>
    /// <param name="options">The corpus and dictionaries, if any.</param>
    public static IEstimator<ITransformer> Best(
        MLContext ml, ITransformer? extractor = null, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        options ??= new RecipeOptions();
        var text = ml.Transforms.Text;
        var features = Characters(ml, options, hanOrNot: false);
        if (extractor is not null)
        {
            features = text.TagWith(TermTags, extractor).Append(features);
        }

        features = features.AppendDictionaries(ml, options.Dictionaries);
        if (options.Corpus is { } corpus)
        {
            features = features.Append(text.ScoreCohesion(Pairs, Chars, corpus, RarestPair));
        }

        var settings = options.ToCrfOptions(L2Penalty) with
        {
            L1Regularization = L1Penalty,
            OptimizationTolerance = Tolerance,
        };
        var templates = BestTemplates(options, hasTermTags: extractor is not null);
        var crf = ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates, settings);

        // Works differ in their conventions, so the words are cross-fitted by row: a work's own words are the best
        // guide to it.
        var tagger = text.LearnLabelledSpans(Known, Chars).AppendCrossFitted(crf, FoldCount, groupColumnName: null);
        IEstimator<ITransformer> words = features.Append(tagger).Append(text.MapTagsToSpans());
        if (extractor is not null)
        {
            words = words.Append(text.KeepChunksWhole(TermTags));
        }

        return WarningEstimator.ForWords(ml, words, options);
    }

    /// <summary>
    /// Adapts a fitted segmenter, such as the shipped one, to the words and conventions of the rows that this is fitted
    /// on. If the segmenter holds an extractor, the long terms that it finds still stay whole.
    /// </summary>
    /// <param name="ml">The context.</param>
    /// <param name="segmenter">The fitted segmenter, which is not changed.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The model is not a segmenter with a CRF.</exception>
    public static IEstimator<ITransformer> Adapt(MLContext ml, ITransformer segmenter, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        return Adaptation.Of(ml, new Segmenter(segmenter).Model, options ?? new RecipeOptions());
    }

    /// <summary>
    /// Triples of characters, accessor variety and a mined vocabulary are left out. Each costs look-ups for every
    /// character, and together they add under 0.001 to F.
    /// </summary>
    private static FeatureTemplates BestTemplates(RecipeOptions options, bool hasTermTags)
    {
        var templates = CharacterWindow
            .Bigrams(Chars, -2, -1)
            .Bigrams(Chars, 1, 2)
            .Conjunction((Chars, -1), (Chars, 1))
            .SpanKnowledge(Known)
            .Bigrams($"{Known}Pair", 0, 1)
            .Dictionaries(options.Dictionaries.Count)
            .OwnFeatures(options);
        if (hasTermTags)
        {
            templates = templates.Unigrams(TermTags, -1, 1);
        }

        if (options.Corpus is not null)
        {
            templates = templates.Cohesion(Pairs)
                .Conjunction(($"{Pairs}Right", -1), ($"{Pairs}Left", 0))
                .Bigrams($"{Pairs}Pmi", 0, 1);
        }

        return templates;
    }
}
