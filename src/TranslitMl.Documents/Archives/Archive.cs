using System.IO.Compression;
using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Archives;

/// <summary>
/// An open zip, whose faults are all <see cref="InputException"/>. Nothing in it is unpacked under its own name.
/// </summary>
internal sealed class Archive : IDisposable
{
    private const int LongestMediaType = 100;

    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];

    // What to call the file, if it is of a kind that we do not read.
    private readonly string? _otherKind;

    private Archive(TextInput input)
    {
        Name = input.Name;
        Bytes = input.OpenBytes();
        var metered = new MeteredStream(Bytes, DocumentLimits.DirectoryBytes, TooManyNames);
        try
        {
            _zip = new ZipArchive(metered, ZipArchiveMode.Read, leaveOpen: true, EntryNames.Bytewise);
            var names = EntryNames.Decode(_zip.Entries);
            Entries = [.. names.Zip(_zip.Entries, (name, entry) => new ArchiveEntry(name, entry))];
        }
        catch (Exception fault) when (EntryStream.IsDamage(fault))
        {
            throw new InputException(Name, null, "the zip is damaged or cut short, or is one part of several", fault);
        }

        metered.StopMetering();
        foreach (var (name, entry) in Entries)
        {
            _entries.TryAdd(name, entry);
        }

        _otherKind = NameOtherKind();
        Kind = FindKind();
    }

    public string Name { get; }

    /// <summary>The zip itself.</summary>
    public Stream Bytes { get; }

    public ArchiveKind Kind { get; }

    /// <summary>In the archive's own order.</summary>
    public IReadOnlyList<ArchiveEntry> Entries { get; }

    /// <summary>
    /// Opens an archive of a kind that we read, once all that it holds is known to be within the limits.
    /// </summary>
    public static Archive Open(TextInput input)
    {
        try
        {
            var archive = new Archive(input);
            if (archive._otherKind is { } kind)
            {
                throw archive.Error($"this is {kind}");
            }

            new ArchiveTally(archive.Bytes.Length).Add(archive, depth: 1);
            return archive;
        }
        catch (ArchiveLimitException limit)
        {
            throw new InputException(input.Name, null, limit.Message);
        }
    }

    /// <summary>Opens an archive of any kind, for the tally of the one that holds it.</summary>
    public static Archive OpenUnchecked(TextInput input) => new(input);

    public ArchiveEntry? Find(string name) => _entries.TryGetValue(name, out var entry) ? new(name, entry) : null;

    public ArchiveEntry Require(string name) => Find(name) ?? throw Error($"the part '{name}' is missing");

    public TextInput OpenText(ArchiveEntry entry, Encoding? encoding = null)
    {
        var name = $"{Name}/{entry.Name}";
        return new TextInput(new EntryStream(entry.Zipped, name), name, encoding);
    }

    public InputException Error(string cause) => new(Name, null, cause);

    public void Dispose() => _zip.Dispose();

    private static ArchiveLimitException TooManyNames() =>
        new(Limits.TooLarge("the list of entries", DocumentLimits.DirectoryBytes));

    private ArchiveKind FindKind()
    {
        if (_otherKind is not null)
        {
            return ArchiveKind.Other;
        }

        if (Find("META-INF/container.xml") is not null)
        {
            return ArchiveKind.Epub;
        }

        if (Find("[Content_Types].xml") is null)
        {
            return ArchiveKind.Folder;
        }

        return HasFolder("xl/") ? ArchiveKind.Workbook : ArchiveKind.WordDocument;
    }

    private string? NameOtherKind()
    {
        if (Find("[Content_Types].xml") is not null)
        {
            return this switch
            {
                _ when HasFolder("ppt/") => "a PowerPoint presentation, which is not read; save its outline as text",
                _ when Find("xl/workbook.bin") is not null => "a binary workbook (xlsb); save it as xlsx",
                _ when HasFolder("xl/") || HasFolder("word/") => null,
                _ => "an Office or XPS package, but no Word document or Excel workbook",
            };
        }

        return ReadMediaType() switch
        {
            "application/vnd.oasis.opendocument.text" => "an OpenDocument text (odt); save it as docx",
            "application/vnd.oasis.opendocument.spreadsheet" => "an OpenDocument spreadsheet (ods); save it as xlsx",
            var type when type.Contains("opendocument") => "an OpenDocument file, which is not read",
            _ when Find("Index/Document.iwa") is not null => "a Pages or Numbers file; export it as docx or xlsx",
            _ when Find("TrainingInfo/Version.txt") is not null => "a model, not text; give it with --model",
            _ => null,
        };
    }

    private bool HasFolder(string folder) =>
        _entries.Keys.Any(name => name.StartsWith(folder, StringComparison.Ordinal));

    private string ReadMediaType()
    {
        if (Find("mimetype") is not { Zipped.Length: <= LongestMediaType } entry)
        {
            return "";
        }

        using var text = OpenText(entry, Encodings.Utf8);
        return text.ReadLine() ?? "";
    }
}

/// <summary>An entry with its name decoded, and with forward slashes.</summary>
internal sealed record ArchiveEntry(string Name, ZipArchiveEntry Zipped)
{
    /// <summary>
    /// As in a folder, hidden and empty files are passed over. So are the resource forks that macOS adds.
    /// </summary>
    public bool IsWorthReading => Zipped.Length > 0 && !Name.Split('/').Any(IsHidden);

    private static bool IsHidden(string step) =>
        step == "__MACOSX" || (step.StartsWith('.') && step is not ("." or ".."));
}
