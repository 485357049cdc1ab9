using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf.Training;

/// <summary>The likelihood of any model. Each shard of the data sums its own gradient, and the shards are added in order.</summary>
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
        var affordable = Math.Min(ShardWeightBudget / Math.Max(1, problem.Structure.Layout.Count), tokens / LeastShardPositions);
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
        private float[] _scores = [];

        public float[] Sums { get; } = new float[problem.Structure.Layout.Count];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Tally Run(float[] weights, bool curvature)
        {
            Tally tally = default;
            Array.Clear(Sums);
            _lattice.UseWeights(weights);
            for (var index = first; index < end && double.IsFinite(tally.Loss); index++)
            {
                var (sequence, weight) = (problem.Set.Batch[index], problem.Set.Weight(index));
                _lattice.Score(sequence, ref _scores);
                var loss = _lattice.ForwardBackward(weight, Sums) - _lattice.PathScore(problem.Set.Labels(sequence));
                tally = tally.Add(weight, loss, AddStates(sequence, weight, curvature));
            }

            return tally;
        }

        /// <summary>Adds expected minus observed counts, or for curvature the variances p (1 - p). Returns the number of wrong tokens.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int AddStates(Sequence sequence, float weight, bool curvature)
        {
            var (layout, wrong) = (problem.Structure.Layout, 0);
            var labels = problem.Set.Labels(sequence);
            for (var t = 0; t < labels.Length; t++)
            {
                var amounts = _lattice.Marginals.Slice(t * layout.Stride, layout.Stride);
                wrong += Lanes.Max(amounts) > amounts[labels[t]] ? 1 : 0;
                foreach (ref var lanes in Lanes.Of(amounts))
                {
                    lanes = (curvature ? lanes - (lanes * lanes) : lanes) * weight;
                }

                if (!curvature)
                {
                    amounts[labels[t]] -= weight;
                    if (t > 0)
                    {
                        _lattice.Into(t).Count(labels[t - 1], labels[t], -weight, Sums);
                    }
                }

                foreach (var template in problem.Structure.Index.StateTemplates)
                {
                    layout.Scatter(amounts, problem.Batch.Row(template, sequence.Start + t), Sums);
                }
            }

            return wrong;
        }
    }
}
