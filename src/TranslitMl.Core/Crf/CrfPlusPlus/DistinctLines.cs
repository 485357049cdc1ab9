using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Collections;
using TranslitMl.Formats;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>
/// The lines of a data file that have been met, each with its token ids and the bytes that are written back for it.
/// Most lines repeat an earlier one, and then cost one look-up instead of one for each column.
/// </summary>
internal sealed class DistinctLines
{
    public const int Missing = 0;

    // A file with more lines than fit here is better served by starting again than by a table that misses the cache.
    private const int MostBytes = 8 << 20;

    // A line is known by where its record starts. A record is a header, the ids, the text and the echo.
    private const int HeaderBytes = 3 * sizeof(int);
    private const int FirstRecord = sizeof(int);

    private LongMap _lineOfHash = new();
    private byte[] _records = [];
    private int _end = FirstRecord;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<char> text)
    {
        var bytes = MemoryMarshal.AsBytes(text);
        var line = _lineOfHash.Find(Hash(bytes));
        return line != Missing && Text(line).SequenceEqual(bytes) ? line : Missing;
    }

    public int Add(ReadOnlySpan<char> text, ReadOnlySpan<int> ids, ReadOnlySpan<char> echo)
    {
        var line = _end;
        var bytes = MemoryMarshal.AsBytes(text);
        var textStart = checked(line + HeaderBytes + (ids.Length * sizeof(int)));
        var echoStart = checked(textStart + bytes.Length);
        var header = new Header(textStart, echoStart, checked(echoStart + Encodings.Utf8.GetByteCount(echo)));
        _end = checked(header.End + sizeof(int) - 1) / sizeof(int) * sizeof(int);
        Buffers.Grow(ref _records, _end);
        MemoryMarshal.Write(_records.AsSpan(line), header);
        ids.CopyTo(Ids(line));
        bytes.CopyTo(Text(line));
        Encodings.Utf8.GetBytes(echo, Echo(line));
        _lineOfHash.FindOrAdd(Hash(bytes), line);
        return line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Ids(int line) =>
        MemoryMarshal.Cast<byte, int>(Between(line + HeaderBytes, HeaderOf(line).TextStart));

    /// <summary>In UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Echo(int line)
    {
        var header = HeaderOf(line);
        return Between(header.EchoStart, header.End);
    }

    /// <summary>Forgets every line if they have grown too many. None may be in use.</summary>
    public void Trim()
    {
        if (_end > MostBytes)
        {
            _lineOfHash = new LongMap();
            _end = FirstRecord;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Hash(ReadOnlySpan<byte> text) => (long)XxHash3.HashToUInt64(text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Text(int line)
    {
        var header = HeaderOf(line);
        return Between(header.TextStart, header.EchoStart);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Header HeaderOf(int line) => MemoryMarshal.Read<Header>(_records.AsSpan(line, HeaderBytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Between(int start, int end) => _records.AsSpan(start, end - start);

    private readonly record struct Header(int TextStart, int EchoStart, int End);
}
