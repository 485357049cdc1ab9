using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Features;
using TranslitMl.Interop;
using static TranslitMl.Recipes.RecipeSteps;

namespace TranslitMl.Recipes;

/// <summary>
/// The three parts of the extractor that uses everything: the supervised one, which also tags the corpus.
/// </summary>
/// <param name="Fixed">Features that do not depend on the labels. They read the folded characters.</param>
/// <param name="FromLabels">Features that do, and so must be cross-fitted.</param>
/// <param name="Crf">The CRF over both.</param>
internal sealed record TeacherRecipe(
    IEstimator<ITransformer> Fixed, IEstimator<ITransformer> FromLabels, TeacherCrf Crf)
{
    public const string Sound = "Sound";

    /// <summary>
    /// Mining counts each span by its confidence, down to this, so that a name unclear everywhere still adds up.
    /// </summary>
    public const float LeastMinedConfidence = 0.1f;

    public static TeacherRecipe Of(MLContext ml, RecipeOptions options)
    {
        var text = ml.Transforms.Text;
        var dictionaries = options.Dictionaries;
        var features = text.ClassifySounds(Sound, Chars).AppendDictionaries(ml, dictionaries);
        var templates = CharacterWindow.Unigrams(Sound, -1, 1)
            .Dictionaries(dictionaries.Count)
            .TermKnowledge("Known")
            .OwnFeatures(options);
        if (options.Corpus is { } corpus)
        {
            features = features.AppendClusters(ml, corpus)
                .Append(text.ScoreCohesion("Cohesion", Chars, corpus))
                .Append(text.ScoreRecurrence("Recurrence", Chars, corpus));
            templates = templates.Clusters().Cohesion("Cohesion").Unigrams("Recurrence", -1, 2)
                .Conjunction(("KnownSpread", 0), ("CohesionPmi", 0)).Conjunction(("KnownSpread", 0), ("CohesionPmi", 1))
                .Conjunction(("KnownSpread", 0), ("Recurrence", 0)).Conjunction(("KnownSpread", 0), ("Recurrence", 1));
            features = AppendShares(ml, features, dictionaries, corpus);
            templates = WithShares(templates, dictionaries.Count);
        }

        IEstimator<ITransformer> fromLabels = text.LearnLabelledSpans("Known", Chars);
        if (dictionaries.Count > 0)
        {
            fromLabels = fromLabels.Append(MineHeadwords(ml, "Listed", options));
            templates = templates.TermKnowledge("Listed");
        }

        return new TeacherRecipe(features, fromLabels, new TeacherCrf(ml, templates, options));
    }

    /// <summary>
    /// Dictionaries mix transliterations with translations and compounds. A plain CRF picks them out.
    /// </summary>
    private static LearningEstimator<SpanKnowledgeTransformer> MineHeadwords(
        MLContext ml, string column, RecipeOptions options)
    {
        var text = ml.Transforms.Text;
        var headwords = new TextCorpus(options.Dictionaries.SelectMany(words => words).Distinct());
        var templates = WithShares(CharacterWindow, options.Dictionaries.Count);
        var teacher = AppendShares(ml, Characters(ml, options: null, hanOrNot: true), options.Dictionaries, headwords)
            .Append(ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates, options.ToCrfOptions(l2: 1)))
            .Append(text.MapTagsToSpans(LeastMinedConfidence));
        return text.MineSpans(column, Chars, teacher, headwords, minimumCount: 1, options.NumberOfThreads);
    }

    /// <summary>For each dictionary, how much of a character's use in a corpus is within its headwords.</summary>
    private static IEstimator<ITransformer> AppendShares(
        MLContext ml,
        IEstimator<ITransformer> steps,
        IReadOnlyList<IReadOnlyCollection<string>> dictionaries,
        TextCorpus corpus)
    {
        foreach (var (column, words) in DictionaryColumns(dictionaries.Count).Zip(dictionaries))
        {
            steps = steps.Append(
                ml.Transforms.Text.ScoreTransliterationProbability($"{column}Share", Chars, words, corpus));
        }

        return steps;
    }

    private static FeatureTemplates WithShares(FeatureTemplates templates, int dictionaries) =>
        DictionaryColumns(dictionaries).Aggregate(templates, (list, column) => list.Unigrams($"{column}Share", -1, 1));
}
