using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>Four neighbouring labels' values. Rows of labels are padded to whole fours.</summary>
internal record struct Four<T>(T First, T Second, T Third, T Fourth);

/// <summary>A square matrix over labels, laid out to multiply the rows of a whole bundle at once.</summary>
internal sealed class FactorMatrix(int labels, int stride)
{
    private const int BandWidth = 4;

    // A band of four columns is summed in four registers, so its items are stored together, row by row.
    private readonly float[] _items = new float[labels * stride];

    public ref float this[int row, int column] =>
        ref _items[(((column / BandWidth * labels) + row) * BandWidth) + (column % BandWidth)];

    /// <summary><c>result[j] = Σ x[i] this[i, j]</c>, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Transform(ReadOnlySpan<Vector<float>> x, Span<Vector<float>> result)
    {
        var bands = MemoryMarshal.Cast<float, Four<float>>(_items.AsSpan());
        x = x[..labels];
        foreach (ref var sums in MemoryMarshal.Cast<Vector<float>, Four<Vector<float>>>(result))
        {
            var band = bands[..x.Length];
            Vector<float> first = default, second = default, third = default, fourth = default;
            for (var row = 0; row < x.Length; row++)
            {
                var value = x[row];
                ref var factors = ref band[row];
                first = Vector.MultiplyAddEstimate(value, new Vector<float>(factors.First), first);
                second = Vector.MultiplyAddEstimate(value, new Vector<float>(factors.Second), second);
                third = Vector.MultiplyAddEstimate(value, new Vector<float>(factors.Third), third);
                fourth = Vector.MultiplyAddEstimate(value, new Vector<float>(factors.Fourth), fourth);
            }

            sums.First = first;
            sums.Second = second;
            sums.Third = third;
            sums.Fourth = fourth;
            bands = bands[x.Length..];
        }
    }
}
