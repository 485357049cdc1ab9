namespace TranslitMl.Datasets.Labels;

/// <summary>
/// The texts that labels can be anchored to, by name: <c>taf/T0099</c>, <c>p5a/T46n1913</c> or <c>bm/TX17</c>.
/// </summary>
internal sealed class FrozenTexts(UpstreamStore store)
{
    private static readonly Lazy<SortedDictionary<string, UpstreamFile>> FilesByName = new(ListFiles);

    private readonly Lazy<RareCharacterTable> _rareCharacters = new(() => new(store.Open(RareCharacterTable.File)));
    private string? _lastName;
    private FrozenText? _last;

    public RareCharacterTable RareCharacters => _rareCharacters.Value;

    /// <summary>The names that start so, in order. A whole name stands for itself alone.</summary>
    public static IReadOnlyList<string> Names(string prefix) => FilesByName.Value.ContainsKey(prefix)
        ? [prefix]
        : [.. FilesByName.Value.Keys.Where(name => name.StartsWith(prefix, StringComparison.Ordinal))];

    /// <summary>The upstream files that a text is made from.</summary>
    public static IEnumerable<UpstreamFile> FilesOf(string name) =>
        EditionOf(name) == "p5a" ? [FileOf(name), RareCharacterTable.File] : [FileOf(name)];

    /// <summary>CBETA's id of the work, such as <c>T1913</c>; for a text of a whole volume, the volume's.</summary>
    public static string WorkOf(string name)
    {
        var id = name[(name.IndexOf('/') + 1)..];
        if (EditionOf(name) != "p5a")
        {
            return id;
        }

        var collection = string.Concat(id.TakeWhile(char.IsAsciiLetter));
        return collection + id[(id.IndexOf('n') + 1)..];
    }

    /// <summary>Converts a text. The last one is kept, since a work's labels stand together.</summary>
    public FrozenText Read(string name)
    {
        if (_last is null || name != _lastName)
        {
            var file = FileOf(name);
            _last = EditionOf(name) switch
            {
                "taf" => TafConversion.Convert(store.Open(file)),
                "p5a" => P5aConversion.Convert(store.Open(file), RareCharacters),
                _ => BmConversion.Convert(store.ReadLines(file)),
            };
            _lastName = name;
        }

        return _last;
    }

    private static string EditionOf(string name) => name.Split('/')[0];

    private static UpstreamFile FileOf(string name) =>
        FilesByName.Value.GetValueOrDefault(name)
        ?? throw new InputException($"'{name}' names no text; names look like taf/T0099, p5a/T46n1913 and bm/TX17");

    private static SortedDictionary<string, UpstreamFile> ListFiles()
    {
        var files = new SortedDictionary<string, UpstreamFile>(StringComparer.Ordinal);
        foreach (var edition in new[] { "taf", "p5a", "bm" })
        {
            foreach (var file in UpstreamSource.Named(edition).Files)
            {
                // Every volume of BM is a folder with a file of the same name.
                var namingPart = edition == "bm" ? Path.GetDirectoryName(file.Path) : file.Path;
                files.Add($"{edition}/{Path.GetFileNameWithoutExtension(namingPart)}", file);
            }
        }

        return files;
    }
}
