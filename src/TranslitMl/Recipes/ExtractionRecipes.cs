using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Phonology;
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
            return Supervised(ml, options).WithUnpunctuatedCopies(ml);
        }

        var text = ml.Transforms.Text;
        var templates = CharacterWindow.Clusters().TermKnowledge("Mined").Bigrams("MinedPair", 0, 1).Unigrams("MinedSpread", -4, -3).Unigrams("MinedSpread", 3, 4);

        // Doubtful spans count too, by their confidence, so that a name which is unclear everywhere can still add up.
        var teacher = Supervised(ml, options).Append(text.MapTagsToSpans(minimumConfidence: 0.1f));
        return Characters(ml).AppendClusters(ml, corpus)
            .Append(text.MineSpans("Mined", Chars, teacher, corpus, minimumCount: 1, options.NumberOfThreads)
                .AppendCrossFitted(ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates, options.ToCrfOptions(l2: 20))))
            .Append(text.MapTagsToSpans())
            .WithUnpunctuatedCopies(ml);
    }

    /// <summary>
    /// One B/I/O/E/S CRF over the characters, their sounds, cross-fitted knowledge of the labelled terms, the dictionaries,
    /// and the corpus's statistics. The model holds the dictionaries.
    /// </summary>
    public static IEstimator<ITransformer> Supervised(MLContext ml, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        options ??= new RecipeOptions();
        var text = ml.Transforms.Text;
        var features = Characters(ml).Append(text.ClassifySounds("Sound", Chars)).AppendDictionaries(ml, options.Dictionaries);
        var templates = CharacterWindow.Unigrams("Sound", -1, 1).Dictionaries(options.Dictionaries.Count).TermKnowledge("Known");
        if (options.Corpus is { } corpus)
        {
            features = features.AppendClusters(ml, corpus).Append(text.ScoreCohesion("Cohesion", Chars, corpus));
            templates = templates.Clusters().Cohesion("Cohesion");
            foreach (var (column, words) in DictionaryColumns(options.Dictionaries.Count).Zip(options.Dictionaries))
            {
                features = features.Append(text.ScoreTransliterationProbability($"{column}Share", Chars, words, corpus));
                templates = templates.Unigrams($"{column}Share", -1, 1);
            }
        }

        return features
            .Append(text.LearnLabelledSpans("Known", Chars).AppendCrossFitted(ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates, options.ToCrfOptions(l2: 8))))
            .Append(text.MapTagsToSpans());
    }

    private static FeatureTemplates TermKnowledge(this FeatureTemplates templates, string prefix) =>
        templates.SpanKnowledge(prefix).Unigrams($"{prefix}Spread", -2, 2).Bigrams($"{prefix}Spread", -1, 1);
}
