using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf.Training;

/// <summary>
/// The likelihood of any model. Each shard of the data sums its own gradient, and the shards are added in order.
/// </summary>
internal sealed class GeneralLikelihood : Likelihood
{
    // More shards keep more cores busy, but each has a gradient to clear and add. Together they get 128 MB.
    private const int MostShards = 16;
    private const int MostWeightsInShards = 32_000_000;
    private const int LeastTokensInShard = 2_000;

    // The shards' gradients are added in blocks that stay in the cache.
    private const int BlockLength = 1 << 15;

    private readonly WeightLayout _layout;
    private readonly Workers _workers;
    private readonly int[] _firstSequences;
    private readonly SequenceLikelihood[] _shards;

    public GeneralLikelihood(TrainingProblem problem, Workers workers)
    {
        _layout = problem.Structure.Layout;
        _workers = workers;
        var batch = problem.Set.Batch;
        var tokens = batch.Positions - (2L * batch.Reach * batch.Count);
        var affordable = Math.Min(MostWeightsInShards / Math.Max(1, _layout.Count), tokens / LeastTokensInShard);
        var evenCount = Math.Clamp(affordable, 2, MostShards) / 2 * 2;
        _firstSequences = problem.Set.Partition((tokens / evenCount) + 1);
        _shards = [.. _firstSequences.Skip(1).Select(_ => new SequenceLikelihood(problem, new float[_layout.Count]))];
    }

    protected override Tally Sum(float[] weights, float[] totals, bool curvature)
    {
        var tallies = new Tally[_shards.Length];
        _workers.For(_shards.Length, shard => tallies[shard] = RunShard(shard, weights, curvature));
        var length = (int)_layout.Count;
        _workers.For((length + BlockLength - 1) / BlockLength, block =>
        {
            var start = block * BlockLength;
            var part = totals.AsSpan(start, Math.Min(BlockLength, length - start));
            part.Clear();
            foreach (var shard in _shards)
            {
                Lanes.AddScaled(part, shard.Totals.AsSpan(start), 1);
            }
        });
        return Tally.Sum(tallies);
    }

    private Tally RunShard(int number, float[] weights, bool curvature)
    {
        var shard = _shards[number];
        Array.Clear(shard.Totals);
        shard.UseWeights(weights);
        Tally tally = default;
        var end = _firstSequences[number + 1];
        for (var index = _firstSequences[number]; index < end && double.IsFinite(tally.Loss); index++)
        {
            tally = tally.Add(shard.Add(index, curvature));
        }

        return tally;
    }
}
