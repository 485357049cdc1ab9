using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>
/// Forward-backward over a bundle, with the recurrences of <see cref="Lattice"/>. Each label of each step is one
/// vector, with a lane for each sequence, so any number of labels fills vectors of any width and nothing is summed
/// across lanes. It is scratch space for one thread.
/// </summary>
internal sealed class BundleLattice(CrfStructure structure, FactorMatrix forward, FactorMatrix backward)
{
    private const int MantissaMask = (1 << Lanes.MantissaBits) - 1;
    private const int ExponentBias = 127;
    private const double LogOfTwo = 0.6931471805599453;

    private readonly int _labels = structure.Layout.Labels;
    private readonly int _stride = structure.Layout.Stride;
    private readonly AlignedVectors _alphas = new();
    private readonly AlignedVectors _onward = new();
    private readonly AlignedVectors _beta = new();
    private readonly AlignedVectors _amounts = new();
    private readonly AlignedVectors _pairs = new();
    private readonly AlignedVectors _scales = new();
    private Vector<double> _loss;
    private Vector<int> _wrongTokens;
    private Vector<int> _wrongSequences;

    /// <summary>
    /// Replaces each cell's scores by its expected minus observed counts, or for curvature by their variances.
    /// </summary>
    /// <param name="cells">A row of scores for each cell of the bundle.</param>
    /// <param name="labels">The right labels of each step.</param>
    /// <param name="counts">How often each sequence occurs.</param>
    /// <param name="curvature">Whether to write variances.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<float> cells, ReadOnlySpan<Vector<int>> labels, Vector<int> counts, bool curvature)
    {
        var weights = Vector.ConvertToSingle(counts);
        var onward = _onward.Take(labels.Length * _stride);
        var alphas = _alphas.Take(onward.Length);
        var scales = _scales.Take(labels.Length);
        var amounts = _amounts.Take(onward.Length);
        Transposition.RowsToLanes(cells, onward, _stride);
        MaskEnds(onward, labels);
        Exponentiate(onward, labels, weights);
        Forward(onward, labels, alphas, scales, weights);
        Backward(onward, labels, alphas, scales, weights, amounts);
        AddPairs(alphas, onward);
        var wrong = WriteAmounts(amounts, labels, weights, curvature);
        Transposition.LanesToRows(amounts, cells, _stride);
        _wrongTokens += wrong * counts;
        _wrongSequences += counts & Vector.GreaterThan(wrong, Vector<int>.Zero);
    }

    /// <summary>
    /// Hands over what was summed since the last call. The loss lacks the right paths' transitions, and is NaN if
    /// single precision was not enough.
    /// </summary>
    /// <param name="expectedPairs">Gets the expected transitions, each still to be multiplied by its factor.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally TakeSums(Span<float> expectedPairs)
    {
        var pairs = _pairs.Take(expectedPairs.Length);
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            expectedPairs[pair] = Vector.Sum(pairs[pair]);
        }

