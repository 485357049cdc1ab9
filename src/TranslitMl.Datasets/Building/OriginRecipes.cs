using TranslitMl.Datasets.Labels;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// Transliterations with their originals. The tables in <c>datasets/selections</c> hold no word, only where it stands
/// upstream: see <see cref="Excerpts"/>.
/// </summary>
internal static class OriginRecipes
{
    private const string SiddhamKind = "siddham";

    public static IEnumerable<Recipe> All =>
    [
        Table("train"),
        Table("dev"),
        Table("test"),
        Table("karashima-test"),
        Table("pairs"),
        Table("mantra-words"),
        new("origins/candidates.txt", () => InputsOf("candidates"), store => Filled(store, "candidates").Skip(1)),
        new("origins/mantras.tsv", () => InputsOf("mantras"), Mantras),
    ];

    private static Recipe Table(string name) =>
        new($"origins/{name}.tsv", () => InputsOf(name), store => Filled(store, name));

    private static IEnumerable<string> Selected(string name) => Resources.Lines($"selections/origins-{name}.tsv");

    private static IEnumerable<UpstreamFile> InputsOf(string name) => Excerpts.FilesQuotedIn(Selected(name));

    private static IEnumerable<string> Filled(UpstreamStore store, string name)
    {
        var excerpts = new Excerpts(store);
        var chineseColumn = Array.IndexOf(Selected(name).First().Split('\t'), "chinese");
        foreach (var line in Selected(name))
        {
            var cells = line.Split('\t');
            yield return DataFile.Row(cells.Select((cell, column) =>
                column == chineseColumn ? excerpts.FillChinese(cell) : excerpts.FillIndic(cell)));
        }
    }

    /// <summary>A phrase is either a run of syllables beside their Siddham, or the words of a footnote.</summary>
    private static IEnumerable<string> Mantras(UpstreamStore store)
    {
        var excerpts = new Excerpts(store);
        foreach (var line in Selected("mantras"))
        {
            if (line.Split('\t') is not [var work, var place, var chinese, var indic, var kind, var run])
            {
                throw new InvalidOperationException($"The selection of mantras has a faulty row: {line}");
            }

            if (kind != SiddhamKind)
            {
                yield return DataFile.Row(
                    work, place, excerpts.FillChinese(chinese), excerpts.FillIndic(indic), kind, run);
                continue;
            }

            var syllables = excerpts.QuoteSyllables(run);
            yield return DataFile.Row(
                work,
                place,
                string.Concat(syllables.Select(syllable => syllable.Chinese)),
                string.Concat(syllables.Select(syllable => syllable.Indic)),
                kind,
                string.Join(' ', syllables.Select(syllable => $"{syllable.Chinese}={syllable.Indic}")));
        }
    }
}
