using System.Runtime.CompilerServices;
using System.Text;

namespace TranslitMl.Formats;

/// <summary>
/// The one way in for text: unpacks gzip, tells the encoding, drops a byte order mark, and takes LF, CRLF or CR as a
/// line's end. A workbook reads as tab-separated lines. Every fault is an <see cref="InputException"/> that names the
/// file.
/// </summary>
internal sealed class TextInput : TextReader
{
    /// <summary>How much of its start tells a file's format.</summary>
    public const int LengthToJudgeBy = 1 << 14;

    private const char ByteOrderMark = '\uFEFF';

    private readonly ByteSource _source;
    private readonly TextDecoder _decoder;
    private char[] _buffer = new char[2 * TextDecoder.BlockLength];
    private bool _started;

    // The text that is decoded but not yet read lies between these indexes of the buffer.
    private int _start;
    private int _end;

    // For a workbook or a Word document, its lines, which are read instead of the decoder's text.
    private LineJoiner? _converted;

    /// <summary>Reads a stream, and closes it when disposed. With no encoding given, the bytes decide.</summary>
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

    /// <inheritdoc cref="TextDecoder.LegacyEncoding"/>
    public Encoding? LegacyEncoding
    {
        get => _decoder.LegacyEncoding;
        set => _decoder.LegacyEncoding = value;
    }

    public bool HasByteOrderMark { get; private set; }

    /// <summary>The first bytes, after any gzip is unpacked.</summary>
    public ReadOnlySpan<byte> FirstBytes => _decoder.FirstBytes;

    /// <summary>Whether this is an archive, or a document that is stored as one.</summary>
    public bool IsZip => FileSignatures.IsZip(FirstBytes);

    /// <summary>
    /// Whether the lines are a document's rows, in which only a tab separates cells and nothing is quoted.
    /// </summary>
    public bool IsSheet => _converted is not null || IsZip;

    /// <summary>Whether this is an <see cref="OpenPipe"/>, whose writer may be waiting for answers.</summary>
    public bool IsOpenPipe => _source.IsOpenPipe;

    /// <summary>Called on the reading thread when it is about to wait for the writer of an open pipe.</summary>
    public Action? Pausing
    {
        get => _source.Pausing;
        set => _source.Pausing = value;
    }

    /// <summary>Told of what was read but is doubtful.</summary>
    public Action<InputWarning>? OnWarning { get; set; }

    /// <summary>Told of an archive's entry that cannot be read. Without it, such a fault ends the reading.</summary>
    public Action<InputException>? OnEntryFault { get; set; }

    private ReadOnlySpan<char> Unread => _buffer.AsSpan(_start.._end);

    public static TextInput Open(string path, Encoding? encoding = null) => new(Files.OpenRead(path), path, encoding);

    public static TextInput Open(string path, ReadingOptions? options) =>
        new(Files.OpenRead(path), path, options?.Encoding) { OnWarning = options?.OnWarning };

    public static TextInput FromSheet(IEnumerable<string> rows, string name) =>
        new(Stream.Null, name) { _converted = new LineJoiner(rows) };

    /// <summary>A fault at the line last read.</summary>
    public InputException Error(string cause) => new(Name, LineNumber, cause);

    public void Warn(long? line, string cause) => OnWarning?.Invoke(new InputWarning(Name, line, cause));

    /// <summary>
    /// All the bytes, in a stream that can seek and is closed with this input. No text can be read then.
    /// </summary>
    public Stream OpenBytes() => _decoder.OpenBytes();

    /// <summary>
    /// Whether an open pipe has given all its lines for now, so that a reader should not look further.
    /// </summary>
    public bool HasPaused()
    {
        if (!IsOpenPipe)
        {
            return false;
        }

        var wholeLines = Unread[..(Unread.LastIndexOf('\n') + 1)];
        return wholeLines.IsWhiteSpace() && _source.HasPaused();
    }

    /// <summary>
    /// Up to <paramref name="length"/> of the characters that come next, without consuming them. A look at the start
    /// of an open pipe makes do with the lines that come before it pauses.
    /// </summary>
    public ReadOnlySpan<char> Preview(int length)
    {
        var mayStopShort = IsOpenPipe && LineNumber == 0 && length <= TextDecoder.BlockLength;
        while (Unread.Length < length)
        {
            var stopsShort = mayStopShort && Unread.Contains('\n') && _source.HasPaused();
            if (stopsShort || !Fill())
            {
                break;
            }
        }

        return Unread[..Math.Min(length, Unread.Length)];
    }

    /// <summary>The next line without its ending. The span is valid until the next read.</summary>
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
        if (next >= 0)
        {
            _start++;
        }

        return next;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    /// <summary>Reads characters as they stand, line endings included. <see cref="LineNumber"/> stays.</summary>
    public override int Read(Span<char> buffer)
    {
        var text = Preview(1).IsEmpty ? [] : Unread[..Math.Min(buffer.Length, Unread.Length)];
        text.CopyTo(buffer);
        _start += text.Length;
        return text.Length;
    }

    protected override void Dispose(bool disposing)
    {
        _converted?.Dispose();
        _source.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>For a line that ends in CR or CRLF, or that runs on past what the buffer holds.</summary>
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

        var ending = found < 0 ? 0 : MeasureEnding(length);
        line = _buffer.AsSpan(_start, length);
        if (length + ending == 0)
        {
            return false;
        }

        _start += length + ending;
        LineNumber++;
        return true;
    }

    /// <summary>The length of the line ending at an index of the unread text.</summary>
    private int MeasureEnding(int index)
    {
        if (Unread[index..] is "\r")
        {
            Fill();
        }

        return Unread[index..].StartsWith("\r\n") ? 2 : 1;
    }

    /// <summary>Adds a block to the unread text, and returns whether there was one.</summary>
    private bool Fill()
    {
        if (_start > 0)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            _end -= _start;
            _start = 0;
        }

        if (!_started && IsZip)
        {
            _converted = new LineJoiner(DocumentPackage.ReadLines(this));
        }

        Buffers.Grow(ref _buffer, _end + TextDecoder.BlockLength);
        var length = _converted?.Read(_buffer.AsSpan(_end)) ?? _decoder.Decode(_buffer.AsSpan(_end));
        _end += length;
        if (!_started && length > 0 && _buffer[0] == ByteOrderMark)
        {
            _start = 1;
            HasByteOrderMark = true;
        }

        _started = true;
        return length > 0;
    }
}
