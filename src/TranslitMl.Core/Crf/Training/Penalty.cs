using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;

namespace TranslitMl.Crf.Training;

/// <summary>L2 |x|² / 2 + L1 |x|₁, where x = (weights - origin) / scales. A plain penalty has neither.</summary>
internal sealed record Penalty(float L1, float L2, float[]? Origin = null, float[]? Scales = null)
{
    // Single precision sums this many terms without losing the small ones.
    private const int BlockLength = 4096;

    [MemberNotNullWhen(false, nameof(Origin), nameof(Scales))]
    public bool IsPlain => Origin is null || Scales is null;

    public static Penalty Of(CrfStructure structure, CrfTrainingOptions options, float[]? initialWeights)
    {
        var plain = new Penalty(options.L1Regularization, options.L2Regularization);
        if (!options.KeepInitialModel && options.L2Factors is null)
        {
            return plain;
        }

        return plain with
        {
            Origin = options.KeepInitialModel ? initialWeights : new float[structure.Layout.Count],
            Scales = PenaltyScales.Of(structure, options.L2Factors ?? new Dictionary<string, float>()),
        };
    }

    public double At(ReadOnlySpan<float> weights)
    {
        var total = 0.0;
        var block = new float[BlockLength];
        for (var start = 0; start < weights.Length; start += BlockLength)
        {
            var x = block.AsSpan(0, Math.Min(BlockLength, weights.Length - start));
            weights.Slice(start, x.Length).CopyTo(x);
            if (!IsPlain)
            {
                TensorPrimitives.Subtract(x, Origin.AsSpan(start, x.Length), x);
                TensorPrimitives.Divide(x, Scales.AsSpan(start, x.Length), x);
            }

            total += (0.5 * L2 * TensorPrimitives.SumOfSquares(x)) + (L1 * TensorPrimitives.SumOfMagnitudes(x));
        }

        return total;
    }
}
