using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Inference;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Training;

/// <summary>
/// The likelihood where a token's labels fit one register. Blocks of sequences first leave each token's expected minus
/// observed counts; then each group of templates sums those into its own rows, so threads never share a weight.
/// </summary>
internal sealed class FourLabelLikelihood : Likelihood
{
    private const int BlockTokens = 1024;

    [ThreadStatic]
    private static Row[]? _scratch;

    private readonly TrainingSet _set;
    private readonly CrfStructure _structure;
    private readonly Workers _workers;
    private readonly int[] _blocks;
    private readonly TemplateGroup[] _groups;
    private readonly Row[] _masks;
    private readonly Row[] _amounts;
    private readonly double[,] _observedPairs = new double[Lanes.Count, Lanes.Count];
    private readonly Matrix4[] _expectedPairs;
    private readonly Tally[] _tallies;

    public FourLabelLikelihood(TrainingProblem problem, Workers workers)
    {
        (_set, _structure, _workers) = (problem.Set, problem.Structure, workers);
        _blocks = _set.Partition(BlockTokens);
        _amounts = new Row[FirstToken(_set.Batch.Count - 1) + _set.Batch[_set.Batch.Count - 1].Length];
        _groups = TemplateGroup.Of(problem, _amounts.Length, workers);
        _masks = _structure.FourLabelMasks();
        _expectedPairs = new Matrix4[_blocks.Length - 1];
        _tallies = new Tally[_blocks.Length - 1];
        for (var index = 0; index < _set.Batch.Count; index++)
        {
            var labels = _set.Labels(_set.Batch[index]);
            for (var t = 1; t < labels.Length; t++)
            {
                _observedPairs[labels[t - 1], labels[t]] += _set.Weight(index);
            }
        }
    }

    public override double Evaluate(float[] point, float[] gradient)
    {
        Latest = Sum(point, gradient, curvature: false);
        return Latest.Loss;
    }

    public override void EstimateCurvature(float[] point, float[] curvature) => Sum(point, curvature, curvature: true);

    private Tally Sum(float[] weights, float[] totals, bool curvature)
    {
        var chain = _structure.FourLabelChain(weights);
        _workers.For(_groups.Length, group => _groups[group].UseWeights(Lanes.Of(weights.AsSpan())));
        _workers.For(_tallies.Length, block => _tallies[block] = RunBlock(block, chain, curvature));
        _workers.For(_groups.Length, group => _groups[group].Scatter(_amounts, Lanes.Of(totals.AsSpan())));
        return Tally.Sum(_tallies).Add(new Tally(SumTransitions(chain, totals, curvature), 0, 0));
    }

    /// <summary>Writes the transitions' totals, and returns their part of the loss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumTransitions(FourLabelChain chain, float[] totals, bool curvature)
    {
        var (loss, matrices) = (0.0, _structure.ConstantMatrices());
        for (var from = 0; from < _structure.Labels.Length; from++)
        {
            for (var to = 0; to < _structure.Labels.Length; to++)
            {
                var (expected, observed, factor) = (0.0, _observedPairs[from, to], chain.Factors[from, to]);
                foreach (var pairs in _expectedPairs)
                {
                    expected += (double)pairs[from, to] * factor;
                }

                // The log of the rounded factor, not the weight, so that its rounding cancels against log Z.
                loss -= observed == 0 ? 0 : observed * Math.Log(factor);
                foreach (var start in matrices)
                {
                    totals[start + (from * Lanes.Count) + to] = (float)(curvature ? expected : expected - observed);
                }
            }
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally RunBlock(int block, FourLabelChain chain, bool curvature)
    {
        var (first, last, rules) = (_blocks[block], _blocks[block + 1] - 1, _structure.Rules);
        var start = FirstToken(first);
        var tokens = FirstToken(last) + _set.Batch[last].Length - start;
        _scratch ??= [];
        var scratch = Buffers.Take(ref _scratch, 3 * tokens);
        var blockScores = scratch[..tokens];
        var blockAmounts = scratch.Slice(tokens, tokens);
        blockScores.Fill(_masks[0]);
        foreach (var group in _groups)
        {
            group.AddScores(start, blockScores);
        }

        (Tally tally, Matrix4 pairs) = (default, default);
        for (var index = first; index <= last; index++)
        {
            var (sequence, weight) = (_set.Batch[index], _set.Weight(index));
            var scores = blockScores.Slice(FirstToken(index) - start, sequence.Length);
            var amounts = blockAmounts.Slice(FirstToken(index) - start, sequence.Length);
            var candidates = rules.Candidates is null ? default : _set.Batch.Tokens(rules.CandidateColumn, sequence);
            for (var t = 0; t < candidates.Length; t++)
            {
                scores[t] += _masks[candidates[t]];
            }

            var flatScores = MemoryMarshal.Cast<Row, float>(scores);
            rules.MaskEnds(flatScores, Lanes.Count);
            var loss = chain.ForwardBackward(scores, amounts, scratch[(2 * tokens)..], weight, ref pairs);

            var labels = _set.Labels(sequence);
            var wrong = 0;
            for (var t = 0; t < labels.Length; t++)
            {
                var marginals = amounts[t];
                var isRight = Vector128.Equals(Vector128<int>.Indices, Vector128.Create(labels[t])).AsSingle();
                loss -= flatScores[(t * Lanes.Count) + labels[t]];

                // Of labels that tie, the first is the answer, as in decoding.
                var best = BitOperations.TrailingZeroCount(
                    Vector128.Equals(Lanes.Max(marginals), marginals).ExtractMostSignificantBits());
                wrong += best == labels[t] ? 0 : 1;
                amounts[t] = (curvature
                    ? Lanes.Sum(marginals - (marginals * marginals)) / Lanes.Count
                    : marginals - (Row.One & isRight)) * weight;
            }

            tally = tally.Add(weight, loss, wrong);
        }

        // Other cores last read these lines, and one copy takes them back far sooner than scattered stores would.
        blockAmounts.CopyTo(_amounts.AsSpan(start));
        _expectedPairs[block] = pairs;
        return tally;
    }

    /// <summary>A sequence's place among the tokens when the padding is left out.</summary>
    private int FirstToken(int sequence) => _set.Batch[sequence].Start - (((2 * sequence) + 1) * _set.Batch.Reach);
}
