using System.Globalization;

namespace TranslitMl.Datasets;

/// <summary>A public repository, at the commit that the corpora are built from.</summary>
public sealed class UpstreamSource
{
    private static readonly Dictionary<string, UpstreamSource> ByName = Resources.Rows("sources.tsv")
        .ToDictionary(row => row[0], row => new UpstreamSource(row[1], row[2], row[3], $"manifest/{row[0]}.tsv"));

    private readonly Lazy<List<UpstreamFile>> _files;

    internal UpstreamSource(string repository, string commit, string licence, string? manifest = null)
    {
        Repository = repository;
        Commit = commit;
        Licence = licence;
        _files = new(() => manifest is null ? [] : [.. Resources.Rows(manifest).Select(ParseFile)]);
    }

    /// <summary>Its owner and name on GitHub.</summary>
    public string Repository { get; }

    /// <summary>The full id of the commit.</summary>
    public string Commit { get; }

    /// <summary>The terms of the files that we take, as their publishers state them.</summary>
    public string Licence { get; }

    /// <summary>The files in its manifest, by path.</summary>
    internal IReadOnlyList<UpstreamFile> Files => _files.Value;

    internal static UpstreamSource Named(string name) => ByName[name];

    /// <summary>The one file whose path ends so.</summary>
    internal UpstreamFile File(string ending) =>
        Files.Single(file => file.Path.EndsWith(ending, StringComparison.Ordinal));

    private UpstreamFile ParseFile(string[] row) => row[2].Length == 0
        ? new UpstreamFile(this, row[0], Bytes: null, BlobId: null)
        : new UpstreamFile(this, row[0], long.Parse(row[1], CultureInfo.InvariantCulture), row[2]);
}
