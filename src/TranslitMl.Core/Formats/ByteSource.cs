using System.IO.Compression;

namespace TranslitMl.Formats;

/// <summary>The bytes of a file or pipe, unpacked if they are gzip.</summary>
internal sealed class ByteSource(Stream stream, string name) : IDisposable
{
    private readonly RawStream _raw = new(stream);
    private Stream? _content;

    /// <summary>Bytes taken from the file so far, before any unpacking.</summary>
    public long BytesRead => _raw.Position;

    public int Read(Span<byte> buffer)
    {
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

    public void Dispose()
    {
        _content?.Dispose();
        stream.Dispose();
    }

    /// <summary>
    /// Lets the first two bytes of a pipe be read twice, and notices gzip that is cut short, which GZipStream takes for the end:
    /// one byte of padding follows the data, and only an unfinished inflater reads past it.
    /// </summary>
    private sealed class RawStream(Stream inner) : Stream
    {
        private Memory<byte> _head;
        private bool _gzip;
        private bool _padded;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get; set; }

        public bool DetectGzip()
        {
            var head = new byte[2];
            _head = head.AsMemory(0, inner.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
            return _gzip = head is [0x1F, 0x8B];
        }

        public override int Read(Span<byte> buffer)
        {
            var count = _head.Length;
            _head.Span.CopyTo(buffer);
            _head = default;
            count = count > 0 ? count : inner.Read(buffer);
            Position += count;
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

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
