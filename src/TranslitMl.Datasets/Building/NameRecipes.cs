using System.Text.RegularExpressions;
using static TranslitMl.Datasets.DataFile;

namespace TranslitMl.Datasets.Building;

/// <summary>English names with their Chinese forms.</summary>
internal static partial class NameRecipes
{
    public static IEnumerable<Recipe> All =>
    [
        FromDictionary("dict/train", "train", names => Words.Sorted(names.Select(Pair))),
        FromDictionary(
            "dict/train.pinyin", "train", names => Words.Sorted(names.Select(name => Row(Pair(name), name.Pinyin)))),
        FromDictionary("dict/dev", "valid", names => Selection.Pick("dict-dev", names).Select(Pair)),
        FromDictionary("dict/test", "test", names => Words.Sorted(names.Select(Pair))),
        FromDictionary("back/train", "train", names => Selection.Pick("back-train", names).Select(Pair)),
        FromDictionary("back/validation", "valid", names => Selection.Pick("back-validation", names).Select(Pair)),
        FromDictionary("back/test", "test", names => Selection.Pick("back-test", names).Select(Pair)),
        new("names/back/candidates.txt", () => HeldOutFiles, Candidates),
        FromCedPane("train", "train", WithReferences),
        FromCedPane("dev", "dev", WithReferences),
        FromCedPane("test", "test", WithReferences),
        FromCedPane(
            "train.full", "train", forms => forms.Select(form => Row(Pair(form), form.Traditional, form.Pinyin))),
    ];

    private static UpstreamFile[] HeldOutFiles =>
    [
        UpstreamSource.Named("name-dictionary").File("valid.tsv"),
        UpstreamSource.Named("name-dictionary").File("test.tsv"),
    ];

    private static string Pair(Name name) => Row(name.English, name.Chinese);

    private static IEnumerable<string> WithReferences(Name[] forms) =>
        [Row([forms[0].English, .. forms.Select(form => form.Chinese)])];

    private static IEnumerable<string> Candidates(UpstreamStore store) =>
        Selection.Pick("back-candidates", HeldOutFiles.SelectMany(file => ReadDictionary(store, file)))
            .Select(name => name.English);

    private static Recipe FromDictionary(
        string file, string split, Func<IEnumerable<Name>, IEnumerable<string>> write) =>
        Recipe.From($"names/{file}.tsv", "name-dictionary", $"{split}.tsv", (store, input) =>
            write(ReadDictionary(store, input)));

    private static Recipe FromCedPane(string file, string split, Func<Name[], IEnumerable<string>> write) =>
        Recipe.From($"names/cedpane/{file}.tsv", "cedpane", "CedPane-ChinaScribe.txt", (store, input) =>
            Selection.PickGroups($"cedpane-{split}", ReadCedPane(store, input)).SelectMany(write));

    // Upstream puts a space between letters, and between characters.
    private static IEnumerable<Name> ReadDictionary(UpstreamStore store, UpstreamFile file) =>
        from line in store.ReadLines(file).Skip(1)
        let cells = line.Split('\t')
        select new Name(
            string.Concat(cells[0].Split(' ')), string.Concat(cells[1].Split(' ')), Traditional: "", cells[2]);

    /// <summary>A row for each gloss that is one word, perhaps with a note such as "(surname)".</summary>
    private static IEnumerable<Name> ReadCedPane(UpstreamStore store, UpstreamFile file) =>
        from line in store.ReadLines(file)
        let entry = CedictEntry().Match(line).Groups
        from gloss in entry["glosses"].Value.Split('/')
        from word in OneWordGloss().Captured(gloss)
        select new Name(
            word.ToLowerInvariant(),
            entry["simplified"].Value,
            entry["traditional"].Value,
            entry["pinyin"].Value.ToLowerInvariant());

    [GeneratedRegex(@"^(?<traditional>\S+) (?<simplified>\S+) \[(?<pinyin>.*?)\] /(?<glosses>.*)/")]
    private static partial Regex CedictEntry();

    [GeneratedRegex(@"^([A-Za-z]+)(?: \(.*\))?$")]
    private static partial Regex OneWordGloss();

    private sealed record Name(string English, string Chinese, string Traditional, string Pinyin);
}
