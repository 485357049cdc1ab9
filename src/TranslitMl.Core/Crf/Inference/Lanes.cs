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

    /// <summary>The bits of a <see cref="float"/> below its exponent.</summary>
    public const int MantissaBits = 23;

    private const float Log2OfE = 1.44269504f;
    private const float LowestExponent = -80;

    // Adding 1.5 × 2^23 rounds to a whole number, and leaves it in the low bits.
    private const float Rounder = 12582912f;

    // ln 2 in two parts. The first has few bits, so its multiples are exact.
    private const float RoughLogOfTwo = 0.693359375f;
    private const float ExcessOfRoughLog = 2.12194440e-4f;

    public static Span<Vector128<float>> Of(Span<float> values) => MemoryMarshal.Cast<float, Vector128<float>>(values);

    public static ReadOnlySpan<Vector128<float>> Of(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector128<float>>(values);

    public static Span<Vector<float>> Widest(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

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
        // x = n ln 2 + r, with n whole and |r| ≤ ln 2 / 2 (Cody and Waite 1980).
        var shifted = Vector128.MultiplyAddEstimate(x, Vector128.Create(Log2OfE), Vector128.Create(Rounder));
        var n = shifted - Vector128.Create(Rounder);
        var r = Vector128.MultiplyAddEstimate(n, Vector128.Create(-RoughLogOfTwo), x);
        r = Vector128.MultiplyAddEstimate(n, Vector128.Create(ExcessOfRoughLog), r);

        // e^r by Taylor's series, then times 2^n by adding to the exponent bits.
        var sum = Vector128.MultiplyAddEstimate(r, Vector128.Create(1f / 720), Vector128.Create(1f / 120));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128.Create(1f / 24));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128.Create(1f / 6));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128.Create(1f / 2));
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128<float>.One);
        sum = Vector128.MultiplyAddEstimate(r, sum, Vector128<float>.One);
        var power = sum.AsInt32() + (shifted.AsInt32() << MantissaBits);
        return (power & Vector128.GreaterThan(x, Vector128.Create(LowestExponent)).AsInt32()).AsSingle();
    }

    /// <summary>The same in the widest vectors, which cannot be compiled before the machine is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp(Vector<float> x)
    {
        var shifted = Vector.MultiplyAddEstimate(x, Vector.Create(Log2OfE), Vector.Create(Rounder));
        var n = shifted - Vector.Create(Rounder);
        var r = Vector.MultiplyAddEstimate(n, Vector.Create(-RoughLogOfTwo), x);
        r = Vector.MultiplyAddEstimate(n, Vector.Create(ExcessOfRoughLog), r);

        var sum = Vector.MultiplyAddEstimate(r, Vector.Create(1f / 720), Vector.Create(1f / 120));
        sum = Vector.MultiplyAddEstimate(r, sum, Vector.Create(1f / 24));
        sum = Vector.MultiplyAddEstimate(r, sum, Vector.Create(1f / 6));
        sum = Vector.MultiplyAddEstimate(r, sum, Vector.Create(1f / 2));
        sum = Vector.MultiplyAddEstimate(r, sum, Vector<float>.One);
        sum = Vector.MultiplyAddEstimate(r, sum, Vector<float>.One);
        var power = sum.As<float, int>() + (shifted.As<float, int>() << MantissaBits);
        return (power & Vector.GreaterThan(x, Vector.Create(LowestExponent))).As<int, float>();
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
        var wide = MemoryMarshal.Cast<float, Vector<float>>(scores);
        for (var index = 0; index < wide.Length; index++)
        {
            Widest(factors)[index] = Exp(wide[index] - Vector.Create(max));
        }

        var fours = Of(scores);
        for (var index = wide.Length * Vector<float>.Count / Count; index < fours.Length; index++)
        {
            Of(factors)[index] = Exp(fours[index] - Vector128.Create(max));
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
            to[index] *= from[index] * scale;
            sum += to[index];
        }

        return Vector128.Sum(sum);
    }

    /// <summary><c>target += source</c>, for a padded row: in the widest vectors, and then in fours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow(Span<float> target, ReadOnlySpan<float> source)
    {
        ref var from = ref MemoryMarshal.GetReference(source[..target.Length]);
        ref var to = ref MemoryMarshal.GetReference(target);
        var length = (nuint)target.Length;
        nuint index = 0;
        for (; index + (nuint)Vector<float>.Count <= length; index += (nuint)Vector<float>.Count)
        {
            (Vector.LoadUnsafe(ref to, index) + Vector.LoadUnsafe(ref from, index)).StoreUnsafe(ref to, index);
        }

        for (; index + Count <= length; index += Count)
        {
            (Vector128.LoadUnsafe(ref to, index) + Vector128.LoadUnsafe(ref from, index)).StoreUnsafe(ref to, index);
        }
    }

    /// <summary><c>target += left * right * scale</c>, for a padded row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProducts(Span<float> target, ReadOnlySpan<float> left, ReadOnlySpan<float> right, float scale)
    {
        ref var first = ref MemoryMarshal.GetReference(left[..target.Length]);
        ref var second = ref MemoryMarshal.GetReference(right[..target.Length]);
        ref var to = ref MemoryMarshal.GetReference(target);
        var length = (nuint)target.Length;
        nuint index = 0;
        for (; index + (nuint)Vector<float>.Count <= length; index += (nuint)Vector<float>.Count)
        {
            var product = Vector.LoadUnsafe(ref first, index) * Vector.LoadUnsafe(ref second, index);
            (Vector.LoadUnsafe(ref to, index) + (product * scale)).StoreUnsafe(ref to, index);
        }

        for (; index + Count <= length; index += Count)
        {
            var product = Vector128.LoadUnsafe(ref first, index) * Vector128.LoadUnsafe(ref second, index);
            (Vector128.LoadUnsafe(ref to, index) + (product * scale)).StoreUnsafe(ref to, index);
        }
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
