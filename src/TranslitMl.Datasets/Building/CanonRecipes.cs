using System.Text.Json;
using TranslitMl.Datasets.Labels;
using static TranslitMl.Datasets.DataFile;

namespace TranslitMl.Datasets.Building;

/// <summary>Unlabelled text, a block a row, and the catalogue of its works.</summary>
internal static class CanonRecipes
{
    // The histories start with volume 49, whose first work this is.
    private const string FirstHistory = "taf/T2026";

    private static readonly string[] CatalogFields =
        ["vol", "title", "byline", "dynasty", "time_from", "time_to", "category"];

    private static readonly string[] Collections = "A B C D F G GA GB I J K L M N P S T TX U X Y ZS ZW".Split(' ');

    public static IEnumerable<Recipe> Canon =>
    [
        Texts("canon/translations.tsv.gz", () => Works.Where(name => !IsHistory(name))),
        Texts("canon/histories.tsv.gz", () => Works.Where(IsHistory)),
        new("canon/catalog.tsv", () => [Metadata, .. Works.SelectMany(FrozenTexts.FilesOf)], Catalog),
    ];

    public static IEnumerable<Recipe> AllCollections =>
        Collections.Select(collection => Texts($"cbeta/{collection}.tsv.gz", () => TextsOf(collection)));

    private static IReadOnlyList<string> Works => FrozenTexts.Names("taf/");

    private static UpstreamFile Metadata => UpstreamSource.Named("metadata").File("work-info/T.json");

    private static bool IsHistory(string name) => string.CompareOrdinal(name, FirstHistory) >= 0;

    // The copy of P5a predates Taixu's works, TX.
    private static IEnumerable<string> TextsOf(string collection)
    {
        var prefix = collection == "TX" ? "bm/TX" : $"p5a/{collection}";
        return FrozenTexts.Names(prefix).Where(name => char.IsAsciiDigit(name[prefix.Length]));
    }

    private static Recipe Texts(string file, Func<IEnumerable<string>> names) =>
        new(file, () => names().SelectMany(FrozenTexts.FilesOf), store => Blocks(new FrozenTexts(store), names()));

    private static IEnumerable<string> Blocks(FrozenTexts texts, IEnumerable<string> names)
    {
        yield return "work\tjuan\tline\tkind\ttext";
        foreach (var name in names)
        {
            var work = FrozenTexts.WorkOf(name);
            foreach (var block in texts.Read(name).Blocks)
            {
                yield return Row(work, $"{block.Fascicle}", block.Line, block.Kind, block.Text);
            }
        }
    }

    private static IEnumerable<string> Catalog(UpstreamStore store)
    {
        using var metadata = JsonDocument.Parse(store.Open(Metadata));
        var texts = new FrozenTexts(store);
        yield return "work\tvol\ttitle\tbyline\tdynasty\tfrom\tto\tcategory\tchars\than_chars\thas_comma\tin_file";
        foreach (var name in Works)
        {
            var work = FrozenTexts.WorkOf(name);
            if (!metadata.RootElement.TryGetProperty(work, out var entry))
            {
                // The parts of a long work, such as T0220d, share one entry.
                entry = metadata.RootElement.GetProperty(work[..^1]);
            }

            var text = string.Concat(texts.Read(name).Blocks.Select(block => block.Text));
            yield return Row([
                work,
                .. CatalogFields.Select(field => entry.TryGetProperty(field, out var value) ? value.ToString() : ""),
                $"{text.EnumerateRunes().Count()}",
                $"{Words.CountHan(text)}",
                text.Contains('，') ? "1" : "0",
                IsHistory(name) ? "histories_lexica_T49-T54" : "translations_T01-T32",
            ]);
        }
    }
}
