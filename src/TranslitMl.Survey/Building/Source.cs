using TranslitMl.Formats;
using TranslitMl.Survey.Catalogue;

namespace TranslitMl.Survey.Building;

/// <summary>A file to survey.</summary>
/// <param name="Given">Its path, as it was given.</param>
/// <param name="Name">The code of its work, if its text gives none.</param>
internal sealed record Source(string Given, string Name)
{
    private const int BufferLength = 1 << 16;

    /// <summary>What follows the survey's name in its own file and in those that SQLite keeps beside it.</summary>
    private static readonly string[] SurveySuffixes = ["", "-wal", "-shm", "-journal"];

    public long Size => new FileInfo(Given) is { Exists: true } file ? file.Length : 0;

    public static Source Of(string path) => new(path, WorkCodes.Normalize(StemOf(path)));

    /// <summary>Each file once, less the survey's own files and the catalogues, which may lie among them.</summary>
    public static List<Source> List(IEnumerable<string> paths, string surveyPath, IEnumerable<string> catalogs)
    {
        var seen = SurveySuffixes.Select(suffix => surveyPath + suffix).Concat(catalogs).Select(Identify).ToHashSet();
        var files = new List<string>();
        foreach (var path in paths)
        {
            // A mistyped name must not take works out of the survey.
            if (!Path.Exists(path))
            {
                throw new InputException(path, null, "no such file");
            }

            var under = Files.Under(path).ToList();
            if (under.Count == 0)
            {
                throw new InputException(path, null, "the folder holds no files to read");
            }

            files.AddRange(under.Where(file => seen.Add(Identify(file))));
        }

        if (files.Count == 0)
        {
            throw new InputException("there are no texts to survey, apart from the survey and its catalogues");
        }

        // Files that share a name are told apart by their folders.
        var stems = files.CountBy(StemOf).ToDictionary();
        return files.ConvertAll(file =>
            stems[StemOf(file)] == 1 ? Of(file) : new Source(file, WorkCodes.WithoutExtension(file)));
    }

    /// <summary>Null for a pipe, which can be read only once, and for a file whose fault reading will name.</summary>
    public string? Hash()
    {
        if (Size == 0)
        {
            return null;
        }

        try
        {
            using var file = new BufferedStream(Files.OpenRead(Given), BufferLength);
            return file.CanSeek ? new Fingerprint().Add(Name).AddBytes(file).ToString() : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string StemOf(string path) => WorkCodes.WithoutExtension(Path.GetFileName(path));

    private static string Identify(string path) => File.Exists(path) ? Files.Resolve(path) : Path.GetFullPath(path);
}
