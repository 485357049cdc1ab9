using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Trainers;
using static TranslitMl.Recipes.RecipeSteps;

namespace TranslitMl.Recipes;

/// <summary>Ready pipelines from <c>Text</c> and its labelled words to predicted words.</summary>
public static class SegmentationRecipes
{
    private const string TermTags = "TermTags";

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
        var characters = Characters(ml, options, hanOrNot: false);
        var features = (extractor is null ? characters : text.TagWith(TermTags, extractor).Append(characters))
            .AppendDictionaries(ml, options.Dictionaries);
        var templates = CharacterWindow.Bigrams(Chars, -2, -1)
            .Bigrams(Chars, 1, 2)
            .Conjunction((Chars, -1), (Chars, 1))
            .Ngrams(Chars, 3, -1, 1)
            .SpanKnowledge("Known")
            .Bigrams("KnownPair", 0, 1)
            .Dictionaries(options.Dictionaries.Count)
            .OwnFeatures(options);
        templates = extractor is null ? templates : templates.Unigrams(TermTags, -1, 1);
        if (options.Corpus is { } corpus)
        {
            // Longer or rarer strings would cost a look-up for every character, and gain nothing.
            features = features
                .Append(text.ScoreCohesion("Cohesion", Chars, corpus, minimumCount: 10))
                .Append(text.RankAccessorVariety("Variety", Chars, corpus, maximumLength: 2, minimumVariety: 64))
                .Append(
                    text.MineVocabulary(
                        "Vocabulary", Chars, corpus, minimumCount: 200, numberOfThreads: options.NumberOfThreads));
            templates = templates.Cohesion("Cohesion")
                .Conjunction(("CohesionRight", -1), ("CohesionLeft", 0))
                .Bigrams("CohesionPmi", 0, 1)
                .Unigrams("Variety2")
                .Unigrams("VocabularyBegin")
                .Unigrams("VocabularyInside")
                .Unigrams("VocabularyEnd");
        }

        // A little L1 drops most of the character pairs and triples, and keeps the model small.
        var crf = ml.SequenceTagging().Trainers.Crf(
            ColumnNames.Label, templates, options.ToCrfOptions(l2: 0.7f) with { L1Regularization = 0.05f });

        // Works differ in their conventions, so the words are cross-fitted by row: a work's own words are the best
        // guide to it.
        var words = features.Append(
            text.LearnLabelledSpans("Known", Chars).AppendCrossFitted(crf, numberOfFolds: 10, groupColumnName: null))
                .Append(text.MapTagsToSpans());
        return WarningEstimator.ForWords(
            ml, extractor is null ? words : words.Append(text.KeepChunksWhole(TermTags)), options);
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
}
