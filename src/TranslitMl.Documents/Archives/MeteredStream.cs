using TranslitMl.Formats;

namespace TranslitMl.Documents.Archives;

/// <summary>
/// A stream that can seek, and that fails once more than an allowance of bytes has been read from it.
/// </summary>
internal sealed class MeteredStream(Stream inner, long allowance, Func<Exception> fault) : ForwardStream
{
    private long _allowance = allowance;

    public override bool CanSeek => true;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public void StopMetering() => _allowance = long.MaxValue;

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override int Read(Span<byte> buffer)
    {
        var count = inner.Read(buffer);
        _allowance -= count;
        if (_allowance < 0)
        {
            throw fault();
        }

        return count;
    }
}
