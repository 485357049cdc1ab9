using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lefts = Vectors(left);
        var rights = Vectors(right);
        var sum = Vector<double>.Zero;
        for (var index = 0; index < lefts.Length; index++)
        {
            sum += lefts[index] * rights[index];
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> row) =>
        MemoryMarshal.Cast<double, Vector<double>>(row);
}
