using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf.Training;

/// <summary>The likelihood of any model, a sequence at a time. It is scratch space for one thread.</summary>
/// <param name="problem">The data and the model's structure.</param>
/// <param name="totals">Where gradients, or curvatures, are summed.</param>
internal sealed class SequenceLikelihood(TrainingProblem problem, float[] totals)
{
    private readonly Lattice _lattice = new(problem.Structure, problem.Batch);
    private readonly int _stride = problem.Structure.Layout.Stride;
    private float[] _scores = [];
    private float[] _freeMarginals = [];

    public float[] Totals => totals;

    public void UseWeights(float[] weights) => _lattice.UseWeights(weights);

    /// <summary>Adds one sequence's expected minus observed counts to the totals, or its variances.</summary>
    public Tally Add(int index, bool curvature)
    {
        var tally = Run(index, curvature);
        var sequence = problem.Set.Batch[index];
        foreach (var template in problem.Structure.Index.StateTemplates)
        {
            var slots = problem.Batch.Slots(template, sequence);
            problem.Structure.Layout.Scatter(_lattice.Marginals, slots, template.Rows, Totals);
        }

        AddValues(sequence, squared: curvature);
        return tally;
    }

    /// <summary>Adds only the transitions' part, and leaves each token's for <see cref="AmountsAt"/>.</summary>
    public Tally Run(int index, bool curvature)
    {
        var sequence = problem.Set.Batch[index];
        var weight = problem.Set.Weight(index);
        var tags = problem.Set.Labels(sequence);
        _lattice.Score(sequence, ref _scores);
        var logZ = _lattice.ForwardBackward(weight, Totals);
        var wrong = CountWrong(tags);
        if (curvature)
        {
            WriteVariances(weight);
            return default;
        }

        var logLabelled = problem.Labels.AreKnown(tags)
            ? SubtractPath(sequence, weight)
            : SubtractAllowedPaths(sequence, weight);
        return new Tally(weight * (logZ - logLabelled), (long)weight * wrong, wrong > 0 ? weight : 0);
    }

    /// <summary>A token's row, which holds its marginals and then what its features are to get.</summary>
    public Span<float> AmountsAt(int t) => _lattice.Marginals.Slice(t * _stride, _stride);

    /// <summary>Adds each token's amounts, times its real values, to their rows.</summary>
    public void AddValues(Sequence sequence, bool squared)
    {
        var values = problem.Structure.Index.Values;
        if (values.RowCount == 0)
        {
            return;
        }

        var rows = Totals.AsSpan(problem.Structure.Layout.ValueStart);
        for (var t = 0; t < sequence.Length; t++)
        {
            values.Scatter(problem.Set.Batch, sequence, t, AmountsAt(t), squared, rows);
        }
    }

    /// <summary>Of labels that tie, the first is the answer, as in decoding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountWrong(ReadOnlySpan<int> tags)
    {
        var wrong = 0;
        for (var t = 0; t < tags.Length; t++)
        {
            var marginals = AmountsAt(t);
            var best = marginals.IndexOf(Lanes.Max(marginals));
            wrong += problem.Labels[tags[t]].AsSpan().Contains(best) ? 0 : 1;
        }

        return wrong;
    }

    /// <summary>Replaces each marginal p by its variance, p (1 - p).</summary>
    private void WriteVariances(float weight)
    {
        foreach (ref var lanes in Lanes.Of(_lattice.Marginals))
        {
            lanes = (lanes - (lanes * lanes)) * weight;
        }
    }

    /// <summary>Takes the observed counts from the expected, and returns the right path's score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SubtractPath(Sequence sequence, float weight)
    {
        var labels = problem.Set.Labels(sequence);
        TensorPrimitives.Multiply(_lattice.Marginals, weight, _lattice.Marginals);
        for (var t = 0; t < labels.Length; t++)
        {
            AmountsAt(t)[labels[t]] -= weight;
            if (t > 0)
            {
                _lattice.Into(t).Count(labels[t - 1], labels[t], -weight, Totals);
            }
        }

        return _lattice.PathScore(labels);
    }

    /// <summary>
    /// Marginal likelihood (Tsuboi and others 2008): from the counts expected over all paths, takes those expected
    /// over the paths that the tags allow, and returns the log of those paths' total weight.
    /// </summary>
    private double SubtractAllowedPaths(Sequence sequence, float weight)
    {
        var free = Buffers.Take(ref _freeMarginals, _lattice.Marginals.Length);
        _lattice.Marginals.CopyTo(free);
        var tags = problem.Set.Labels(sequence);
        for (var t = 0; t < tags.Length; t++)
        {
            _lattice.Restrict(t, problem.Labels[tags[t]]);
        }

        var logAllowed = _lattice.ForwardBackward(-weight, Totals);
        TensorPrimitives.Subtract(free, _lattice.Marginals, _lattice.Marginals);
        TensorPrimitives.Multiply(_lattice.Marginals, weight, _lattice.Marginals);
        return logAllowed;
    }
}