        var tally = new Tally(Vector.Sum(_loss), Vector.Sum(_wrongTokens), Vector.Sum(_wrongSequences));
        pairs.Clear();
        _loss = default;
        _wrongTokens = default;
        _wrongSequences = default;
        return tally;
    }

    /// <summary>ln x for x from 1 to 2: 2 (z + z³/3 + z⁵/5 + ...), where z = (x - 1) / (x + 1) ≤ 1/3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> LogOfMantissa(Vector<float> x)
    {
        var z = (x - Vector<float>.One) / (x + Vector<float>.One);
        var sum = Vector<float>.Zero;
        foreach (var coefficient in (ReadOnlySpan<float>)[2f / 13, 2f / 11, 2f / 9, 2f / 7, 2f / 5, 2f / 3, 2])
        {
            sum = Vector.MultiplyAddEstimate(sum, z * z, new Vector<float>(coefficient));
        }

        return sum * z;
    }

    /// <summary>The products in double precision, with the upper lanes added to the lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Weigh(Vector<float> values, Vector<float> weights) =>
        (Vector.WidenLower(values) * Vector.WidenLower(weights))
            + (Vector.WidenUpper(values) * Vector.WidenUpper(weights));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> IsPadding(Vector<int> labels) => Vector.LessThan(labels, Vector<int>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MaskEnds(Span<Vector<float>> scores, ReadOnlySpan<Vector<int>> labels)
    {
        var never = new Vector<float>(float.NegativeInfinity);
        foreach (var label in structure.Rules.NeverFirst)
        {
            scores[label] = never;
        }

        foreach (var label in structure.Rules.NeverLast)
        {
            for (var t = 0; t < labels.Length; t++)
            {
                var isLast = t + 1 == labels.Length ? Vector<int>.AllBitsSet : IsPadding(labels[t + 1]);
                ref var score = ref scores[(t * _stride) + label];
                score = Vector.ConditionalSelect(isLast, never, score);
            }
        }
    }

    /// <summary>
    /// Turns scores into e^(score - max), or 0 in padding, and adds max - the right score to the loss.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exponentiate(Span<Vector<float>> steps, ReadOnlySpan<Vector<int>> labels, Vector<float> weights)
    {
        var total = Vector<double>.Zero;
        for (var t = 0; t < labels.Length; t++)
        {
            var scores = steps.Slice(t * _stride, _labels);
            var max = scores[0];
            foreach (var score in scores)
            {
                max = Vector.MaxNative(max, score);
            }

            max = Vector.ConditionalSelect(IsPadding(labels[t]), new Vector<float>(float.PositiveInfinity), max);
            var loss = Vector<float>.Zero;
            var label = Vector<int>.Zero;
            foreach (ref var score in scores)
            {
                var belowMax = score - max;
                loss -= belowMax & Vector.Equals(labels[t], label).As<int, float>();
                label += Vector<int>.One;
                score = Lanes.Exp(belowMax);
            }

            total += Weigh(loss, weights);
        }

        _loss += total;
    }

    /// <summary>Writes each step's alphas and the scale that makes them sum to 1, and adds log Z to the loss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(
        ReadOnlySpan<Vector<float>> states,
        ReadOnlySpan<Vector<int>> labels,
        Span<Vector<float>> alphas,
        Span<Vector<float>> scales,
        Vector<float> weights)
    {
        // Z is kept as a mantissa and an exponent, so that a sequence costs one logarithm.
        var mantissa = Vector<float>.One;
        var exponent = Vector<int>.Zero;
        var scale = Vector<float>.One;
        foreach (ref var arriving in alphas[.._stride])
        {
            arriving = Vector<float>.One;
        }

        for (var t = 0; t < labels.Length; t++)
        {
            var alpha = alphas.Slice(t * _stride, _labels);
            var state = states.Slice(t * _stride, alpha.Length);
            var sum = Vector<float>.One & IsPadding(labels[t]).As<int, float>();
            for (var label = 0; label < alpha.Length; label++)
            {
                var value = alpha[label] * (state[label] * scale);
                alpha[label] = value;
                sum += value;
            }

            scale = Vector<float>.One / sum;
            scales[t] = scale;
            var bits = (mantissa * sum).As<float, int>();
            exponent += (bits >> Lanes.MantissaBits) - new Vector<int>(ExponentBias);
            mantissa = (bits & new Vector<int>(MantissaMask)).As<int, float>() | Vector<float>.One;
            if (t + 1 < labels.Length)
            {
                forward.Transform(alpha, alphas.Slice((t + 1) * _stride, _stride));
            }
        }

        _loss += Weigh(LogOfMantissa(mantissa), weights);
        _loss += Weigh(Vector.ConvertToSingle(exponent), weights) * LogOfTwo;
    }

    /// <summary>
    /// Turns the state factors into onward factors, scales and weights the alphas, and leaves the weighted marginals
    /// as the amounts. The loss becomes NaN if single precision is not enough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(
        Span<Vector<float>> steps,
        ReadOnlySpan<Vector<int>> labels,
        Span<Vector<float>> alphas,
        ReadOnlySpan<Vector<float>> scales,
        Vector<float> weights,
        Span<Vector<float>> amounts)
    {
        var betas = _beta.Take(_stride);
        foreach (ref var beta in betas)
        {
            beta = Vector<float>.Zero;
        }

        // Padding sends back zeros, so a sequence's last token adds the 1 that its betas start from.
        var start = Vector<float>.One;
        var risk = Vector<float>.Zero;
        for (var t = labels.Length - 1; t >= 0; t--)
        {
            var onward = steps.Slice(t * _stride, _labels);
            var alpha = alphas.Slice(t * _stride, onward.Length);
            var marginals = amounts.Slice(t * _stride, onward.Length);
            var scale = scales[t];
            for (var label = 0; label < onward.Length; label++)
            {
                var beta = betas[label] + start;
                var weighted = alpha[label] * scale * weights;
                risk += beta * scale;
                onward[label] *= beta * scale;
                alpha[label] = weighted;
                marginals[label] = weighted * beta;
            }

            if (t > 0)
            {
                backward.Transform(onward, betas);
                start = Vector<float>.One & IsPadding(labels[t]).As<int, float>();
            }
        }

        if (!Vector.LessThanAll(risk, new Vector<float>(Lattice.PrecisionLimit)))
        {
            _loss = new Vector<double>(double.NaN);
        }
    }

    /// <summary><c>pairs[i, j] += Σ alpha[t - 1, i] onward[t, j]</c>, four successors at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPairs(ReadOnlySpan<Vector<float>> alphas, ReadOnlySpan<Vector<float>> onward)
    {
        var stride = _stride;
        var bands = stride / Lanes.Count;
        var successors = MemoryMarshal.Cast<Vector<float>, Four<Vector<float>>>(onward[stride..]);
        var pairs = MemoryMarshal.Cast<Vector<float>, Four<Vector<float>>>(_pairs.Take(_labels * stride));
        for (var band = 0; band < bands; band++)
        {
            for (var from = 0; from < _labels; from++)
            {
                ref var sums = ref pairs[(from * bands) + band];
                var (first, second, third, fourth) = sums;
                for (int source = from, target = band; (uint)target < (uint)successors.Length; target += bands)
                {
                    var alpha = alphas[source];
                    ref readonly var next = ref successors[target];
                    first = Vector.MultiplyAddEstimate(alpha, next.First, first);
                    second = Vector.MultiplyAddEstimate(alpha, next.Second, second);
                    third = Vector.MultiplyAddEstimate(alpha, next.Third, third);
                    fourth = Vector.MultiplyAddEstimate(alpha, next.Fourth, fourth);
                    source += stride;
                }

                sums.First = first;
                sums.Second = second;
                sums.Third = third;
                sums.Fourth = fourth;
            }
        }
    }

    /// <summary>Turns the weighted marginals into amounts, and counts each sequence's wrong tokens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<int> WriteAmounts(
        Span<Vector<float>> amounts, ReadOnlySpan<Vector<int>> labels, Vector<float> weights, bool curvature)
    {
        var wrong = Vector<int>.Zero;
        for (var t = 0; t < labels.Length; t++)
        {
            var highest = Vector<float>.Zero;
            var best = Vector<int>.Zero;
            var label = Vector<int>.Zero;
            foreach (ref var amount in amounts.Slice(t * _stride, _labels))
            {
                // Of labels that tie, the first is the answer, as in decoding.
                var marginal = amount;
                best = Vector.ConditionalSelect(Vector.GreaterThan(marginal, highest), label, best);
                highest = Vector.MaxNative(highest, marginal);
                amount = curvature
                    ? marginal - (marginal * marginal / weights)
                    : marginal - (weights & Vector.Equals(labels[t], label).As<int, float>());
                label += Vector<int>.One;
            }

            wrong += Vector.AndNot(Vector<int>.One, Vector.Equals(best, labels[t]) | IsPadding(labels[t]));
        }

        return wrong;
    }
}
