using System.IO.Compression;

namespace TranslitMl.Datasets;

/// <summary>A folder of upstream files as <c>OWNER/REPO/COMMIT/PATH</c>. Each is checked whenever it is read.</summary>
internal sealed class UpstreamStore(string folder)
{
    /// <summary>The store that fetching into a data folder fills.</summary>
    public static UpstreamStore Within(string dataFolder) => new(Path.Join(dataFolder, "upstream"));

    public string PathOf(UpstreamFile file) => Path.Join(folder, file.Address);

    /// <summary>Whether the file is there, unaltered.</summary>
    public bool Holds(UpstreamFile file) => File.Exists(PathOf(file)) && file.Matches(File.ReadAllBytes(PathOf(file)));

    /// <summary>The file's content, unpacked if it is gzipped.</summary>
    public Stream Open(UpstreamFile file)
    {
        var path = PathOf(file);
        if (!File.Exists(path))
        {
            throw new InputException(path, null, "this file has not been fetched; see 'translit data list'");
        }

        var content = File.ReadAllBytes(path);
        if (!file.Matches(content))
        {
            throw new InputException(path, null, "this file differs from the one in the manifest; fetch it again");
        }

        var stream = new MemoryStream(content);
        var isCompressed = file.Path.EndsWith(".gz", StringComparison.Ordinal);
        return isCompressed ? new GZipStream(stream, CompressionMode.Decompress) : stream;
    }

    public string ReadText(UpstreamFile file)
    {
        using var reader = new StreamReader(Open(file));
        return reader.ReadToEnd();
    }

    public IEnumerable<string> ReadLines(UpstreamFile file)
    {
        using var reader = new StreamReader(Open(file));
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
