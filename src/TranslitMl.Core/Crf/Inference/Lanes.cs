using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// Portable vector arithmetic on rows of labels. Rows are often a single register, where a library call
/// would cost more than the work.
/// </summary>
internal static class Lanes
{
    public const int Count = 4;

    public static Span<Vector128<float>> Of(Span<float> values) => MemoryMarshal.Cast<float, Vector128<float>>(values);

    public static ReadOnlySpan<Vector128<float>> Of(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector128<float>>(values);

    /// <summary>The greatest lane, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Max(Vector128<float> x)
    {
        x = Vector128.MaxNative(x, Vector128.Shuffle(x, Vector128.Create(1, 0, 3, 2)));
        return Vector128.MaxNative(x, Vector128.Shuffle(x, Vector128.Create(2, 3, 0, 1)));
    }

    /// <summary>The sum of the lanes, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Sum(Vector128<float> x)
    {
        x += Vector128.Shuffle(x, Vector128.Create(1, 0, 3, 2));
        return x + Vector128.Shuffle(x, Vector128.Create(2, 3, 0, 1));
    }

    /// <summary>e^x for x ≤ 0, to single precision; 0 below -80, which keeps denormals out. NaN gives 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Exp(Vector128<float> x)
    {
        // x log2(e) = n + f, with n whole and |f| ≤ 1/2. Adding 1.5 * 2^23 leaves n in the low bits.
        var rounder = Vector128.Create(12582912f);
        var shifted = Vector128.MultiplyAddEstimate(x, Vector128.Create(1.44269504f), rounder);
        var n = shifted - rounder;
        var r = Vector128.MultiplyAddEstimate(n, Vector128.Create(-0.693359375f), x);
        r = Vector128.MultiplyAddEstimate(n, Vector128.Create(2.12194440e-4f), r);

        // e^r by Taylor's series, then times 2^n by adding to the exponent bits.
        var sum = Vector128.MultiplyAddEstimate(r, Vector128.Create(1f / 720), Vector128.Create(1f / 120));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128.Create(1f / 24));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128.Create(1f / 6));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128.Create(0.5f));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128<float>.One);
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128<float>.One);
        return (sum.AsInt32() + (shifted.AsInt32() << 23)).AsSingle() & Vector128.GreaterThan(
            x, Vector128.Create(-80f));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Max(ReadOnlySpan<float> row)
    {
        var max = Vector128.Create(float.NegativeInfinity);
        foreach (var lanes in Of(row))
        {
            max = Vector128.MaxNative(max, lanes);
        }

        return Max(max).ToScalar();
    }

    /// <summary>Writes e^(score - max) and returns the max.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float ExpFromMax(ReadOnlySpan<float> scores, Span<float> factors)
    {
        var max = Max(scores);
        var source = Of(scores);
        var target = Of(factors);
        for (var index = 0; index < source.Length; index++)
        {
            target[index] = Exp(source[index] - Vector128.Create(max));
        }

        return max;
    }

    /// <summary><c>target *= source * scale</c>, and returns the sum of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Multiply(Span<float> target, ReadOnlySpan<float> source, float scale)
    {
        var sum = Vector128<float>.Zero;
        var from = Of(source);
        var to = Of(target);
        for (var index = 0; index < to.Length; index++)
        {
            sum += to[index] *= from[index] * scale;
        }

        return Vector128.Sum(sum);
    }

    /// <summary><c>target += source * scale</c>, for any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<float> target, ReadOnlySpan<float> source, float scale)
    {
        var from = MemoryMarshal.Cast<float, Vector<float>>(source[..target.Length]);
        var to = MemoryMarshal.Cast<float, Vector<float>>(target);
        var factor = new Vector<float>(scale);
        for (var index = 0; index < to.Length; index++)
        {
            to[index] = Vector.MultiplyAddEstimate(from[index], factor, to[index]);
        }

        for (var index = to.Length * Vector<float>.Count; index < target.Length; index++)
        {
            target[index] += source[index] * scale;
        }
    }
}
