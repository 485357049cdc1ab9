namespace TranslitMl.Datasets;

/// <summary>
/// The files of the repository's <c>datasets</c> folder that this assembly carries, by their paths in it.
/// </summary>
internal static class Resources
{
    // A build on Windows puts backslashes into the names.
    private static readonly Dictionary<string, string> StoredNames = typeof(Resources).Assembly
        .GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>The paths of the files under a folder, relative to it.</summary>
    public static IEnumerable<string> Under(string folder) => StoredNames.Keys
        .Where(path => path.StartsWith($"{folder}/", StringComparison.Ordinal))
        .Select(path => path[(folder.Length + 1)..])
        .Order(StringComparer.Ordinal);

    public static Stream Open(string path) => typeof(Resources).Assembly.GetManifestResourceStream(StoredNames[path])!;

    public static IEnumerable<string> Lines(string path)
    {
        using var reader = new StreamReader(Open(path));
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    /// <summary>The cells of a tab-separated file, below its header.</summary>
    public static List<string[]> Rows(string path) => [.. Lines(path).Skip(1).Select(line => line.Split('\t'))];
}
