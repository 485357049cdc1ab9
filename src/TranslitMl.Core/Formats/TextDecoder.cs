using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace TranslitMl.Formats;

/// <summary>
/// Turns bytes into text a block at a time. The encoding is settled at the first block that is not plain ASCII.
/// </summary>
internal sealed class TextDecoder(ByteSource source, string name, Encoding? requested)
{
    private const int BlockBytes = 1 << 16;

    /// <summary>The room that <see cref="Decode"/> needs: a block, and a character held over from the last.</summary>
    public const int BlockLength = BlockBytes + 8;

    private const int BytesToJudgeBy = 4096;

    private readonly byte[] _bytes = new byte[BlockBytes];
    private byte[]? _firstBytes;
    private int _byteCount;
    private bool _started;
    private bool _ended;
    private long _lineFeeds;
    private Encoding? _encoding;
    private Decoder? _decoder;

    public Encoding Encoding => _encoding ?? Encodings.Utf8;

    /// <summary>What to take the bytes for if they are not UTF-8 and have no mark, instead of judging them.</summary>
    public Encoding? LegacyEncoding { get; set; }

    public ReadOnlySpan<byte> FirstBytes
    {
        get
        {
            if (_firstBytes is null)
            {
                FillToJudge(BytesToJudgeBy);
                _firstBytes = _bytes[..Math.Min(_byteCount, BytesToJudgeBy)];
            }

            return _firstBytes;
        }
    }

    /// <summary>Gives the bytes instead of the text.</summary>
    public Stream OpenBytes()
    {
        if (_started)
        {
            throw new InvalidOperationException("The file has been read as text.");
        }

        FillToJudge(BytesToJudgeBy);
        return source.Rewind(_bytes.AsSpan(0, _byteCount));
    }

    /// <summary>Writes the next block of text and returns its length, which is zero only at the end.</summary>
    public int Decode(Span<char> text)
    {
        var length = 0;
        while (length == 0 && (!_ended || _byteCount > 0))
        {
            if (_started)
            {
                ReadMore();
            }
            else if (FileSignatures.FindRefusal(FirstBytes) is { } refusal)
            {
                throw new InputException(name, null, refusal);
            }

            _encoding ??= Settle(text);
            _started = true;

            var isUtf8 = Encoding.CodePage == Encodings.Utf8.CodePage;
            var valid = isUtf8 ? DecodeUtf8(text, out length) : DecodeOther(text, out length);
            _lineFeeds += text[..length].Count('\n');
            if (!valid)
            {
                throw new InputException(
                    name,
                    _lineFeeds + 1,
                    $"the bytes here are not valid {Encoding.WebName}; "
                    + "mend them, or name the encoding with --encoding");
            }
        }

        return length;
    }

    /// <summary>A pipe that pauses after a line is judged by what has come.</summary>
    private void FillToJudge(int atLeast)
    {
        while (!_ended && _byteCount < atLeast && !(HoldsLine() && source.HasPaused()))
        {
            ReadMore();
        }

        bool HoldsLine() => _bytes.AsSpan(0, _byteCount).Contains((byte)'\n');
    }

    private void ReadMore()
    {
        if (!_ended)
        {
            var count = source.Read(_bytes.AsSpan(_byteCount));
            _byteCount += count;
            _ended = count == 0;
        }
    }

    /// <summary>The encoding, or null while the bytes are plain ASCII and so could be in any.</summary>
    private Encoding? Settle(Span<char> scratch)
    {
        var bytes = _bytes.AsSpan(0, _byteCount);
        var marked = _started ? null : Encodings.FromByteOrderMark(bytes);
        if (requested is not null)
        {
            // "UTF-16" leaves the byte order to the mark.
            return requested is UnicodeEncoding && marked is UnicodeEncoding ? marked : requested;
        }

        if (marked is not null)
        {
            return marked;
        }

        // The last bytes of a block are too few to judge by, so a block that leaves ASCII there waits for the next.
        var firstOther = bytes.IndexOfAnyExceptInRange((byte)1, (byte)0x7F);
        if (firstOther < 0 || (firstOther > BlockBytes / 2 && bytes[firstOther] != 0))
        {
            return null;
        }

        FillToJudge(firstOther + BytesToJudgeBy);
        bytes = _bytes.AsSpan(0, _byteCount);
        var asUtf8 = Utf8.ToUtf16(bytes, scratch, out _, out _, replaceInvalidSequences: false, isFinalBlock: _ended);
        if (asUtf8 != OperationStatus.InvalidData && !bytes.Contains((byte)0))
        {
            return Encodings.Utf8;
        }

        return LegacyEncoding ?? EncodingDetector.Detect(bytes, _ended, name);
    }

    private bool DecodeUtf8(Span<char> text, out int length)
    {
        var bytes = _bytes.AsSpan(0, _byteCount);

        // Until the encoding is settled, only the ASCII is taken.
        if (_encoding is null && bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var asciiLength)
        {
            bytes = bytes[..asciiLength];
        }

        var status = Utf8.ToUtf16(bytes, text, out var read, out length, replaceInvalidSequences: false, _ended);
        _bytes.AsSpan(read.._byteCount).CopyTo(_bytes);
        _byteCount -= read;
        return status != OperationStatus.InvalidData;
    }

    private bool DecodeOther(Span<char> text, out int length)
    {
        _decoder ??= Encodings.MarkingDecoder(Encoding);
        length = _decoder.GetChars(_bytes.AsSpan(0, _byteCount), text, flush: _ended);
        _byteCount = 0;
        var fault = text[..length].IndexOf(Encodings.Invalid);
        if (fault >= 0)
        {
            length = fault;
        }

        return fault < 0;
    }
}
