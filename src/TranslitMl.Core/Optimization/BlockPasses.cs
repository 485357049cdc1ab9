using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TranslitMl.Optimization;

/// <summary>A cache-sized part of the optimiser's vectors.</summary>
internal readonly record struct VectorBlock(int Start, int Length)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<float>> Of(float[] values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan(Start, Length));
}

/// <summary>
/// Passes over long vectors, a block at a time on several threads. Blocks are fixed and their sums are added in order.
/// </summary>
internal sealed class BlockPasses(int length, Workers workers)
{
    // Three vectors' blocks fit the first-level cache, beside one that streams through.
    private const int BlockLength = 2048;

    // Threads take this many blocks at once, so that each reads long runs of memory.
    private const int BlocksInPiece = 8;

    /// <summary>Works on one block, and adds to the sums.</summary>
    public delegate void Pass(VectorBlock block, Span<double> sums);

    /// <summary>The length rounded up, so that every block is whole SIMD vectors.</summary>
    public int PaddedLength { get; } = (length + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;

    /// <summary>Runs a pass over every block, and returns its <paramref name="sumCount"/> sums.</summary>
    public double[] Run(int sumCount, Pass pass)
    {
        const int PieceLength = BlockLength * BlocksInPiece;
        var parts = new double[(PaddedLength + PieceLength - 1) / PieceLength][];
        workers.For(parts.Length, piece =>
        {
            var sums = new double[sumCount];
            var end = Math.Min(PaddedLength, (piece + 1) * PieceLength);
            for (var start = piece * PieceLength; start < end; start += BlockLength)
            {
                pass(new VectorBlock(start, Math.Min(BlockLength, end - start)), sums);
            }

            parts[piece] = sums;
        });

        var totals = new double[sumCount];
        foreach (var sums in parts)
        {
            for (var index = 0; index < sums.Length; index++)
            {
                totals[index] += sums[index];
            }
        }

        return totals;
    }
}
