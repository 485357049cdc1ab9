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

    // 8 MB of lines. A file that has more is better served by starting again than by a table that misses the cache.
    private const int MostWords = 1 << 21;

    // A line is known by where its record starts: three lengths, then its ids, its text and its echo.
    private const int IdCount = 0;
    private const int TextLength = 1;
    private const int EchoLength = 2;
    private const int HeaderWords = 3;

    private LongMap _lineOfHash = new();
    private int[] _words = [];
    private int _end = Missing + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<char> text)
    {
        var line = _lineOfHash.Find(Hash(text));
        return line != Missing && Text(line).SequenceEqual(text) ? line : Missing;
    }

    public int Add(ReadOnlySpan<char> text, ReadOnlySpan<int> ids, ReadOnlySpan<char> echo)
    {
        var line = _end;
        var echoLength = Encodings.Utf8.GetByteCount(echo);
        var bytes = (text.Length * sizeof(char)) + echoLength;
        _end = checked(line + HeaderWords + ids.Length + ((bytes + sizeof(int) - 1) / sizeof(int)));
        Buffers.Grow(ref _words, _end);
        _words[line + IdCount] = ids.Length;
        _words[line + TextLength] = text.Length;
        _words[line + EchoLength] = echoLength;
        ids.CopyTo(Ids(line));
        text.CopyTo(Text(line));
        Encodings.Utf8.GetBytes(echo, Echo(line));
        _lineOfHash.FindOrAdd(Hash(text), line);
        return line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Ids(int line) => _words.AsSpan(line + HeaderWords, _words[line + IdCount]);

    /// <summary>In UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Echo(int line)
    {
        var record = AfterIds(line, _words[line + TextLength] + _words[line + EchoLength]);
        return MemoryMarshal.AsBytes(record).Slice(_words[line + TextLength] * sizeof(char), _words[line + EchoLength]);
    }

    /// <summary>Forgets every line if they have grown too many. None may be in use.</summary>
    public void Trim()
    {
        if (_end > MostWords)
        {
            _lineOfHash = new LongMap();
            _end = Missing + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Hash(ReadOnlySpan<char> text) => (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Text(int line)
    {
        var length = _words[line + TextLength];
        return MemoryMarshal.Cast<int, char>(AfterIds(line, length))[..length];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> AfterIds(int line, int mostWords)
    {
        var start = line + HeaderWords + _words[line + IdCount];
        return _words.AsSpan(start, Math.Min(mostWords, _words.Length - start));
    }
}
