using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace TranslitMl.Formats;

/// <summary>
/// A pipe or keyboard whose writer may be waiting for an answer. No portable call tells whether a read would block,
/// so a thread reads ahead into a ring, and an empty ring means that it would.
/// </summary>
internal sealed class OpenPipe : ForwardStream
{
    private const int RingLength = 1 << 20;

    private readonly Stream _inner;
    private readonly byte[] _ring = new byte[RingLength];
    private readonly object _gate = new();

    // Bytes put into the ring so far, and bytes read from it.
    private long _filled;
    private long _taken;
    private bool _ended;
    private ExceptionDispatchInfo? _failure;

    // Long enough for a writer that is only busy, and short enough that a first answer does not seem late.
    private TimeSpan _patience = TimeSpan.FromMilliseconds(250);

    public OpenPipe(Stream inner)
    {
        _inner = inner;
        new Thread(ReadAhead) { IsBackground = true }.Start();
    }

    /// <summary>Whether a read would have to wait for the writer.</summary>
    public bool IsEmpty
    {
        get
        {
            lock (_gate)
            {
                return _taken == _filled && !_ended;
            }
        }
    }

    /// <summary>
    /// Whether the pipe stays empty, so that its format must be judged by what has come. All calls together wait for
    /// only a moment, so lines that trickle in are not held back either.
    /// </summary>
    public bool HasPaused()
    {
        lock (_gate)
        {
            if (IsEmpty && _patience > TimeSpan.Zero)
            {
                var start = Stopwatch.GetTimestamp();
                Monitor.Wait(_gate, _patience);
                _patience -= Stopwatch.GetElapsedTime(start);
            }

            return IsEmpty;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        lock (_gate)
        {
            while (IsEmpty)
            {
                Monitor.Wait(_gate);
            }

            if (_taken == _filled)
            {
                _failure?.Throw();
                return 0;
            }

            var waiting = Stretch(_taken, _filled - _taken);
            var count = Math.Min(buffer.Length, waiting.Length);
            waiting.Span[..count].CopyTo(buffer);
            _taken += count;
            Monitor.PulseAll(_gate);
            return count;
        }
    }

    protected override void Dispose(bool disposing)
    {
        End(failure: null);
        _inner.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The ring from a position of the stream, as far as it runs without turning round.</summary>
    private Memory<byte> Stretch(long position, long length)
    {
        var start = (int)(position % RingLength);
        return _ring.AsMemory(start, (int)Math.Min(length, RingLength - start));
    }

    private void ReadAhead()
    {
        try
        {
            while (true)
            {
                var room = WaitForRoom();
                var count = room.IsEmpty ? 0 : _inner.Read(room.Span);
                if (count == 0)
                {
                    break;
                }

                lock (_gate)
                {
                    _filled += count;
                    Monitor.PulseAll(_gate);
                }
            }

            End(failure: null);
        }
        catch (Exception exception)
        {
            End(ExceptionDispatchInfo.Capture(exception));
        }
    }

    /// <summary>The free part of the ring, which is empty only once the pipe is closed.</summary>
    private Memory<byte> WaitForRoom()
    {
        lock (_gate)
        {
            while (_filled - _taken == RingLength && !_ended)
            {
                Monitor.Wait(_gate);
            }

            return _ended ? default : Stretch(_filled, RingLength - (_filled - _taken));
        }
    }

    private void End(ExceptionDispatchInfo? failure)
    {
        lock (_gate)
        {
            _ended = true;
            _failure ??= failure;
            Monitor.PulseAll(_gate);
        }
    }
}
