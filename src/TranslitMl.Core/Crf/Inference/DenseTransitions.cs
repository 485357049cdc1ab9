using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// A full matrix of label pairs, summed over the transition templates. It is rebuilt only when their features change.
/// </summary>
internal sealed class DenseTransitions : Transitions
{
    private readonly WeightLayout _layout;
    private readonly CompiledTemplate[] _templates;
    private readonly LocatedBatch _batch;
    private readonly int[] _rows;
    private readonly float[] _mask;
    private readonly float[] _scores;
    private readonly float[] _factors;
    private readonly float[] _products;
    private float[] _weights = [];

    public DenseTransitions(CrfStructure structure, LocatedBatch batch)
    {
        (_layout, _templates, _batch) = (structure.Layout, structure.Index.TransitionTemplates, batch);
        _rows = [.. _templates.Select(template => template.Source.Cells.Length == 0 ? template.Rows[^1] : 0)];
        _mask = new float[_layout.Labels * _layout.Stride];
        for (var index = 0; index < _mask.Length; index++)
        {
            var (from, to) = Math.DivRem(index, _layout.Stride);
            _mask[index] = to < _layout.Labels && structure.Rules.Allows(from, to) ? 0 : float.NegativeInfinity;
        }

        (_scores, _factors, _products) = (new float[_mask.Length], new float[_mask.Length], new float[_layout.Stride]);
    }

    public override void UseWeights(float[] weights)
    {
        _weights = weights;
        Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void MoveTo(int position, int previousToken, int token)
    {
        var changed = false;
        for (var index = 0; index < _rows.Length; index++)
        {
            var row = _batch.Row(_templates[index], position);
            changed |= row != _rows[index];
            _rows[index] = row;
        }

        if (changed)
        {
            Build();
        }
    }

    public override float Score(int from, int to) => _scores[(from * _layout.Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ReadOnlySpan<float> previous, Span<float> next)
    {
        var factors = Lanes.Of(_factors.AsSpan());
        var sums = Lanes.Of(next);
        previous = previous[.._layout.Labels];
        for (var column = 0; column < sums.Length; column++)
        {
            var sum = Vector128<float>.Zero;
            for (var from = 0; from < previous.Length; from++)
            {
                sum += factors[(from * sums.Length) + column] * previous[from];
            }

            sums[column] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(
        ReadOnlySpan<float> alpha, ReadOnlySpan<float> onward, Span<float> beta, float weight, Span<float> gradient)
    {
        var next = Lanes.Of(onward);
        var products = Lanes.Of(_products.AsSpan());
        for (var from = 0; from < _layout.Labels; from++)
        {
            var factors = Lanes.Of(_factors.AsSpan(from * onward.Length, onward.Length));
            var sum = Vector128<float>.Zero;
            for (var column = 0; column < next.Length; column++)
            {
                sum += products[column] = factors[column] * next[column];
            }

            beta[from] = Vector128.Sum(sum);
            foreach (var row in gradient.IsEmpty ? [] : _rows)
            {
                if (row != 0)
                {
                    var counts =
                        Lanes.Of(gradient.Slice(_layout.MatrixStart(row) + (from * onward.Length), onward.Length));
                    var share = weight * alpha[from];
                    for (var column = 0; column < counts.Length; column++)
                    {
                        counts[column] += products[column] * share;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Maximize(ReadOnlySpan<float> previous, Span<float> next, Span<int> predecessors)
    {
        var scores = Lanes.Of(_scores.AsSpan());
        var maxima = Lanes.Of(next);
        previous = previous[.._layout.Labels];
        for (var column = 0; column < maxima.Length; column++)
        {
            var (best, source) = (Vector128.Create(float.NegativeInfinity), Vector128<int>.Zero);
            for (var from = 0; from < previous.Length; from++)
            {
                var score = scores[(from * maxima.Length) + column] + Vector128.Create(previous[from]);
                source = Vector128.ConditionalSelect(
                    Vector128.GreaterThan(score, best).AsInt32(), Vector128.Create(from), source);
                best = Vector128.MaxNative(best, score);
            }

            maxima[column] = best;
            source.CopyTo(predecessors[(column * Lanes.Count)..]);
        }
    }

    public override void Count(int from, int to, float amount, Span<float> gradient)
    {
        foreach (var row in _rows)
        {
            if (row != 0)
            {
                gradient[_layout.MatrixStart(row) + (from * _layout.Stride) + to] += amount;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build()
    {
        _mask.CopyTo(_scores, 0);
        foreach (var row in _rows)
        {
            if (row != 0)
            {
                Lanes.AddScaled(_scores, _weights.AsSpan(_layout.MatrixStart(row)), 1);
            }
        }

        Shift = Lanes.ExpFromMax(_scores, _factors);
    }
}
