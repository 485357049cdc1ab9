using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf.Training;

/// <summary>
/// The likelihood of any model. Each shard of the data sums its own gradient, and the shards are added in order.
/// </summary>
internal sealed class GeneralLikelihood : Likelihood
{
    private const int MostShards = 16;
    private const int LeastShardPositions = 2_000;
    private const int ShardWeightBudget = 32_000_000;
    private const int MergeChunk = 1 << 15;

    private readonly TrainingProblem _problem;
    private readonly Workers _workers;
    private readonly Shard[] _shards;

    public GeneralLikelihood(TrainingProblem problem, Workers workers)
    {
        (_problem, _workers) = (problem, workers);
        var batch = problem.Set.Batch;
        var tokens = batch.Positions - (2L * batch.Reach * batch.Count);
        var affordable =
            Math.Min(ShardWeightBudget / Math.Max(1, problem.Structure.Layout.Count), tokens / LeastShardPositions);
        var bounds = problem.Set.Partition((tokens / (Math.Clamp(affordable, 2, MostShards) & ~1)) + 1);
        _shards = [.. bounds.Zip(bounds[1..], (first, end) => new Shard(problem, first, end))];
    }

    public override double Evaluate(float[] point, float[] gradient)
    {
        Latest = Sum(point, gradient, curvature: false);
        return Latest.Loss;
    }

    public override void EstimateCurvature(float[] point, float[] curvature) => Sum(point, curvature, curvature: true);

    private Tally Sum(float[] weights, float[] total, bool curvature)
    {
        var tallies = new Tally[_shards.Length];
        _workers.For(_shards.Length, shard => tallies[shard] = _shards[shard].Run(weights, curvature));
        var length = _shards[0].Sums.Length;
        _workers.For((length + MergeChunk - 1) / MergeChunk, chunk =>
        {
            var part = total.AsSpan(chunk * MergeChunk, Math.Min(MergeChunk, length - (chunk * MergeChunk)));
            part.Clear();
            foreach (var shard in _shards)
            {
                Lanes.AddScaled(part, shard.Sums.AsSpan(chunk * MergeChunk), 1);
            }
        });
        total.AsSpan(0, _problem.Structure.Layout.StateLength(0)).Clear();
        return Tally.Sum(tallies);
    }

    private sealed class Shard(TrainingProblem problem, int first, int end)
    {
        private readonly Lattice _lattice = new(problem.Structure, problem.Batch);
        private readonly int _stride = problem.Structure.Layout.Stride;
        private float[] _scores = [];
        private float[] _freeMarginals = [];

        public float[] Sums { get; } = new float[problem.Structure.Layout.Count];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Tally Run(float[] weights, bool curvature)
        {
            Tally tally = default;
            Array.Clear(Sums);
            _lattice.UseWeights(weights);
            for (var index = first; index < end && double.IsFinite(tally.Loss); index++)
            {
                var sequence = problem.Set.Batch[index];
                var weight = problem.Set.Weight(index);
                var tags = problem.Set.Labels(sequence);
                _lattice.Score(sequence, ref _scores);
                var logZ = _lattice.ForwardBackward(weight, Sums);
                var wrong = CountWrong(tags);
                var logLabelled = curvature ? AddVariances(sequence, weight)
                    : problem.Labels.AreKnown(tags) ? AddDifferenceFromPath(sequence, weight)
                    : AddDifferenceFromAllowedPaths(sequence, weight);
                tally = tally.Add(weight, logZ - logLabelled, wrong);
            }

            return tally;
        }

        /// <summary>Of labels that tie, the first is the answer, as in decoding.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int CountWrong(ReadOnlySpan<int> tags)
        {
            var wrong = 0;
            for (var t = 0; t < tags.Length; t++)
            {
                var marginals = MarginalsAt(t);
                var best = marginals.IndexOf(Lanes.Max(marginals));
                wrong += problem.Labels[tags[t]].AsSpan().Contains(best) ? 0 : 1;
            }

            return wrong;
        }

        /// <summary>Adds the variances p (1 - p). Curvature has no use for a loss, so it returns 0.</summary>
        private double AddVariances(Sequence sequence, float weight)
        {
            foreach (ref var lanes in Lanes.Of(_lattice.Marginals))
            {
                lanes = (lanes - (lanes * lanes)) * weight;
            }

            AddStates(sequence, squaresValues: true);
            return 0;
        }

        /// <summary>Adds expected minus observed counts, and returns the right path's score.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double AddDifferenceFromPath(Sequence sequence, float weight)
        {
            var labels = problem.Set.Labels(sequence);
            TensorPrimitives.Multiply(_lattice.Marginals, weight, _lattice.Marginals);
            for (var t = 0; t < labels.Length; t++)
            {
                MarginalsAt(t)[labels[t]] -= weight;
                if (t > 0)
                {
                    _lattice.Into(t).Count(labels[t - 1], labels[t], -weight, Sums);
                }
            }

            AddStates(sequence, squaresValues: false);
            return _lattice.PathScore(labels);
        }

        /// <summary>
        /// Marginal likelihood (Tsuboi and others 2008): adds the counts expected over all paths minus those expected
        /// over the paths that the tags allow, and returns the log of those paths' total weight.
        /// </summary>
        private double AddDifferenceFromAllowedPaths(Sequence sequence, float weight)
        {
            var free = Buffers.Take(ref _freeMarginals, _lattice.Marginals.Length);
            _lattice.Marginals.CopyTo(free);
            var tags = problem.Set.Labels(sequence);
            for (var t = 0; t < tags.Length; t++)
            {
                _lattice.Restrict(t, problem.Labels[tags[t]]);
            }

            var logAllowed = _lattice.ForwardBackward(-weight, Sums);
            TensorPrimitives.Subtract(free, _lattice.Marginals, _lattice.Marginals);
            TensorPrimitives.Multiply(_lattice.Marginals, weight, _lattice.Marginals);
            AddStates(sequence, squaresValues: false);
            return logAllowed;
        }

        /// <summary>
        /// Adds the amounts that now stand in place of each token's marginals to the rows of its features.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddStates(Sequence sequence, bool squaresValues)
        {
            var layout = problem.Structure.Layout;
            var index = problem.Structure.Index;
            for (var t = 0; t < sequence.Length; t++)
            {
                var amounts = MarginalsAt(t);
                foreach (var template in index.StateTemplates)
                {
                    layout.Scatter(amounts, problem.Batch.Row(template, sequence.Start + t), Sums);
                }

                index.Values.Scatter(
                    problem.Set.Batch, sequence, t, amounts, squaresValues, Sums.AsSpan(layout.ValueStart));
            }
        }

        private Span<float> MarginalsAt(int t) => _lattice.Marginals.Slice(t * _stride, _stride);
    }
}
