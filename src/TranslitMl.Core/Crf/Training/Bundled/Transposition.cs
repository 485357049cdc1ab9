using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using TranslitMl.Crf.Inference;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>
/// Turns a step's rows, one for each lane, into its vectors, one for each label, and back. Weights are read a row at a
/// time, and forward-backward works a label at a time.
/// </summary>
internal static class Transposition
{
    public static void RowsToLanes(ReadOnlySpan<float> rows, Span<Vector<float>> steps, int stride) =>
        Transpose(Lanes.Of(rows), MemoryMarshal.Cast<Vector<float>, Row>(steps), Bundles.Width, stride);

    public static void LanesToRows(ReadOnlySpan<Vector<float>> steps, Span<float> rows, int stride) =>
        Transpose(MemoryMarshal.Cast<Vector<float>, Row>(steps), Lanes.Of(rows), stride, Bundles.Width);

    /// <summary>Transposes each of a run of matrices, in tiles of four by four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(ReadOnlySpan<Row> source, Span<Row> target, int rows, int columns)
    {
        var across = columns / Lanes.Count;
        var down = rows / Lanes.Count;
        var size = rows * across;
        for (var tileRow = 0; tileRow < down; tileRow++)
        {
            for (var tileColumn = 0; tileColumn < across; tileColumn++)
            {
                var from = (tileRow * columns) + tileColumn;
                var to = (tileColumn * rows) + tileRow;
                for (; from < source.Length; from += size, to += size)
                {
                    var first = source[from];
                    var second = source[from + across];
                    var third = source[from + (2 * across)];
                    var fourth = source[from + (3 * across)];
                    var oddLower = ZipLower(first, third);
                    var oddUpper = ZipUpper(first, third);
                    var evenLower = ZipLower(second, fourth);
                    var evenUpper = ZipUpper(second, fourth);
                    target[to] = ZipLower(oddLower, evenLower);
                    target[to + down] = ZipUpper(oddLower, evenLower);
                    target[to + (2 * down)] = ZipLower(oddUpper, evenUpper);
                    target[to + (3 * down)] = ZipUpper(oddUpper, evenUpper);
                }
            }
        }
    }

    // .NET 10 has no portable shuffle of two vectors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row ZipLower(Row x, Row y) =>
        Sse.IsSupported ? Sse.UnpackLow(x, y) : Vector128.Create(x[0], y[0], x[1], y[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row ZipUpper(Row x, Row y) =>
        Sse.IsSupported ? Sse.UnpackHigh(x, y) : Vector128.Create(x[2], y[2], x[3], y[3]);
}
