using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Tests;

/// <summary>Reads through the public API, which finds the package by itself, and keeps the warnings.</summary>
public abstract class Reading
{
    protected List<InputWarning> Warnings { get; } = [];

    protected ReadingOptions Options => new() { OnWarning = Warnings.Add };

    protected List<Passage> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    protected List<Passage> Read((string Name, string Text)[] parts) => Read(DocumentSamples.Zip(parts));

    protected List<Passage> Read(byte[] bytes) => [.. Passages.Read(new MemoryStream(bytes), "file", Options)];

    protected IReadOnlyList<string> ReadList(byte[] bytes)
    {
        using var folder = new TemporaryFolder();
        return WordList.ReadChinese(folder.Write("list", bytes), Options);
    }
}

internal static class PassageLists
{
    /// <summary>The texts with | between them.</summary>
    public static string Texts(this IEnumerable<Passage> passages) => string.Join('|', passages);

    public static string Locations(this IEnumerable<Passage> passages) =>
        string.Join('|', passages.Select(passage => passage.Location));
}
