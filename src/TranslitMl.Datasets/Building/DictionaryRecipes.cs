using System.Text.Json;
using System.Text.RegularExpressions;

namespace TranslitMl.Datasets.Building;

/// <summary>The dictionaries' headwords of two or more Han characters.</summary>
internal static partial class DictionaryRecipes
{
    public static IEnumerable<Recipe> All =>
    [
        new("dictionaries/transliterations.txt", () => [File("dfb.json.gz"), File("fymyj.json")], Transliterations),
        Recipe.From("dictionaries/ding-fubao.txt", "dictionaries", "dfb.json.gz", JsonHeadwords),
        Recipe.From("dictionaries/dila-persons.txt", "dictionaries", "DILApersonAuthorityIndex.json", JsonHeadwords),
        Recipe.From("dictionaries/soothill-hodous.txt", "dictionaries", "soothill-hodous.tei.p5.xml", TeiHeadwords),
        new("dictionaries/nti-reader.txt", () => UpstreamSource.Named("nti").Files, NtiHeadwords),
    ];

    private static UpstreamFile File(string ending) => UpstreamSource.Named("dictionaries").File(ending);

    private static IEnumerable<string> Transliterations(UpstreamStore store) => Selection.Pick(
        "transliterations",
        Words.Sorted([.. JsonHeadwords(store, File("dfb.json.gz")), .. JsonHeadwords(store, File("fymyj.json"))]));

    private static IEnumerable<string> JsonHeadwords(UpstreamStore store, UpstreamFile file)
    {
        using var entries = JsonDocument.Parse(store.Open(file));
        return Headwords([.. entries.RootElement.EnumerateObject().Select(entry => entry.Name)]);
    }

    private static IEnumerable<string> TeiHeadwords(UpstreamStore store, UpstreamFile file) =>
        Headwords(Form().Captured(store.ReadText(file)));

    // The columns are an id, the simplified form, and the traditional form or \N where that is the same.
    private static IEnumerable<string> NtiHeadwords(UpstreamStore store)
    {
        var traditionalForms = UpstreamSource.Named("nti").Files
            .SelectMany(store.ReadLines)
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split('\t'))
            .Where(cells => cells.Length >= 3)
            .Select(cells => cells[2] == @"\N" ? cells[1] : cells[2]);
        return Headwords(traditionalForms);
    }

    private static IEnumerable<string> Headwords(IEnumerable<string> forms) =>
        Words.Sorted(forms.Where(form => Words.CountHan(form) > 1 && form.EnumerateRunes().All(Words.IsHan)));

    [GeneratedRegex("<form>(.*?)</form>")]
    private static partial Regex Form();
}
