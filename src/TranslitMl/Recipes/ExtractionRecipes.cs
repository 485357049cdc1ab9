using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Phonology;
using TranslitMl.Recipes.SelfTraining;
using TranslitMl.Trainers;
using static TranslitMl.Recipes.RecipeSteps;

namespace TranslitMl.Recipes;

/// <summary>Which language models of the term list the pipeline of Wang et al. (2014) uses.</summary>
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
        MLContext ml,
        IReadOnlyCollection<string> transliterations,
        TextCorpus canon,
        LanguageModels languageModels = LanguageModels.Characters,
        MiddleChinese? readings = null)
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

        var options = new CrfOptions { Scheme = TaggingScheme.Bio, ClauseColumnName = "Clauses" };
        return features
            .Append(text.MapSpansToTags(scheme: TaggingScheme.Bio))
            .Append(ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, columns, options))
            .Append(text.MapTagsToSpans());
    }

    /// <summary>
    /// Our most accurate pipeline, for traditional, simplified and unpunctuated text. With a corpus,
    /// <see cref="Supervised"/> tags it, and a quick CRF learns from the gold labels how far to trust the terms, pairs
    /// and characters that were found. Where the rows or the options have mantras, it learns to find those too.
    /// </summary>
    /// <example>
    /// <code>
    /// var options = new RecipeOptions { Corpus = TextCorpus.Load("corpus") };
    /// var model = ExtractionRecipes.Best(ml, options).Fit(ml.Data.LoadMarkedText("labels.tsv"));
    /// </code>
    /// </example>
    /// <exception cref="ArgumentException">The options hold a glossary but no corpus.</exception>
    public static IEstimator<ITransformer> Best(MLContext ml, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        if (options?.Corpus is not { } corpus)
        {
            return Supervised(ml, options);
        }

        var steps = new ProseEstimator(ml, mantras => new SelfTrainingEstimator(ml, options, corpus, mantras), options);
        return WarningEstimator.ForTerms(ml, steps, options);
    }

    /// <summary>
    /// One B/I/O/E/S CRF over the characters, their sounds, cross-fitted knowledge of the labelled terms, the
    /// dictionaries, and the corpus's statistics. The model holds the dictionaries.
    /// </summary>
    /// <exception cref="ArgumentException">The options hold a glossary.</exception>
    public static IEstimator<ITransformer> Supervised(MLContext ml, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        options ??= new RecipeOptions();
        if (options.Glossary.Count > 0)
        {
            throw new ArgumentException(
                "A glossary corrects what is mined, so only Best with a corpus takes one.", nameof(options));
        }

        var teacher = TeacherRecipe.Of(ml, options);
        var steps = Characters(ml, options, hanOrNot: true)
            .Append(teacher.Fixed)
            .Append(teacher.FromLabels.AppendCrossFitted(teacher.Crf))
            .Append(ml.Transforms.Text.MapTagsToSpans());
        return WarningEstimator.ForTerms(ml, new ProseEstimator(ml, _ => steps, options), options);
    }

    /// <summary>
    /// Adapts a fitted extractor, such as the shipped one, to the rows that this is fitted on. It learns their terms
    /// and conventions, and keeps what it knew of other text. Mark every term in those rows, not only the corrected
    /// ones. Marked mantras are left out, and the model finds mantras as it did before.
    /// </summary>
    /// <example>
    /// <code>var mine = ExtractionRecipes.Adapt(ml, Pretrained.Extractor().Model).Fit(corrected);</code>
    /// </example>
    /// <param name="ml">The context.</param>
    /// <param name="extractor">The fitted extractor, which is not changed.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The model is not an extractor.</exception>
    /// <exception cref="ArgumentException">The options hold more to learn from, such as a glossary.</exception>
    public static IEstimator<ITransformer> Adapt(MLContext ml, ITransformer extractor, RecipeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        var steps = Adaptation.Of(ml, new TransliterationExtractor(extractor).Model, options ?? new RecipeOptions());
        return new ProseEstimator(ml, _ => steps, options: null);
    }
}
