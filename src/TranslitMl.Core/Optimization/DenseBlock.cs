using System.Runtime.InteropServices;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Optimization;

/// <summary>
/// The part of a preconditioner that couples a few rows of four variables: the inverse of one positive definite matrix
/// L Lᵀ, for each of the four alike. Multiplying by L⁻¹ "whitens" rows, so that plain dot products stand for products
/// through that inverse.
/// </summary>
internal sealed class DenseBlock
{
    private readonly int[] _rows;

    // L, row by row up to its diagonal.
    private readonly double[][] _factor;

    /// <param name="rows">Which rows, in ascending order.</param>
    /// <param name="lowerTriangle">The matrix up to its diagonal. Cholesky's method turns it into L.</param>
    public DenseBlock(int[] rows, double[][] lowerTriangle)
    {
        _rows = rows;
        _factor = lowerTriangle;
        foreach (var own in _factor)
        {
            for (var column = 0; column < own.Length; column++)
            {
                var other = _factor[column];
                var rest = own[column];
                for (var earlier = 0; earlier < column; earlier++)
                {
                    rest -= own[earlier] * other[earlier];
                }

                own[column] = other == own ? Math.Sqrt(rest) : rest / other[column];
            }
        }
    }

    public static double Dot(Row[] left, Row[] right)
    {
        var sum = Row.Zero;
        for (var index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return (double)sum[0] + sum[1] + sum[2] + sum[3];
    }

    /// <summary>L⁻¹ times this block's rows of a long vector.</summary>
    /// <param name="values">The long vector.</param>
    /// <param name="shift">
    /// A float may pack two numbers of 16 bits. Shifting its bits left by 16 reads the lower one, and by 0 the upper.
    /// </param>
    public Row[] Whiten(float[] values, int shift = 0)
    {
        var all = MemoryMarshal.Cast<float, Row>(values.AsSpan());
        var whitened = new Row[_rows.Length];
        for (var index = 0; index < whitened.Length; index++)
        {
            var factors = _factor[index];
            var rest = all[_rows[index]] << shift;
            for (var earlier = 0; earlier < index; earlier++)
            {
                rest -= whitened[earlier] * (float)factors[earlier];
            }

            whitened[index] = rest / (float)factors[index];
        }

        return whitened;
    }

    /// <summary>Multiplies by L⁻ᵀ, which turns a whitened slope into a step.</summary>
    public void Unwhiten(Row[] values)
    {
        for (var index = values.Length - 1; index >= 0; index--)
        {
            var factors = _factor[index];
            var solved = values[index] / (float)factors[index];
            values[index] = solved;
            for (var earlier = 0; earlier < index; earlier++)
            {
                values[earlier] -= solved * (float)factors[earlier];
            }
        }
    }

    /// <summary>Adds those of this block's rows that lie in a part of a long vector.</summary>
    public void AddTo(Span<float> part, int start, Row[] values)
    {
        var targets = MemoryMarshal.Cast<float, Row>(part);
        var firstRow = start / Row.Count;
        var found = Array.BinarySearch(_rows, firstRow);
        for (var index = found < 0 ? ~found : found; index < _rows.Length; index++)
        {
            if (_rows[index] - firstRow >= targets.Length)
            {
                return;
            }

            targets[_rows[index] - firstRow] += values[index];
        }
    }
}
