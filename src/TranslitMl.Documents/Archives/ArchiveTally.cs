using TranslitMl.Formats;

namespace TranslitMl.Documents.Archives;

/// <summary>
/// Adds up an archive and those within it before any text is read, so that one past a limit is refused at once. The
/// sizes that entries declare can be trusted, since none is read further than that.
/// </summary>
internal sealed class ArchiveTally(long packedBytes)
{
    private const int BlockLength = 1 << 16;

    private readonly byte[] _block = new byte[BlockLength];
    private long _entries;
    private long _bytes;

    public void Add(Archive archive, int depth)
    {
        _entries += archive.Entries.Count;
        if (_entries > DocumentLimits.Entries)
        {
            throw new ArchiveLimitException(Limits.TooMany("the archive", DocumentLimits.Entries, "entries"));
        }

        foreach (var entry in archive.Entries)
        {
            AddBytes(entry.Zipped.Length);
        }

        if (archive.Kind == ArchiveKind.Folder && depth > DocumentLimits.Nesting)
        {
            throw new ArchiveLimitException($"archives are nested deeper than the limit of {DocumentLimits.Nesting}");
        }

        foreach (var entry in archive.Entries.Where(entry => entry.IsWorthReading))
        {
            LookInto(archive, entry, depth);
        }
    }

    private void LookInto(Archive archive, ArchiveEntry entry, int depth)
    {
        try
        {
            var head = _block.AsSpan(0, FileSignatures.ZipLength);
            using (var bytes = new EntryStream(entry.Zipped, entry.Name))
            {
                head = head[..bytes.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
            }

            var isZip = FileSignatures.IsZip(head);
            var isGzip = head.StartsWith(FileSignatures.Gzip);
            if (isGzip)
            {
                AddGzip(entry);
            }

            // What a document embeds is not read.
            if (archive.Kind == ArchiveKind.Folder && (isZip || isGzip))
            {
                AddIfArchive(archive, entry, depth);
            }
        }
        catch (InputException)
        {
            // A damaged entry is reported when it is read, so that the others are not lost with it.
        }
    }

    private void AddGzip(ArchiveEntry entry)
    {
        using var source = new ByteSource(new EntryStream(entry.Zipped, entry.Name), entry.Name);
        while (source.Read(_block) is > 0 and var count)
        {
            AddBytes(count);
        }
    }

    private void AddIfArchive(Archive archive, ArchiveEntry entry, int depth)
    {
        using var input = archive.OpenText(entry);
        if (input.IsZip)
        {
            using var inner = Archive.OpenUnchecked(input);
            Add(inner, depth + 1);
        }
    }

    private void AddBytes(long count)
    {
        if (count < 0 || count > DocumentLimits.UnpackedBytes - _bytes)
        {
            throw new ArchiveLimitException(Limits.TooLarge("unpacked, the archive", DocumentLimits.UnpackedBytes));
        }

        _bytes += count;
        if (_bytes > Math.Max(DocumentLimits.BytesAtAnyRatio, packedBytes * DocumentLimits.PackingRatio))
        {
            throw new ArchiveLimitException(
                $"the archive unpacks to more than the limit of {DocumentLimits.PackingRatio} times its size");
        }
    }
}

/// <summary>A limit that was passed anywhere in an archive, which refuses the whole of it.</summary>
internal sealed class ArchiveLimitException(string cause) : Exception(cause);
