namespace TranslitMl.Datasets;

/// <summary>A group of corpus files that are fetched together.</summary>
public sealed class DataSet
{
    private DataSet(string name, string description, string[] files)
    {
        Name = name;
        Description = description;
        Files = [.. files.Select(file => $"{name}/{file}")];
    }

    /// <summary>Every set.</summary>
    public static IReadOnlyList<DataSet> All { get; } =
    [
        new("canon", "Taisho volumes 1-32 and 49-54, unlabelled, with their catalogue",
            ["translations.tsv.gz", "histories.tsv.gz", "catalog.tsv"]),
        new("extraction", "Sentences with their transliterations marked",
            ["samyukta-train.tsv", "samyukta-test.tsv", "lotus-test.tsv", "canon-train.tsv", "canon-dev.tsv"]),
        new("dictionaries", "Headwords of Buddhist dictionaries",
            ["transliterations.txt", "ding-fubao.txt", "nti-reader.txt", "soothill-hodous.txt", "dila-persons.txt"]),
        new("segmentation", "Sentences cut into words", ["train.tsv", "dev.tsv"]),
        new("phonology", "Middle Chinese readings and variant characters",
            ["guangyun.tsv", "kangxi-fanqie.tsv", "variant-characters.tsv"]),
        new("names", "English names with their Chinese forms", ["dict/train.tsv", "cedpane/train.tsv"]),
        new("origins", "Transliterations with their Indic originals", ["train.tsv", "dev.tsv", "test.tsv"]),
        new("entities", "Monks' biographies with persons and places marked", ["gaoseng-zhuan.tsv.gz"]),
        new("tagging", "English chunks and parts of speech", ["conll2000-train.txt.gz", "ewt-train.txt.gz"]),
        new("reordering", "Parallel Chinese and Japanese trees", ["pud.zh.gold.conllu.gz"]),
    ];

    /// <summary>What the tool and the loaders call it.</summary>
    public string Name { get; }

    /// <summary>What it holds.</summary>
    public string Description { get; }

    /// <summary>Its files, relative to the data folder.</summary>
    public IReadOnlyList<string> Files { get; }

    internal static DataSet Named(string name) =>
        All.FirstOrDefault(set => set.Name == name)
        ?? throw new InputException(
            $"there is no data set '{name}'; the sets are {string.Join(", ", All.Select(set => set.Name))}");
}
