using System.IO.Compression;

namespace TranslitMl.Benchmarks;

/// <summary>One of the papers' feature sets in CRF++'s format, unpacked into a folder.</summary>
internal sealed class Workload
{
    private readonly TemporaryFolder _folder;

    public Workload(string name, TemporaryFolder folder)
    {
        (Name, _folder) = (name, folder);
        using var text = new StreamReader(new GZipStream(System.IO.File.OpenRead(Repository.Shared($"reference/workloads/{name}.data.gz")), CompressionMode.Decompress));
        Text = text.ReadToEnd().TrimEnd('\n') + "\n\n";
        Data = folder.Write($"{name}.data", Text);
        Tokens = Sequences().Sum(sequence => sequence.Length);
    }

    public static string[] Names { get; } = ["extraction", "segmentation"];

    public string Name { get; }

    public string Text { get; }

    public string Data { get; }

    public string Template => Repository.Shared($"reference/workloads/{Name}.template");

    public int Tokens { get; }

    public string File(string suffix) => _folder.File($"{Name}.{suffix}");

    public IEnumerable<string[][]> Sequences() =>
        Text.Split("\n\n", StringSplitOptions.RemoveEmptyEntries).Select(sequence => Array.ConvertAll(sequence.Split('\n'), line => line.Split('\t')));

    /// <summary>The data repeated to at least this many tokens.</summary>
    public (string Path, int Tokens) Repeat(int tokens)
    {
        var copies = (tokens + Tokens - 1) / Tokens;
        return (_folder.Write($"{Name}.long", string.Concat(Enumerable.Repeat(Text, copies))), copies * Tokens);
    }

    public string Write(string suffix, IEnumerable<IEnumerable<IEnumerable<string>>> sequences) =>
        _folder.Write($"{Name}.{suffix}", string.Concat(sequences.Select(sequence => string.Concat(sequence.Select(row => string.Join('\t', row) + "\n")) + "\n")));
}
