using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Phonology;
using TranslitMl.Spans;
using TranslitMl.Trainers;
using static TranslitMl.Recipes.RecipeSteps;

namespace TranslitMl.Recipes;

/// <summary>Which language models of the term list the extraction paper's pipeline uses.</summary>
[Flags]
public enum LanguageModels
{
    /// <summary>Bigrams of characters.</summary>
    Characters = 1,

    /// <summary>Bigrams of Middle Chinese syllables.</summary>
    Pronunciation = 2,
}

/// <summary>Ready pipelines from <c>Text</c> and its labelled spans to predicted transliterations.</summary>
public static class ExtractionRecipes
{
    // Mining counts spans down to this confidence, each by its own, so that a name which is unclear everywhere can still add up.
    private const float LeastMinedConfidence = 0.1f;

    /// <summary>The pipeline of Wang, Chang, Tsai and Hsiang: a B/I/O CRF over clauses, with their features.</summary>
    /// <param name="ml">The context.</param>
    /// <param name="transliterations">The list of known terms.</param>
    /// <param name="canon">The text in which characters are counted.</param>
    /// <param name="languageModels">The rows of their Table 1.</param>
    /// <param name="readings">For the pronunciation model; by default the built-in Guangyun.</param>
    public static IEstimator<ITransformer> Paper(
        MLContext ml, IReadOnlyCollection<string> transliterations, TextCorpus canon, LanguageModels languageModels = LanguageModels.Characters, MiddleChinese? readings = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        var text = ml.Transforms.Text;
        List<string> columns = [Chars, "Prob", "Function", "Appellation"];
        IEstimator<ITransformer> features = text.SplitIntoCharacters(Chars)
            .Append(text.SplitIntoClauses("Clauses", Chars))
            .Append(text.ScoreTransliterationProbability("Prob", Chars, transliterations, canon))
            .Append(text.FlagFunctionWords("Function", Chars))
            .Append(text.FlagAppellations("Appellation", Chars));
        if (languageModels.HasFlag(LanguageModels.Characters))
        {
            features = features.Append(text.ScoreCharacterBigrams("CharacterModel", Chars, transliterations));
            columns.Add("CharacterModel");
        }

        if (languageModels.HasFlag(LanguageModels.Pronunciation))
        {
            features = features.Append(text.ScorePronunciationBigrams("SoundModel", Chars, transliterations, readings));
            columns.Add("SoundModel");
        }

        return features
            .Append(text.MapSpansToTags(scheme: TaggingScheme.Bio))
            .Append(ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, columns, new CrfOptions { Scheme = TaggingScheme.Bio, ClauseColumnName = "Clauses" }))
            .Append(text.MapTagsToSpans());
    }

    /// <summary>
    /// Our most accurate pipeline, for traditional, simplified and unpunctuated text. With a corpus, <see cref="Supervised"/> tags it,
    /// and a quick CRF learns from the gold labels how far to trust the terms, pairs and characters that were found.
    /// </summary>
    public static IEstimator<ITransformer> Best(MLContext ml, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        if (options?.Corpus is not { } corpus)
        {
            return Supervised(ml, options);
        }

        var text = ml.Transforms.Text;
        var templates = CharacterWindow.Clusters().TermKnowledge("Mined").Bigrams("MinedPair", 0, 1).OwnFeatures(options);

        // The mined pairs make rare character pairs redundant, so a cut-off keeps the model small and quick.
        var student = ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates, options.ToCrfOptions(l2: 20) with { MinimumFeatureCount = 5 });
        var teacher = SupervisedSteps(ml, options).Append(text.MapTagsToSpans(LeastMinedConfidence));
        var steps = Characters(ml, options, hanOrNot: true).AppendClusters(ml, corpus)
            .Append(text.MineSpans("Mined", Chars, teacher, corpus, minimumCount: 1, options.NumberOfThreads))
            .AppendCrossFitted(student, augment: ml.Data.AddUnpunctuatedCopies)
            .Append(text.MapTagsToSpans());
        return WarningEstimator.ForTerms(ml, steps, options);
    }

    /// <summary>
    /// One B/I/O/E/S CRF over the characters, their sounds, cross-fitted knowledge of the labelled terms, the dictionaries,
    /// and the corpus's statistics. The model holds the dictionaries.
    /// </summary>
    public static IEstimator<ITransformer> Supervised(MLContext ml, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        options ??= new RecipeOptions();
        return WarningEstimator.ForTerms(ml, SupervisedSteps(ml, options), options);
    }

    /// <summary>
    /// Adapts a fitted extractor, such as the shipped one, to the rows that this is fitted on. It learns their terms and
    /// conventions, and keeps what it knew of other text. Mark every term in those rows, not only the corrected ones.
    /// </summary>
    /// <example><code>var mine = ExtractionRecipes.Adapt(ml, Pretrained.Extractor().Model).Fit(corrected);</code></example>
    /// <param name="ml">The context.</param>
    /// <param name="extractor">The fitted extractor, which is not changed.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The model is not an extractor.</exception>
    public static IEstimator<ITransformer> Adapt(MLContext ml, ITransformer extractor, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        return Adaptation.Of(ml, new TransliterationExtractor(extractor).Model, options ?? new RecipeOptions());
    }

    private static EstimatorChain<SpanDecodingTransformer> SupervisedSteps(MLContext ml, RecipeOptions options)
    {
        var text = ml.Transforms.Text;
        var features = Characters(ml, options, hanOrNot: true).Append(text.ClassifySounds("Sound", Chars)).AppendDictionaries(ml, options.Dictionaries);
        var templates = CharacterWindow.Unigrams("Sound", -1, 1).Dictionaries(options.Dictionaries.Count).TermKnowledge("Known").OwnFeatures(options);
        if (options.Corpus is { } corpus)
        {
            features = features.AppendClusters(ml, corpus).Append(text.ScoreCohesion("Cohesion", Chars, corpus)).Append(text.ScoreRecurrence("Recurrence", Chars, corpus));
            templates = templates.Clusters().Cohesion("Cohesion").Unigrams("Recurrence", -1, 2)
                .Conjunction(("KnownSpread", 0), ("CohesionPmi", 0)).Conjunction(("KnownSpread", 0), ("CohesionPmi", 1))
                .Conjunction(("KnownSpread", 0), ("Recurrence", 0)).Conjunction(("KnownSpread", 0), ("Recurrence", 1));
            foreach (var (column, words) in DictionaryColumns(options.Dictionaries.Count).Zip(options.Dictionaries))
            {
                features = features.Append(text.ScoreTransliterationProbability($"{column}Share", Chars, words, corpus));
                templates = templates.Unigrams($"{column}Share", -1, 1);
            }
        }

        IEstimator<ITransformer> fromLabels = text.LearnLabelledSpans("Known", Chars);
        if (options.Dictionaries.Count > 0)
        {
            fromLabels = fromLabels.Append(MineHeadwords(ml, "Listed", options));
            templates = templates.TermKnowledge("Listed");
        }

        return features
            .Append(fromLabels.AppendCrossFitted(ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates, options.ToCrfOptions(l2: 4))))
            .Append(text.MapTagsToSpans());
    }

    /// <summary>Dictionaries mix transliterations with translations and compounds. A plain CRF picks them out of the headwords.</summary>
    private static LearningEstimator<SpanKnowledgeTransformer> MineHeadwords(MLContext ml, string column, RecipeOptions options)
    {
        var text = ml.Transforms.Text;
        var headwords = new TextCorpus(options.Dictionaries.SelectMany(words => words).Distinct());
        var shares = DictionaryColumns(options.Dictionaries.Count).Select(name => $"{name}Share").ToList();
        var teacher = shares.Zip(options.Dictionaries)
            .Aggregate(Characters(ml, options: null, hanOrNot: true), (steps, list) => steps.Append(text.ScoreTransliterationProbability(list.First, Chars, list.Second, headwords)))
            .Append(ml.SequenceTagging().Trainers.Crf(
                ColumnNames.Label, shares.Aggregate(CharacterWindow, (list, share) => list.Unigrams(share, -1, 1)), options.ToCrfOptions(l2: 1)))
            .Append(text.MapTagsToSpans(LeastMinedConfidence));
        return text.MineSpans(column, Chars, teacher, headwords, minimumCount: 1, options.NumberOfThreads);
    }

    private static FeatureTemplates TermKnowledge(this FeatureTemplates templates, string prefix) =>
        templates.SpanKnowledge(prefix).Unigrams($"{prefix}Spread", -4, 4).Bigrams($"{prefix}Spread", -1, 1);
}
