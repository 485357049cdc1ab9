using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;

namespace TranslitMl.Recipes;

/// <summary>Steps and templates that the extraction and segmentation recipes share.</summary>
internal static class RecipeSteps
{
    public const string Chars = "Chars";
    public const string Type = "Type";

    public static FeatureTemplates CharacterWindow => new FeatureTemplates().Unigrams(Chars, -2, 2).Bigrams(Chars, -1, 1).Unigrams(Type, -1, 1).Transitions();

    /// <summary>Characters with their variants folded, their types, and the tags to learn.</summary>
    public static IEstimator<ITransformer> Characters(MLContext ml) => ml.Transforms.Text.SplitIntoCharacters(Chars)
        .Append(ml.Transforms.Text.FoldCharacterVariants(Chars, Chars))
        .Append(ml.Transforms.Text.ClassifyCharacters(Type, Chars))
        .Append(ml.Transforms.Text.MapSpansToTags());

    public static IEstimator<ITransformer> AppendClusters(this IEstimator<ITransformer> steps, MLContext ml, TextCorpus corpus) => steps
        .Append(ml.Transforms.Text.ClusterCharacters("BroadCluster", Chars, corpus, numberOfClusters: 48))
        .Append(ml.Transforms.Text.ClusterCharacters("NarrowCluster", Chars, corpus, numberOfClusters: 200));

    public static FeatureTemplates Clusters(this FeatureTemplates templates) => templates.Unigrams("BroadCluster", -2, 2).Unigrams("NarrowCluster", -1, 1);

    public static string[] DictionaryColumns(int count) => [.. Enumerable.Range(1, count).Select(number => $"Dictionary{number}")];

    public static IEstimator<ITransformer> AppendDictionaries(this IEstimator<ITransformer> steps, MLContext ml, IReadOnlyList<IReadOnlyCollection<string>> dictionaries) =>
        DictionaryColumns(dictionaries.Count).Zip(dictionaries)
            .Aggregate(steps, (chain, dictionary) => chain.Append(ml.Transforms.Text.MatchDictionary(dictionary.First, Chars, dictionary.Second)));

    public static FeatureTemplates Dictionaries(this FeatureTemplates templates, int count) =>
        DictionaryColumns(count).Aggregate(templates, (list, column) => list.Unigrams(column, -1, 1));

    /// <summary>The columns of <c>LearnLabelledSpans</c> or <c>MineSpans</c> that both tasks gain from.</summary>
    public static FeatureTemplates SpanKnowledge(this FeatureTemplates templates, string prefix) => templates
        .Unigrams($"{prefix}Begin", 0, 1).Unigrams($"{prefix}Inside").Unigrams($"{prefix}End", -1, 0)
        .Unigrams($"{prefix}Pair", -1, 2).Unigrams($"{prefix}Rate", -1, 1).Unigrams($"{prefix}Role", -1, 1);

    public static FeatureTemplates Cohesion(this FeatureTemplates templates, string prefix) =>
        templates.Unigrams($"{prefix}Pmi", -1, 2).Unigrams($"{prefix}Left", -1, 1).Unigrams($"{prefix}Right", -1, 1);
}
