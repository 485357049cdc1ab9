using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Inference;

/// <summary>A 4 x 4 matrix in four registers.</summary>
internal readonly record struct Matrix4(Row Row0, Row Row1, Row Row2, Row Row3)
{
    public static Matrix4 From(Func<int, int, float> item)
    {
        Row RowOf(int row) => Vector128.Create(item(row, 0), item(row, 1), item(row, 2), item(row, 3));
        return new Matrix4(RowOf(0), RowOf(1), RowOf(2), RowOf(3));
    }

    public Row this[int row] => row switch { 0 => Row0, 1 => Row1, 2 => Row2, _ => Row3 };

    public float this[int row, int column] => this[row][column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row Lane(Row x, int lane) => Vector128.Shuffle(x, Vector128.Create(lane));

    /// <summary>The row vector <paramref name="x"/> times this matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row Transform(Row x) =>
        Vector128.MultiplyAddEstimate(Lane(x, 0), Row0, Lane(x, 1) * Row1)
            + Vector128.MultiplyAddEstimate(Lane(x, 2), Row2, Lane(x, 3) * Row3);

    /// <summary>The same with sums for products and maxima for sums: Viterbi's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row Maximize(Row x) => Vector128.MaxNative(
        Vector128.MaxNative(Lane(x, 0) + Row0, Lane(x, 1) + Row1),
        Vector128.MaxNative(Lane(x, 2) + Row2, Lane(x, 3) + Row3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix4 AddOuterProduct(Row x, Row y) => new(
        Vector128.MultiplyAddEstimate(Lane(x, 0), y, Row0),
        Vector128.MultiplyAddEstimate(Lane(x, 1), y, Row1),
        Vector128.MultiplyAddEstimate(Lane(x, 2), y, Row2),
        Vector128.MultiplyAddEstimate(Lane(x, 3), y, Row3));
}

/// <summary>
/// Viterbi and forward-backward where all labels fit one register and the transitions are the same everywhere.
/// The recurrences are those of <see cref="Lattice"/>, which handles every other model.
/// </summary>
internal sealed class FourLabelChain
{
    private const int RecentreEvery = 16;

    private readonly Matrix4 _scores;
    private readonly Matrix4 _factors;
    private readonly Matrix4 _transposedFactors;

    /// <param name="labels">The number of labels, at most 4.</param>
    /// <param name="transition">The score of a pair of labels; minus infinity forbids it.</param>
    public FourLabelChain(int labels, Func<int, int, float> transition)
    {
        _scores =
            Matrix4.From((from, to) => from < labels && to < labels ? transition(from, to) : float.NegativeInfinity);
        Shift = Lanes.Max(
            Vector128.Max(Vector128.Max(_scores.Row0, _scores.Row1), Vector128.Max(_scores.Row2, _scores.Row3)))
                .ToScalar();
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
            var (from0, from1) = (Matrix4.Lane(best, 0) + matrix.Row0, Matrix4.Lane(best, 1) + matrix.Row1);
            var (from2, from3) = (Matrix4.Lane(best, 2) + matrix.Row2, Matrix4.Lane(best, 3) + matrix.Row3);
            var (low, high) = (Vector128.MaxNative(from0, from1), Vector128.MaxNative(from2, from3));
            best = Vector128.MaxNative(low, high) + scores[t];

            // Each label's predecessor is two bits, kept in the path itself until the walk back.
            var highWins = Vector128.GreaterThan(high, low);
            var oddWins = Vector128.ConditionalSelect(
                highWins, Vector128.GreaterThan(from3, from2), Vector128.GreaterThan(from1, from0));
            path[t] = (int)((highWins.ExtractMostSignificantBits() << 5) | oddWins.ExtractMostSignificantBits());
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
        for (var t = scores.Length - 1; t >= 0; t--)
        {
            var bits = path[t] >> label;
            path[t] = label;
            label = (bits & 1) | ((bits >> 4) & 2);
        }

        return true;
    }

    /// <summary>
    /// Writes the marginals and onward factors, and returns log Z without the transitions' <see cref="Shift"/>; NaN if
    /// single precision is not enough. <paramref name="pairs"/> gains <paramref name="weight"/> times the expected
    /// transitions, each still to be multiplied by its factor.
    /// </summary>
    public double ForwardBackward(
        ReadOnlySpan<Row> scores, Span<Row> marginals, Span<Row> onward, float weight, ref Matrix4 pairs)
    {
        marginals = marginals[..scores.Length];
        onward = onward[..scores.Length];
        var matrix = Factors;
        var (logZ, product) = (0.0, 1.0);
        var (arriving, scale, largestScale) = (Row.One, Row.One, Row.Zero);
        for (var t = 0; t < scores.Length; t++)
        {
            var max = Lanes.Max(scores[t]);
            var state = Lanes.Exp(scores[t] - max);

            // The previous position's scale is applied late, so that its division overlaps the matrix product.
            var alpha = arriving * (state * scale);
            var sum = Lanes.Sum(alpha);
            scale = Row.One / sum;
            arriving = matrix.Transform(alpha);
            marginals[t] = alpha * scale;
            onward[t] = state * scale;
            largestScale += scale;

            logZ += max.ToScalar();
            product *= sum.ToScalar();
            if (product is < 1e-200 or > 1e200)
            {
                (logZ, product) = (logZ + Math.Log(product), 1);
            }
        }

        matrix = _transposedFactors;
        var (beta, largestBeta, counts) = (Row.One, Row.One, pairs);
        for (var t = scores.Length - 1; t > 0; t--)
        {
            var next = onward[t] *= beta;
            marginals[t] *= beta;
            counts = counts.AddOuterProduct(marginals[t - 1], next * weight);
            beta = matrix.Transform(next);
            largestBeta += beta;
        }

        marginals[0] *= beta;
        pairs = counts;
        return Vector128.LessThanAll(largestScale * largestBeta, Vector128.Create(Lattice.PrecisionLimit))
            ? logZ + Math.Log(product)
            : double.NaN;
    }
}
