using System.Numerics;
using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// A full matrix of label pairs, summed over the transition templates. It is rebuilt only when their features change.
/// </summary>
/// <remarks>
/// Its rows are padded to the widest vectors, further than the lattice's, so that no loop here has a remainder.
/// </remarks>
internal sealed class DenseTransitions : Transitions
{
    private readonly WeightLayout _layout;
    private readonly CompiledTemplate[] _templates;
    private readonly LocatedBatch _batch;
    private readonly int[] _rows;
    private readonly int _width;
    private readonly float[] _mask;
    private readonly float[] _scores;
    private readonly float[] _factors;
    private readonly float[] _row;
    private readonly float[] _products;
    private readonly int[] _predecessors;
    private float[] _weights = [];

    public DenseTransitions(CrfStructure structure, LocatedBatch batch)
    {
        _layout = structure.Layout;
        _templates = structure.Index.TransitionTemplates;
        _batch = batch;
        _rows = Array.ConvertAll(_templates, template => template.Source.Cells.Length == 0 ? template.Rows[^1] : 0);
        _width = (_layout.Stride + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        _mask = new float[_layout.Labels * _width];
        for (var index = 0; index < _mask.Length; index++)
        {
            var (from, to) = Math.DivRem(index, _width);
            _mask[index] = to < _layout.Labels && structure.Rules.Allows(from, to) ? 0 : float.NegativeInfinity;
        }

        _scores = new float[_mask.Length];
        _factors = new float[_mask.Length];
        _row = new float[_width];
        _products = new float[_width];
        _predecessors = new int[_width];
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

    public override float Score(int from, int to) => _scores[(from * _width) + to];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ReadOnlySpan<float> previous, Span<float> next)
    {
        var factors = Lanes.Widest(_factors);
        var sums = Lanes.Widest(_products);
        previous = previous[.._layout.Labels];
        for (var column = 0; column < sums.Length; column++)
        {
            var sum = Vector<float>.Zero;
            for (var from = 0; from < previous.Length; from++)
            {
                sum += factors[(from * sums.Length) + column] * previous[from];
            }

            sums[column] = sum;
        }

        _products.AsSpan(0, next.Length).CopyTo(next);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(
        ReadOnlySpan<float> alpha, ReadOnlySpan<float> onward, Span<float> beta, float weight, Span<float> gradient)
    {
        onward.CopyTo(_row);
        var next = Lanes.Widest(_row);
        var factors = Lanes.Widest(_factors);
        for (var from = 0; from < _layout.Labels; from++)
        {
            var successors = factors.Slice(from * next.Length, next.Length);
            var sum = Vector<float>.Zero;
            for (var column = 0; column < next.Length; column++)
            {
                sum += successors[column] * next[column];
            }

            beta[from] = Vector.Sum(sum);
        }

        foreach (var row in gradient.IsEmpty ? [] : _rows)
        {
            if (row != 0)
            {
                AddExpected(alpha, onward, weight, gradient[_layout.MatrixStart(row)..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Maximize(ReadOnlySpan<float> previous, Span<float> next, Span<int> predecessors)
    {
        var scores = Lanes.Widest(_scores);
        var maxima = Lanes.Widest(_products);
        previous = previous[.._layout.Labels];
        for (var column = 0; column < maxima.Length; column++)
        {
            var best = new Vector<float>(float.NegativeInfinity);
            var source = Vector<int>.Zero;
            for (var from = 0; from < previous.Length; from++)
            {
                var score = scores[(from * maxima.Length) + column] + new Vector<float>(previous[from]);
                source = Vector.ConditionalSelect(Vector.GreaterThan(score, best), new Vector<int>(from), source);
                best = Vector.MaxNative(best, score);
            }

            maxima[column] = best;
            source.CopyTo(_predecessors, column * Vector<int>.Count);
        }

        _products.AsSpan(0, next.Length).CopyTo(next);
        _predecessors.AsSpan(0, next.Length).CopyTo(predecessors);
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
    private void AddExpected(ReadOnlySpan<float> alpha, ReadOnlySpan<float> onward, float weight, Span<float> counts)
    {
        for (var from = 0; from < _layout.Labels; from++)
        {
            var successors = counts.Slice(from * onward.Length, onward.Length);
            Lanes.AddProducts(successors, _factors.AsSpan(from * _width), onward, weight * alpha[from]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build()
    {
        _mask.CopyTo(_scores, 0);
        foreach (var row in _rows)
        {
            if (row == 0)
            {
                continue;
            }

            for (var from = 0; from < _layout.Labels; from++)
            {
                var weights = _weights.AsSpan(_layout.MatrixStart(row) + (from * _layout.Stride));
                Lanes.AddRow(_scores.AsSpan(from * _width, _layout.Stride), weights);
            }
        }

        Shift = Lanes.ExpFromMax(_scores, _factors);
    }
}
