using System.Text;

namespace TranslitMl.Text;

/// <summary>The embedded tables that pipelines/phonology-tables.cs generates.</summary>
internal static class EmbeddedTables
{
    /// <summary>One past the last scalar that any table lists.</summary>
    public const int ScalarLimit = 0x32400;

    public static string Read(string name)
    {
        using var stream = typeof(EmbeddedTables).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    public static string[] ReadLines(string name) => Read(name).Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
