using System.Text.Json;
using static TranslitMl.Datasets.DataFile;

namespace TranslitMl.Datasets.Building;

/// <summary>English tagging corpora, and the parallel treebanks of pre-reordering.</summary>
internal static class TreebankRecipes
{
    private const string SentenceId = "# sent_id = ";

    // The columns of CoNLL-U.
    private const int Id = 0;
    private const int Form = 1;
    private const int Upos = 3;
    private const int Xpos = 4;

    public static IEnumerable<Recipe> Tagging =>
    [
        Recipe.Copy("tagging/conll2000-train.txt.gz", "conll2000", "train.txt"),
        Recipe.Copy("tagging/conll2000-test.txt.gz", "conll2000", "test.txt"),
        Ewt("train"),
        Ewt("dev"),
        Ewt("test"),
    ];

    public static IEnumerable<Recipe> Reordering =>
    [
        Recipe.Copy("reordering/pud.zh.gold.conllu.gz", "pud-chinese", ".conllu"),
        Recipe.Copy("reordering/pud.ja.conllu.gz", "pud-japanese", ".conllu"),
        new("reordering/pud.zh-ja.alignments.tsv", () => UpstreamSource.Named("pud-alignments").Files, Alignments),
    ];

    private static Recipe Ewt(string split) =>
        new($"tagging/ewt-{split}.txt.gz", () => UpstreamSource.Named("ewt").Files, store => TaggedWords(store, split));

    /// <summary>
    /// Each word with its XPOS and UPOS. Comments, multiword tokens and empty nodes have no plain number.
    /// </summary>
    private static IEnumerable<string> TaggedWords(UpstreamStore store, string split)
    {
        var ewt = UpstreamSource.Named("ewt");
        return from document in store.ReadLines(ewt.File($"files.{split}"))
               where document.Length > 0
               from line in store.ReadLines(ewt.File($"sources/{document}"))
               let cells = line.Split('\t')
               where cells[Id].All(char.IsAsciiDigit)
               select line.Length == 0 ? "" : Row(cells[Form], cells[Xpos], cells[Upos]);
    }

    /// <summary>Links a Chinese and a Japanese word wherever both are aligned with one English word.</summary>
    private static IEnumerable<string> Alignments(UpstreamStore store)
    {
        var japanese = ReadAlignments(store, "jp").ToDictionary();
        var chinese = ReadAlignments(store, "zh").Where(sentence => japanese.ContainsKey(sentence.Id));
        yield return "sent_id\tlinks";
        foreach (var (id, chineseWords) in chinese)
        {
            var links =
                from english in chineseWords.Keys
                where IsWord(english)
                from source in Numbers(chineseWords[english])
                from target in Numbers(japanese[id].GetValueOrDefault(english, []))
                orderby source, target
                select $"{source}-{target}";
            yield return Row(id, string.Join(' ', links.Distinct()));
        }

        // Upstream writes X for no word.
        static bool IsWord(string id) => id.All(char.IsAsciiDigit);

        static IEnumerable<int> Numbers(string[] ids) => ids.Where(IsWord).Select(int.Parse);
    }

    private static IEnumerable<(string Id, Dictionary<string, string[]> Links)> ReadAlignments(
        UpstreamStore store, string language)
    {
        var source = UpstreamSource.Named("pud-alignments");
        var ids = store.ReadLines(source.File($"en-{language}/target.conllu"))
            .Where(line => line.StartsWith(SentenceId, StringComparison.Ordinal))
            .Select(line => line[SentenceId.Length..]);
        var json = store.Open(source.File($"en-{language}/alignment.json"));
        return ids.Zip(JsonSerializer.Deserialize<List<Dictionary<string, string[]>>>(json)!);
    }
}
