using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>A scratch buffer that starts on a cache line, so that no vector in it lies across two.</summary>
internal sealed class AlignedVectors
{
    private const int LineBytes = 64;

    private byte[] _bytes = [];
    private int _start;
    private int _capacity;

    /// <summary>The first vectors of the buffer. If it has to grow, they are all zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<float>> Take(int count)
    {
        if (count > _capacity)
        {
            Allocate(Math.Max(count, 2 * _capacity));
        }

        return MemoryMarshal.Cast<byte, Vector<float>>(_bytes.AsSpan(_start, count * Vector<byte>.Count));
    }

    private void Allocate(int capacity)
    {
        _bytes = GC.AllocateArray<byte>(checked((capacity * Vector<byte>.Count) + LineBytes), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0) & (LineBytes - 1));
        _capacity = capacity;
    }
}
