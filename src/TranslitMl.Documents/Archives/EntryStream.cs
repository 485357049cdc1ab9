using System.IO.Compression;
using System.IO.Hashing;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Archives;

/// <summary>An entry's bytes, checked against its length and checksum. ZipArchive checks neither.</summary>
internal sealed class EntryStream(ZipArchiveEntry entry, string name) : ForwardStream
{
    private readonly Crc32 _checksum = new();
    private Stream? _bytes;
    private long _length;

    /// <summary>Whether this is one of the ways in which ZipArchive meets a damaged file.</summary>
    public static bool IsDamage(Exception fault) =>
        fault is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    public override int Read(Span<byte> buffer)
    {
        if (entry.IsEncrypted)
        {
            throw new InputException(name, null, "the entry has a password; unpack the archive first");
        }

        int count;
        try
        {
            _bytes ??= entry.Open();
            count = _bytes.Read(buffer);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new InputException(name, null, "the entry is damaged, or is not packed by Deflate", fault);
        }

        _checksum.Append(buffer[..count]);
        _length += count;
        var hasEnded = _length >= entry.Length || (count == 0 && !buffer.IsEmpty);
        if (hasEnded && (_length != entry.Length || _checksum.GetCurrentHashAsUInt32() != entry.Crc32))
        {
            throw new InputException(name, null, "the entry is damaged: its length or checksum is wrong");
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _bytes?.Dispose();
        base.Dispose(disposing);
    }
}
