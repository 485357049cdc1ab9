using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// Arithmetic on rows that have a number for each phoneme. They are so short that a library call for each costs more
/// than its work.
/// </summary>
internal static class PhonemeRows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Row<T>(this T[] rows, int start) => rows.AsSpan(start, Phonemes.Count);

    /// <summary>sum += factor * row</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> sum, ReadOnlySpan<double> row, double factor)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var terms = Vectors(row);
        for (var index = 0; index < sums.Length; index++)
        {
            sums[index] += terms[index] * factor;
        }
    }

    /// <summary>sum += left * right, phoneme by phoneme.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(Span<double> sum, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var lefts = Vectors(left);
        var rights = Vectors(right);
        for (var index = 0; index < sums.Length; index++)
        {
            sums[index] += lefts[index] * rights[index];
        }
    }

    /// <summary>sum += the rows of a square table, each times its factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRows(Span<double> sum, ReadOnlySpan<double> table, ReadOnlySpan<double> factors, ulong rows)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(sum);
        var cells = MemoryMarshal.Cast<double, Vector256<double>>(table);

        // Four sums stay in registers while the rows go by.
        for (var column = 0; column < sums.Length; column += 4)
        {
            var first = sums[column];
            var second = sums[column + 1];
            var third = sums[column + 2];
            var fourth = sums[column + 3];
            for (var rest = rows; rest != 0; rest &= rest - 1)
            {
                var row = BitOperations.TrailingZeroCount(rest);
                var factor = Vector256.Create(factors[row]);
                var part = cells.Slice((row * sums.Length) + column, 4);
                first += part[0] * factor;
                second += part[1] * factor;
                third += part[2] * factor;
                fourth += part[3] * factor;
            }

            sums[column] = first;
            sums[column + 1] = second;
            sums[column + 2] = third;
            sums[column + 3] = fourth;
        }
    }

    /// <summary>The set of the phonemes for which left * right is above a bar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above(ReadOnlySpan<double> left, ReadOnlySpan<double> right, double bar)
    {
        var lefts = MemoryMarshal.Cast<double, Vector256<double>>(left);
        var rights = MemoryMarshal.Cast<double, Vector256<double>>(right);
        var bars = Vector256.Create(bar);
        var set = 0UL;
        for (var index = 0; index < lefts.Length; index++)
        {
            var isAbove = Vector256.GreaterThan(lefts[index] * rights[index], bars);
            set |= (ulong)isAbove.ExtractMostSignificantBits() << (index * Vector256<double>.Count);
        }

        return set;
    }

    /// <summary>sum += row, for weights in whole steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<short> sum, ReadOnlySpan<sbyte> row)
    {
        var sums = MemoryMarshal.Cast<short, Vector128<short>>(sum);
        var terms = MemoryMarshal.Cast<sbyte, Vector128<sbyte>>(row);
        for (var index = 0; index < terms.Length; index++)
        {
            sums[2 * index] += Vector128.WidenLower(terms[index]);
            sums[(2 * index) + 1] += Vector128.WidenUpper(terms[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> row) =>
        MemoryMarshal.Cast<double, Vector<double>>(row);
}
