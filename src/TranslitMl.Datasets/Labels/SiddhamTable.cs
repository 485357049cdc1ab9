namespace TranslitMl.Datasets.Labels;

/// <summary>Frozen: the Latin letters for each of CBETA's Siddham and Ranjana ids, such as <c>SD-A5A9</c>.</summary>
internal static class SiddhamTable
{
    private const int LettersColumn = 3;

    public static UpstreamFile File => UpstreamSource.Named("gaiji").File("cbeta_sanskrit.csv");

    /// <summary>A sign that CBETA has not read has no letters.</summary>
    public static Dictionary<string, string> Read(UpstreamStore store) => store.ReadLines(File)
        .Select(line => line.Split('\t'))
        .ToDictionary(cells => cells[0], cells => cells.ElementAtOrDefault(LettersColumn) ?? "");
}
