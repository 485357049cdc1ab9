using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;

namespace TranslitMl.Recipes;

/// <summary>Steps and templates that the extraction and segmentation recipes share.</summary>
internal static class RecipeSteps
{
    public const string Chars = "Chars";
    public const string Type = "Type";

    public static FeatureTemplates CharacterWindow =>
        new FeatureTemplates().Unigrams(Chars, -2, 2).Bigrams(Chars, -1, 1).Unigrams(Type, -1, 1).Transitions();

    /// <summary>
    /// The user's features, characters with their variants folded, their types, and the tags to learn.
    /// </summary>
    /// <param name="ml">The context.</param>
    /// <param name="options">The user's features, if any.</param>
    /// <param name="hanOrNot">
    /// Whether digits and letters are of one type with punctuation. An extractor then keeps them out of its terms even
    /// if its training text has none.
    /// </param>
    public static IEstimator<ITransformer> Characters(MLContext ml, RecipeOptions? options, bool hanOrNot)
    {
        var hasFeatures = options?.Features is not null;
        var hasFeatureNames = options?.FeatureColumnNames.Count > 0;
        if (hasFeatures != hasFeatureNames)
        {
            throw new ArgumentException("Features and FeatureColumnNames go together.", nameof(options));
        }

        var text = ml.Transforms.Text;
        IEstimator<ITransformer> steps = text.SplitIntoCharacters(Chars);
        if (options?.Features is { } own)
        {
            steps = steps.Append(own);
        }

        steps = steps.Append(text.FoldCharacterVariants(Chars, Chars));
        steps = hanOrNot
            ? steps.Append(text.FlagHanCharacters(Type, Chars))
            : steps.Append(text.ClassifyCharacters(Type, Chars));
        return steps.Append(text.MapSpansToTags());
    }

    public static FeatureTemplates OwnFeatures(this FeatureTemplates templates, RecipeOptions options) =>
        templates.Neighbours(options.FeatureColumnNames);

    public static IEstimator<ITransformer> AppendClusters(
        this IEstimator<ITransformer> steps, MLContext ml, TextCorpus corpus) => steps
        .Append(ml.Transforms.Text.ClusterCharacters("BroadCluster", Chars, corpus, numberOfClusters: 48))
        .Append(ml.Transforms.Text.ClusterCharacters("NarrowCluster", Chars, corpus, numberOfClusters: 200));

    public static FeatureTemplates Clusters(this FeatureTemplates templates) =>
        templates.Unigrams("BroadCluster", -2, 2).Unigrams("NarrowCluster", -1, 1);

    public static string[] DictionaryColumns(int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"Dictionary{number}")];

    public static IEstimator<ITransformer> AppendDictionaries(
        this IEstimator<ITransformer> steps, MLContext ml, IReadOnlyList<IReadOnlyCollection<string>> dictionaries)
    {
        foreach (var (column, words) in DictionaryColumns(dictionaries.Count).Zip(dictionaries))
        {
            steps = steps.Append(ml.Transforms.Text.MatchDictionary(column, Chars, words));
        }

        return steps;
    }

    public static FeatureTemplates Dictionaries(this FeatureTemplates templates, int count) =>
        templates.Neighbours(DictionaryColumns(count));

    /// <summary>The columns of <c>LearnLabelledSpans</c> or <c>MineSpans</c> that both tasks gain from.</summary>
    public static FeatureTemplates SpanKnowledge(this FeatureTemplates templates, string prefix) => templates
        .Unigrams($"{prefix}Begin", 0, 1)
        .Unigrams($"{prefix}Inside")
        .Unigrams($"{prefix}End", -1, 0)
        .Unigrams($"{prefix}Pair", -1, 2)
        .Unigrams($"{prefix}Rate", -1, 1)
        .Unigrams($"{prefix}Role", -1, 1);

    /// <summary>For terms, a wider window tells a name from its Chinese surroundings.</summary>
    public static FeatureTemplates TermKnowledge(this FeatureTemplates templates, string prefix) =>
        templates.SpanKnowledge(prefix).Unigrams($"{prefix}Spread", -4, 4).Bigrams($"{prefix}Spread", -1, 1);

    public static FeatureTemplates Cohesion(this FeatureTemplates templates, string prefix) =>
        templates.Unigrams($"{prefix}Pmi", -1, 2).Unigrams($"{prefix}Left", -1, 1).Unigrams($"{prefix}Right", -1, 1);

    /// <summary>Each of these columns at a character and on either side of it.</summary>
    private static FeatureTemplates Neighbours(this FeatureTemplates templates, IEnumerable<string> columns)
    {
        foreach (var column in columns)
        {
            templates = templates.Unigrams(column, -1, 1);
        }

        return templates;
    }
}
