namespace TranslitMl.Survey;

/// <summary>Reads the files that are embedded in this library.</summary>
internal static class Resources
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>The cells of each row below a table's header.</summary>
    public static IEnumerable<string[]> ReadRows(string name) =>
        Read(name).Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split('\t'));
}
