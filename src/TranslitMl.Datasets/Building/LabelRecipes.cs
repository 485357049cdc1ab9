using System.Text.RegularExpressions;
using TranslitMl.Datasets.Labels;

namespace TranslitMl.Datasets.Building;

/// <summary>The stand-off labels of <c>datasets/labels</c>, joined to their text.</summary>
internal static partial class LabelRecipes
{
    private static readonly string[] ExtractionFiles =
    [
        "samyukta-train.tsv", "samyukta-test.tsv", "lotus-test.tsv", "canon-train.tsv", "canon-dev.tsv",
        "wider-dev.tsv", "footnotes-test.tsv",
    ];

    public static IEnumerable<Recipe> Extraction =>
    [
        .. ExtractionFiles.Select(Joined),
        Simplified(Joined("canon-dev.tsv")),
        Recipe.From("extraction/karashima-test.txt", "dictionaries", "kumarajiva.ddbc.tei.p5.xml", Transcriptions),
    ];

    /// <summary>Every other file of labels.</summary>
    public static IEnumerable<Recipe> Further => Resources.Under("labels").Except(ExtractionFiles).Select(Joined);

    private static Recipe Joined(string file)
    {
        var labels = Resources.Lines($"labels/{file}");
        return new Recipe(
            $"extraction/{file}",
            () => StandOff.SourcesOf(labels).SelectMany(FrozenTexts.FilesOf),
            store => new StandOff(new FrozenTexts(store)).Join(labels, $"datasets/labels/{file}"));
    }

    private static Recipe Simplified(Recipe traditional) => new(
        traditional.File.Replace(".tsv", ".simplified.tsv", StringComparison.Ordinal),
        traditional.Inputs,
        store =>
        {
            var forms = Resources.Rows("selections/simplified.tsv").ToDictionary(row => row[0], row => row[1]);
            return traditional.Build(store).Select(line => Simplify(line, forms));
        });

    private static string Simplify(string line, Dictionary<string, string> forms) =>
        string.Concat(
            line.EnumerateRunes().Select(character => forms.GetValueOrDefault($"{character}", $"{character}")));

    private static IEnumerable<string> Transcriptions(UpstreamStore store, UpstreamFile glossary) => Selection.Pick(
        "karashima-test",
        Headword().Captured(store.ReadText(glossary)).Select(markup => Words.WithoutTags(markup).Trim()));

    [GeneratedRegex("<orth>(.*?)</orth>", RegexOptions.Singleline)]
    private static partial Regex Headword();
}
