using System.Security.Cryptography;

namespace TranslitMl.Datasets.Fetching;

internal enum BuildState
{
    /// <summary>The file is absent, or another version of the library built it.</summary>
    Due,

    /// <summary>This version built it.</summary>
    Current,

    /// <summary>Someone else put it there, or changed it.</summary>
    Foreign,
}

/// <summary>
/// What fetching has written into a folder, so that it neither repeats work nor replaces a user's file.
/// </summary>
internal sealed class BuildRecord
{
    // The recipes, the labels and the manifest are all in this assembly.
    private static readonly string Builder = typeof(BuildRecord).Module.ModuleVersionId.ToString("N");

    private readonly string _folder;
    private readonly Dictionary<string, (string Hash, string Builder)> _files = [];

    public BuildRecord(string folder)
    {
        _folder = folder;
        foreach (var line in File.Exists(RecordPath) ? File.ReadLines(RecordPath) : [])
        {
            if (line.Split('\t') is [var file, var hash, var builder])
            {
                _files[file] = (hash, builder);
            }
        }
    }

    private string RecordPath => Path.Join(_folder, ".built");

    public BuildState StateOf(string file)
    {
        if (!File.Exists(Path.Join(_folder, file)))
        {
            return BuildState.Due;
        }

        if (!_files.TryGetValue(file, out var built) || built.Hash != HashOf(file))
        {
            return BuildState.Foreign;
        }

        return built.Builder == Builder ? BuildState.Current : BuildState.Due;
    }

    public void Add(string file)
    {
        _files[file] = (HashOf(file), Builder);
        DataFile.Write(
            RecordPath, _files.Select(built => DataFile.Row(built.Key, built.Value.Hash, built.Value.Builder)));
    }

    private string HashOf(string file)
    {
        using var content = File.OpenRead(Path.Join(_folder, file));
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }
}
