using System.IO.Compression;

namespace TranslitMl.Formats;

/// <summary>The bytes of a file or pipe, unpacked if they are gzip.</summary>
internal sealed class ByteSource(Stream stream, string name) : IDisposable
{
    private const int CopyBlockLength = 1 << 16;

    private readonly RawStream _raw = new(stream);
    private readonly OpenPipe? _pipe = stream as OpenPipe;
    private Stream? _content;
    private FileStream? _copy;
    private bool _isRewound;

    /// <summary>Bytes taken from the file so far, before any unpacking.</summary>
    public long BytesRead => _isRewound ? stream.Position : _raw.BytesRead;

    public bool IsOpenPipe => _pipe is not null;

    /// <summary>Called before a read that has to wait for the writer of an <see cref="OpenPipe"/>.</summary>
    public Action? Pausing { get; set; }

    /// <inheritdoc cref="OpenPipe.HasPaused"/>
    public bool HasPaused() => _pipe is not null && _content == _raw && _pipe.HasPaused();

    public int Read(Span<byte> buffer)
    {
        if (_pipe is { IsEmpty: true })
        {
            Pausing?.Invoke();
        }

        try
        {
            _content ??= _raw.DetectGzip() ? new GZipStream(_raw, CompressionMode.Decompress) : _raw;
            return _content.Read(buffer);
        }
        catch (InvalidDataException exception)
        {
            throw new InputException(name, null, "the gzip data is damaged or cut short", exception);
        }
        catch (IOException exception)
        {
            throw new InputException(name, null, $"cannot be read ({exception.Message})", exception);
        }
    }

    /// <summary>
    /// All the bytes in a stream that can seek, as a zip needs. A pipe's go to a temporary file. The stream is closed
    /// with this source.
    /// </summary>
    /// <param name="head">What has been read so far.</param>
    public Stream Rewind(ReadOnlySpan<byte> head)
    {
        if (_content == _raw && stream.CanSeek && stream.Position == BytesRead)
        {
            stream.Position = 0;
            _isRewound = true;
            return stream;
        }

        _copy = Files.CreateTemporary();
        _copy.Write(head);
        var block = new byte[CopyBlockLength];
        while (Read(block) is > 0 and var count)
        {
            _copy.Write(block, 0, count);
            if (_copy.Position > Limits.CopiedBytes)
            {
                var cause = Limits.TooLarge("an archive that is piped, gzipped or nested", Limits.CopiedBytes);
                throw new InputException(name, null, cause);
            }
        }

        _copy.Position = 0;
        return _copy;
    }

    public void Dispose()
    {
        _copy?.Dispose();
        _content?.Dispose();
        stream.Dispose();
    }

    /// <summary>
    /// Lets the first bytes of a pipe be read twice, and notices gzip that is cut short, which GZipStream takes for
    /// the end: one byte of padding follows the data, and only an unfinished inflater reads past it.
    /// </summary>
    private sealed class RawStream(Stream inner) : ForwardStream
    {
        private const int HeadLength = 4096;

        private Memory<byte> _head;
        private bool _gzip;
        private bool _padded;

        public long BytesRead { get; private set; }

        public bool DetectGzip()
        {
            var head = new byte[HeadLength];
            _head = head.AsMemory(0, inner.ReadAtLeast(head, FileSignatures.Gzip.Length, throwOnEndOfStream: false));
            _gzip = _head.Span.StartsWith(FileSignatures.Gzip);
            return _gzip;
        }

        public override int Read(Span<byte> buffer)
        {
            var count = _head.IsEmpty ? inner.Read(buffer) : ReadHead(buffer);
            BytesRead += count;
            if (count > 0 || !_gzip)
            {
                return count;
            }

            if (_padded)
            {
                throw new InvalidDataException();
            }

            _padded = true;
            buffer[0] = 0;
            return 1;
        }

        private int ReadHead(Span<byte> buffer)
        {
            var count = Math.Min(buffer.Length, _head.Length);
            _head.Span[..count].CopyTo(buffer);
            _head = _head[count..];
            return count;
        }
    }
}
