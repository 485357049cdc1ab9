using TranslitMl.Datasets.Building;

namespace TranslitMl.Datasets;

/// <summary>A group of corpus files that are fetched together.</summary>
public sealed class DataSet
{
    /// <summary>The name that stands for every set but the very large <c>cbeta</c>.</summary>
    internal const string Everything = "all";

    private const string WholeOfCbeta = "cbeta";

    private DataSet(string name, string description, IEnumerable<Recipe> recipes, params string[] needs)
    {
        Name = name;
        Description = description;
        Recipes = [.. recipes];
        Files = [.. Recipes.Select(recipe => recipe.File)];
        Needs = needs;
    }

    /// <summary>Every set.</summary>
    public static IReadOnlyList<DataSet> All { get; } = [.. Define().Where(set => set.Files.Count > 0)];

    /// <summary>What the tool and the loaders call it.</summary>
    public string Name { get; }

    /// <summary>What it holds.</summary>
    public string Description { get; }

    /// <summary>Its files, relative to the data folder.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>The sets that its experiments also read. Fetching it brings them.</summary>
    public IReadOnlyList<string> Needs { get; }

    /// <summary>The repositories that it is built from, with their licences.</summary>
    public IReadOnlyList<UpstreamSource> Sources => [.. Inputs.Select(file => file.Source).Distinct()];

    /// <summary>The size of its upstream files, as far as the manifest knows it.</summary>
    public long DownloadBytes => Inputs.Sum(file => file.Bytes ?? 0);

    internal IReadOnlyList<Recipe> Recipes { get; }

    private IEnumerable<UpstreamFile> Inputs => Recipes.SelectMany(recipe => recipe.Inputs()).Distinct();

    internal static DataSet Named(string name) =>
        All.FirstOrDefault(set => set.Name == name)
        ?? throw new InputException(
            $"there is no data set '{name}'; the sets are {string.Join(", ", All.Select(set => set.Name))}");

    /// <summary>The sets of these names, then those that they need.</summary>
    internal static List<DataSet> WithNeeds(IEnumerable<string> names)
    {
        var named = names
            .SelectMany(name => name == Everything ? All.Where(set => set.Name != WholeOfCbeta) : [Named(name)])
            .ToList();
        return [.. named.Concat(named.SelectMany(set => set.Needs).Select(Named)).Distinct()];
    }

    private static DataSet[] Define() =>
    [
        new("canon", "Taisho volumes 1-32 and 49-54, unlabelled, with their catalogue", CanonRecipes.Canon),
        new("dictionaries", "Headwords of Buddhist dictionaries", DictionaryRecipes.All),
        new("phonology", "Middle Chinese readings and variant characters", PhonologyRecipes.All),
        new(
            "extraction",
            "Sentences with their transliterations marked",
            LabelRecipes.Extraction,
            needs: ["canon", "dictionaries", "phonology"]),
        new("more-labels", "Further passages with their transliterations and mantras marked", LabelRecipes.Further),
        new("segmentation", "Sentences cut into words", SegmentedRecipes.All, needs: ["canon", "dictionaries"]),
        new("names", "English names with their Chinese forms", NameRecipes.All),
        new(
            "origins",
            "Transliterations with their originals; Sanskrit and Pali words",
            [.. OriginRecipes.All, .. LexiconRecipes.All]),
        new("entities", "Monks' biographies with persons and places marked", EntityRecipes.All),
        new("tagging", "English chunks and parts of speech", TreebankRecipes.Tagging),
        new("reordering", "Parallel Chinese and Japanese trees, aligned", TreebankRecipes.Reordering),
        new(WholeOfCbeta, "Every collection of CBETA, unlabelled; not part of 'all'", CanonRecipes.AllCollections),
    ];
}
