using System.Numerics;
using System.Runtime.InteropServices;

namespace TranslitMl.Optimization;

/// <summary>A cache-sized part of the optimiser's vectors.</summary>
internal readonly record struct VectorChunk(int Start, int Length)
{
    public Span<Vector<float>> Of(float[] values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan(Start, Length));
}

/// <summary>
/// Passes over long vectors, a chunk at a time on several threads. Chunks are fixed and their sums are added in order.
/// </summary>
internal sealed class ChunkedPasses(int length, Workers workers)
{
    private const int ChunkLength = 4096;

    public delegate void Pass(VectorChunk chunk, Span<double> sums);

    /// <summary>The length rounded up, so that every chunk is whole SIMD vectors.</summary>
    public int PaddedLength { get; } = (length + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;

    /// <summary>
    /// Runs a pass, which may write <paramref name="sumCount"/> sums for its chunk, and returns their totals.
    /// </summary>
    public double[] Run(int sumCount, Pass pass)
    {
        var chunks = (PaddedLength + ChunkLength - 1) / ChunkLength;
        var parts = new double[chunks * sumCount];
        workers.For(chunks, chunk => pass(
            new VectorChunk(chunk * ChunkLength, Math.Min(ChunkLength, PaddedLength - (chunk * ChunkLength))),
            parts.AsSpan(chunk * sumCount, sumCount)));

        var totals = new double[sumCount];
        for (var index = 0; index < parts.Length; index++)
        {
            totals[index % sumCount] += parts[index];
        }

        return totals;
    }
}
