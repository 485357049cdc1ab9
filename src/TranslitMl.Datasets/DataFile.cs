using System.IO.Compression;
using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Datasets;

/// <summary>
/// Writes a file of the data folder, whole or not at all: UTF-8, LF, and gzipped if its name says so.
/// </summary>
internal static class DataFile
{
    public static void Write(string path, IEnumerable<string> lines)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        SafeFile.Write(path, stream =>
        {
            var isCompressed = path.EndsWith(".gz", StringComparison.Ordinal);
            var bytes = isCompressed ? new GZipStream(stream, CompressionLevel.Optimal) : stream;
            using var writer = new StreamWriter(bytes, new UTF8Encoding(false), bufferSize: 1 << 16);
            foreach (var line in lines)
            {
                writer.Write(line);
                writer.Write('\n');
            }
        });
    }

    /// <summary>A line of tab-separated cells.</summary>
    public static string Row(params IEnumerable<string> cells) => string.Join('\t', cells);
}
