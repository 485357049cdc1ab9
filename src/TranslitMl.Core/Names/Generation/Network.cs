using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>
/// A small feed-forward network that picks one of a few choices:
///   first = relu(sum of the features' rows); second = relu(first * hidden); score(choice) = second . its vector.
/// A choice's vector is the sum of its parts' rows, which lets rare choices share what common ones teach.
/// Rows are so short that a library call for each costs more than its arithmetic, so the loops are written out.
/// </summary>
internal sealed class Network(Matrix features, Matrix hidden, Matrix parts)
{
    /// <summary>Four vectors, which stay in registers. The first layer is an even number of vectors wide.</summary>
    public const int SecondWidth = 4 * Lanes;

    // The floats in a Vector512.
    private const int Lanes = 16;

    /// <summary>A row for each feature, as wide as the first layer.</summary>
    public Matrix Features => features;

    /// <summary>A row for each cell of the first layer, as wide as the second.</summary>
    public Matrix Hidden => hidden;

    /// <summary>A row for each part of a choice, as wide as the second layer.</summary>
    public Matrix Parts => parts;

    /// <summary>sum += factor * row</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<float> sum, ReadOnlySpan<float> row, float factor)
    {
        var sums = MemoryMarshal.Cast<float, Vector512<float>>(sum);
        var terms = Vectors(row);
        for (var index = 0; index < sums.Length; index++)
        {
            sums[index] = Vector512.MultiplyAddEstimate(terms[index], Vector512.Create(factor), sums[index]);
        }
    }

    /// <summary>The dot product of two rows as wide as the second layer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var lefts = Vectors(left);
        var rights = Vectors(right);
        var upperHalf = Vector512.MultiplyAddEstimate(lefts[3], rights[3], lefts[2] * rights[2]);
        var lowerHalf = Vector512.MultiplyAddEstimate(lefts[1], rights[1], lefts[0] * rights[0]);
        return Vector512.Sum(upperHalf + lowerHalf);
    }

    /// <summary>Computes the second layer from the first, whose negative values are skipped as zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propagate(ReadOnlySpan<float> first, Span<float> second)
    {
        var zero = Vector512<float>.Zero;
        var sum0 = zero;
        var sum1 = zero;
        var sum2 = zero;
        var sum3 = zero;
        for (var start = 0; start < first.Length; start += 2 * Lanes)
        {
            // A bit for each positive input. The loop below takes the lowest bit and clears it, until none is left.
            var inputs = Vectors(first[start..]);
            var active = Vector512.GreaterThan(inputs[0], zero).ExtractMostSignificantBits()
                | (Vector512.GreaterThan(inputs[1], zero).ExtractMostSignificantBits() << Lanes);
            for (; active != 0; active &= active - 1)
            {
                var row = start + BitOperations.TrailingZeroCount(active);
                var input = Vector512.Create(first[row]);
                var weights = Vectors(hidden[row]);
                sum3 = Vector512.MultiplyAddEstimate(weights[3], input, sum3);
                sum2 = Vector512.MultiplyAddEstimate(weights[2], input, sum2);
                sum1 = Vector512.MultiplyAddEstimate(weights[1], input, sum1);
                sum0 = Vector512.MultiplyAddEstimate(weights[0], input, sum0);
            }
        }

        Vector512.MaxNative(sum0, zero).CopyTo(second);
        Vector512.MaxNative(sum1, zero).CopyTo(second[Lanes..]);
        Vector512.MaxNative(sum2, zero).CopyTo(second[(2 * Lanes)..]);
        Vector512.MaxNative(sum3, zero).CopyTo(second[(3 * Lanes)..]);

        // A constant input gives each choice a bias.
        second[0] = 1;
    }

    public void Save(ModelWriter writer)
    {
        features.Save(writer);
        hidden.Save(writer);
        parts.Save(writer);
    }

    public static Network Load(ModelReader reader)
    {
        var features = Matrix.Load(reader);
        var hidden = Matrix.Load(reader);
        var parts = Matrix.Load(reader);
        ModelReader.Require(features.Width == hidden.Rows && hidden.Rows % (2 * Lanes) == 0, "the first layer fits");
        ModelReader.Require(hidden.Width == SecondWidth && parts.Width == SecondWidth, "the second layer fits");
        return new(features, hidden, parts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector512<float>> Vectors(ReadOnlySpan<float> row) =>
        MemoryMarshal.Cast<float, Vector512<float>>(row);
}
