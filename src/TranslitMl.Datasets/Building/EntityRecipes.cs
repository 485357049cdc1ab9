using TranslitMl.Datasets.Labels;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// DILA's biographies of monks and nuns, a sentence a row, with <c>[name|person]</c> and <c>[name|place]</c>.
/// </summary>
internal static class EntityRecipes
{
    public static IEnumerable<Recipe> All =>
    [
        Collection("gaoseng-zhuan", "T2059", "Liang_GSZ"),
        Collection("xu-gaoseng-zhuan", "T2060", "Tang_GSZ"),
        Collection("song-gaoseng-zhuan", "T2061", "Song_GSZ"),
        Collection("ming-gaoseng-zhuan", "T2062", "Ming_GSZ"),
        Collection("biqiuni-zhuan", "T2063", "biQiuNi"),
        Collection("chu-sanzang-jiji", "T2145", "chuSanZangJiJi"),
        Collection("mingseng-zhuan-chao", "X1523", "Mingsengzhuanchao"),
    ];

    private static Recipe Collection(string name, string work, string folder) => new(
        $"entities/{name}.tsv.gz",
        () => [RareCharacterTable.File, .. FilesIn(folder)],
        store => Rows(store, work, folder));

    private static IEnumerable<UpstreamFile> FilesIn(string folder) =>
        UpstreamSource.Named("biographies").Files
            .Where(file => file.Path.StartsWith($"{folder}/", StringComparison.Ordinal));

    private static IEnumerable<string> Rows(UpstreamStore store, string work, string folder)
    {
        var rareCharacters = new RareCharacterTable(store.Open(RareCharacterTable.File));
        yield return "work\ttext\tids\tsection\tkind";
        foreach (var file in FilesIn(folder))
        {
            var biography = new Biography(work, Path.GetFileNameWithoutExtension(file.Path), rareCharacters);
            foreach (var row in biography.Read(store.Open(file)))
            {
                yield return row;
            }
        }
    }
}
