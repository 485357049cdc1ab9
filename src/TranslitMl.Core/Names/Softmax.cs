using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TranslitMl.Names;

/// <summary>
/// Turns scores, which are log probabilities but for a shared constant, into a distribution. Most calls have a few
/// dozen scores, too few to repay a library call for each pass, so the vector loops are written out.
/// </summary>
internal static class Softmax
{
    // Below this, exp gives subnormal numbers, which are slow.
    private const float Floor = -80;

    public static void ToProbabilities(Span<float> scores)
    {
        ToLogProbabilities(scores);
        TensorPrimitives.MaxNumber(scores, Floor, scores);
        TensorPrimitives.Exp(scores, scores);
    }

    /// <summary>Returns the highest of the log probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float ToLogProbabilities(Span<float> scores)
    {
        // The scores that do not fill a vector are copied into one, beside padding that is too low to count.
        var whole = scores.Length - scores.Length % Vector<float>.Count;
        Span<float> padded = stackalloc float[Vector<float>.Count];
        padded.Fill(float.MinValue);
        scores[whole..].CopyTo(padded);

        var highest = new Vector<float>(padded);
        for (var start = 0; start < whole; start += Vector<float>.Count)
        {
            highest = Vector.MaxNative(highest, new Vector<float>(scores[start..]));
        }

        var best = highest[0];
        for (var lane = 1; lane < Vector<float>.Count; lane++)
        {
            best = float.MaxNative(best, highest[lane]);
        }

        var sums = Vector<float>.Zero;
        for (var start = 0; start <= whole; start += Vector<float>.Count)
        {
            var vector = new Vector<float>(start < whole ? scores[start..] : padded);
            var belowBest = vector - new Vector<float>(best);
            sums += Vector.Exp(Vector.MaxNative(belowBest, new Vector<float>(Floor)));
        }

        var logTotal = MathF.Log(Vector.Sum(sums));
        foreach (ref var score in scores)
        {
            score = score - best - logTotal;
        }

        return -logTotal;
    }

    /// <summary>log(exp(first) + exp(second))</summary>
    public static float LogSum(float first, float second) =>
        Math.Max(first, second) + MathF.Log(1 + MathF.Exp(-Math.Abs(first - second)));
}
