using System.Runtime.CompilerServices;
using System.Text;

namespace TranslitMl.Formats;

/// <summary>
/// The one way in for text: unpacks gzip, tells the encoding, drops a byte order mark, and takes LF, CRLF or CR as a line's end.
/// Every fault is an <see cref="InputException"/> that names the file.
/// </summary>
internal sealed class TextInput : TextReader
{
    private const char ByteOrderMark = '\uFEFF';

    private readonly ByteSource _source;
    private readonly TextDecoder _decoder;
    private char[] _buffer = new char[2 * TextDecoder.BlockLength];
    private int _start;
    private int _end;
    private bool _started;

    /// <summary>Reads <paramref name="stream"/>, and closes it when disposed. With no encoding given, the bytes decide.</summary>
    public TextInput(Stream stream, string name, Encoding? encoding = null)
    {
        Name = name;
        _source = new ByteSource(stream, name);
        _decoder = new TextDecoder(_source, name, encoding);
    }

    public string Name { get; }

    /// <summary>The one-based number of the line last read.</summary>
    public long LineNumber { get; private set; }

    /// <summary>Bytes taken from the file so far, for progress.</summary>
    public long BytesRead => _source.BytesRead;

    /// <summary>The encoding of what has been read so far.</summary>
    public Encoding Encoding => _decoder.Encoding;

    public bool HasByteOrderMark { get; private set; }

    public static TextInput Open(string path, Encoding? encoding = null) => new(Files.OpenRead(path), path, encoding);

    public static TextInput FromString(string text, string name = "text") =>
        new(new MemoryStream(Encodings.Utf8.GetBytes(text)), name, Encodings.Utf8);

    /// <summary>A fault at the line last read.</summary>
    public InputException Error(string cause) => new(Name, LineNumber, cause);

    /// <summary>Up to <paramref name="length"/> of the characters that come next, without consuming them.</summary>
    public ReadOnlySpan<char> Preview(int length)
    {
        while (_end - _start < length && Fill())
        {
        }

        return _buffer.AsSpan(_start, Math.Min(length, _end - _start));
    }

    /// <summary>The next line without its ending. Nothing is allocated, and the span is valid until the next read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        var rest = _buffer.AsSpan(_start, _end - _start);
        var length = rest.IndexOfAny('\n', '\r');
        if (length < 0 || rest[length] == '\r')
        {
            return TryReadLineSlowly(out line);
        }

        line = rest[..length];
        _start += length + 1;
        LineNumber++;
        return true;
    }

    public override string? ReadLine() => TryReadLine(out var line) ? line.ToString() : null;

    public IEnumerable<string> ReadLines()
    {
        while (ReadLine() is { } line)
        {
            yield return line;
        }
    }

    public override int Peek() => Preview(1) is [var next] ? next : -1;

    public override int Read()
    {
        var next = Peek();
        _start += next < 0 ? 0 : 1;
        return next;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    /// <summary>Reads characters as they stand, line endings included. This does not advance <see cref="LineNumber"/>.</summary>
    public override int Read(Span<char> buffer)
    {
        var text = Preview(Math.Min(buffer.Length, TextDecoder.BlockLength));
        text.CopyTo(buffer);
        _start += text.Length;
        return text.Length;
    }

    protected override void Dispose(bool disposing)
    {
        _source.Dispose();
        base.Dispose(disposing);
    }

    private bool TryReadLineSlowly(out ReadOnlySpan<char> line)
    {
        var length = 0;
        int found;
        do
        {
            found = _buffer.AsSpan((_start + length).._end).IndexOfAny('\n', '\r');
            length = found < 0 ? _end - _start : length + found;
            if (length > Limits.LineLength)
            {
                throw new InputException(Name, LineNumber + 1, Limits.TooLong("the line", Limits.LineLength));
            }
        }
        while (found < 0 && Fill());

        var ending = found < 0 ? 0 : _buffer[_start + length] == '\r' && Preview(length + 2)[length..] is "\r\n" ? 2 : 1;
        line = _buffer.AsSpan(_start, length);
        if (length + ending == 0)
        {
            return false;
        }

        _start += length + ending;
        LineNumber++;
        return true;
    }

    private bool Fill()
    {
        if (_start > 0)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
        }

        Buffers.Grow(ref _buffer, _end + TextDecoder.BlockLength);
        var length = _decoder.Decode(_buffer.AsSpan(_end));
        _end += length;
        if (!_started && length > 0 && _buffer[0] == ByteOrderMark)
        {
            (_start, HasByteOrderMark) = (1, true);
        }

        _started = true;
        return length > 0;
    }
}
