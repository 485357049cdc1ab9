using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// Viterbi and forward-backward where all labels fit one register and the transitions are the same everywhere.
/// The recurrences are those of <see cref="Lattice"/>, which handles every other model.
/// </summary>
internal sealed class FourLabelChain
{
    // Scores are brought back near zero this often, so that a long sequence loses no precision.
    private const int RecentreEvery = 16;

    // A predecessor is two bits: whether it is odd, and whether it is 2 or 3. Each label has one in either mask.
    private const int HighMaskShift = Lanes.Count + 1;

    // A running product is moved into its logarithm before it can leave the range of a double.
    private const double LargestProduct = 1e200;

    private readonly Matrix4 _scores;
    private readonly Matrix4 _factors;
    private readonly Matrix4 _transposedFactors;

    /// <param name="labels">The number of labels, at most 4.</param>
    /// <param name="transition">The score of a pair of labels; minus infinity forbids it.</param>
    public FourLabelChain(int labels, Func<int, int, float> transition)
    {
        float Padded(int from, int to) => from < labels && to < labels ? transition(from, to) : float.NegativeInfinity;

        _scores = Matrix4.From(Padded);
        Shift = Lanes.Max(_scores.Maximize(Row.Zero)).ToScalar();
        _factors = Matrix4.From((from, to) => MathF.Exp(_scores[from, to] - Shift));
        _transposedFactors = Matrix4.From((to, from) => Factors[from, to]);
    }

    /// <summary>The greatest transition score, which is taken out of <see cref="Factors"/>.</summary>
    public float Shift { get; }

    public ref readonly Matrix4 Factors => ref _factors;

    /// <summary>The score of a pair of labels; minus infinity if it is illegal.</summary>
    public float Score(int from, int to) => _scores[from, to];

    /// <summary>Writes the best labels, the lowest on a tie. False if no path is possible.</summary>
    public bool FindBestPath(ReadOnlySpan<Row> scores, Span<int> path)
    {
        var matrix = _scores;
        var best = scores[0];
        for (var t = 1; t < scores.Length; t++)
        {
            var from0 = Matrix4.Lane(best, 0) + matrix.Row0;
            var from1 = Matrix4.Lane(best, 1) + matrix.Row1;
            var from2 = Matrix4.Lane(best, 2) + matrix.Row2;
            var from3 = Matrix4.Lane(best, 3) + matrix.Row3;
            var low = Vector128.MaxNative(from0, from1);
            var high = Vector128.MaxNative(from2, from3);
            best = Vector128.MaxNative(low, high) + scores[t];

            // The predecessors are kept in the path itself until the walk back.
            var highWins = Vector128.GreaterThan(high, low);
            var oddWins = Vector128.ConditionalSelect(
                highWins, Vector128.GreaterThan(from3, from2), Vector128.GreaterThan(from1, from0));
            var highMask = highWins.ExtractMostSignificantBits() << HighMaskShift;
            path[t] = (int)(highMask | oddWins.ExtractMostSignificantBits());
            if (t % RecentreEvery == 0)
            {
                best -= Lanes.Max(best);
            }
        }

        var max = Lanes.Max(best);
        if (!float.IsFinite(max.ToScalar()))
        {
            return false;
        }

        var label = int.TrailingZeroCount((int)Vector128.Equals(best, max).ExtractMostSignificantBits());
        WalkBack(path[..scores.Length], label);
        return true;
    }

    /// <summary>
    /// Writes the marginals and onward factors, and returns log Z; NaN if single precision is not enough.
    /// </summary>
    /// <remarks>
    /// Both passes start afresh at a token that has one possible label. So the stretch between two such tokens gets the
    /// very same numbers by itself as in the whole sequence.
    /// </remarks>
    public double Marginalize(ReadOnlySpan<Row> scores, Span<Row> marginals, Span<Row> onward)
    {
        marginals = marginals[..scores.Length];
        onward = onward[..scores.Length];
        var logZ = Forward(scores, marginals, onward, out var sumOfScales);
        var sumOfBetas = Backward(scores, marginals, onward);
        var isPrecise = Vector128.LessThanAll(sumOfScales * sumOfBetas, Vector128.Create(Lattice.PrecisionLimit));
        return isPrecise ? logZ : double.NaN;
    }

    private static void WalkBack(Span<int> path, int lastLabel)
    {
        var label = lastLabel;
        for (var t = path.Length - 1; t >= 0; t--)
        {
            var bits = path[t] >> label;
            path[t] = label;
            label = (bits & 1) | ((bits >> (HighMaskShift - 1)) & 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasOneLabel(Row scores)
    {
        var possible = Vector128.GreaterThan(scores, Vector128.Create(float.NegativeInfinity));
        return uint.IsPow2(possible.ExtractMostSignificantBits());
    }

    /// <summary>Writes the scaled alphas and state factors, and returns log Z.</summary>
    private double Forward(ReadOnlySpan<Row> scores, Span<Row> alphas, Span<Row> onward, out Row sumOfScales)
    {
        var matrix = _factors;
        var logZ = scores.Length == 1 ? 0 : (double)Shift * (scores.Length - 1);
        var product = 1.0;
        var arriving = Row.One;
        var scale = Row.One;
        var scales = Row.Zero;
        for (var t = 0; t < scores.Length; t++)
        {
            var max = Lanes.Max(scores[t]);
            var state = Lanes.Exp(scores[t] - max);

            // The previous position's scale is applied late, so that its division overlaps the matrix product.
            var alpha = arriving * (state * scale);
            var sum = Lanes.Sum(alpha);
            scale = Row.One / sum;
            onward[t] = state * scale;
            scales += scale;
            if (HasOneLabel(scores[t]))
            {
                alpha = state;
                scale = Row.One;
            }

            alphas[t] = alpha * scale;
            arriving = matrix.Transform(alpha);

            logZ += max.ToScalar();
            product *= sum.ToScalar();
            if (product is < 1 / LargestProduct or > LargestProduct)
            {
                logZ += Math.Log(product);
                product = 1;
            }
        }

        sumOfScales = scales;
        return logZ + Math.Log(product);
    }

    /// <summary>Multiplies the alphas and state factors by the betas, and returns the sum of those.</summary>
    private Row Backward(ReadOnlySpan<Row> scores, Span<Row> marginals, Span<Row> onward)
    {
        var matrix = _transposedFactors;
        var beta = Row.One;
        var sumOfBetas = Row.Zero;
        for (var t = scores.Length - 1; t >= 0; t--)
        {
            sumOfBetas += beta;
            if (HasOneLabel(scores[t]))
            {
                beta = Row.One;
            }

            marginals[t] *= beta;
            onward[t] *= beta;
            beta = matrix.Transform(onward[t]);
        }

        return sumOfBetas;
    }
}
