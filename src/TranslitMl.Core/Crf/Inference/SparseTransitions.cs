using System.Runtime.CompilerServices;

namespace TranslitMl.Crf.Inference;

/// <summary>Transitions for hundreds of labels: only the edges between two positions' candidates are visited.</summary>
internal sealed class SparseTransitions(CrfStructure structure) : Transitions
{
    private readonly LabelLists _successors = structure.Layout.Successors!;

    // Scores and factors are numbered as an edge's weight is: 0 is any pair that has none, and the weights follow.
    private readonly int _beforeFirstWeight = structure.Layout.TransitionStart - 1;
    private readonly float[] _scores = new float[structure.Layout.Successors!.TotalLength + 1];
    private readonly float[] _factors = new float[structure.Layout.Successors!.TotalLength + 1];
    private readonly Edges _scratch = new();
    private int _previousToken;
    private int _token;

    private Edges Edges => structure.Edges!.Between(_previousToken, _token, _scratch);

    public override void UseWeights(float[] weights)
    {
        weights.AsSpan(_beforeFirstWeight + 1, _scores.Length - 1).CopyTo(_scores.AsSpan(1));
        Shift = _scores.Max();
        for (var index = 0; index < _scores.Length; index++)
        {
            _factors[index] = MathF.Exp(_scores[index] - Shift);
        }
    }

    public override void MoveTo(int position, int previousToken, int token)
    {
        _previousToken = previousToken;
        _token = token;
    }

    public override float Score(int from, int to) =>
        structure.Rules.Allows(from, to) ? _scores[_successors.IndexOf(from, to) + 1] : float.NegativeInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ReadOnlySpan<float> previous, Span<float> next)
    {
        var edges = Edges;
        var factors = _factors;
        next.Clear();
        for (var source = 0; source < edges.Sources.Length; source++)
        {
            var mass = previous[edges.Sources[source]];
            if (mass == 0)
            {
                continue;
            }

            foreach (var edge in edges.Of(source))
            {
                next[edge.To] += mass * factors[edge.Weight];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(
        ReadOnlySpan<float> alpha, ReadOnlySpan<float> onward, Span<float> beta, float weight, Span<float> gradient)
    {
        var edges = Edges;
        var factors = _factors;
        beta.Clear();
        for (var source = 0; source < edges.Sources.Length; source++)
        {
            var from = edges.Sources[source];
            var share = gradient.IsEmpty ? 0 : weight * alpha[from];
            var sum = 0f;
            foreach (var edge in edges.Of(source))
            {
                var product = factors[edge.Weight] * onward[edge.To];
                sum += product;
                if (share != 0 && edge.Weight != 0)
                {
                    gradient[_beforeFirstWeight + edge.Weight] += share * product;
                }
            }

            beta[from] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Maximize(ReadOnlySpan<float> previous, Span<float> next, Span<int> predecessors)
    {
        var edges = Edges;
        var scores = _scores;
        next.Fill(float.NegativeInfinity);
        for (var source = 0; source < edges.Sources.Length; source++)
        {
            var from = edges.Sources[source];
            foreach (var edge in edges.Of(source))
            {
                var score = previous[from] + scores[edge.Weight];
                if (score > next[edge.To])
                {
                    next[edge.To] = score;
                    predecessors[edge.To] = from;
                }
            }
        }
    }

    public override void Count(int from, int to, float amount, Span<float> gradient)
    {
        if (_successors.IndexOf(from, to) is >= 0 and var place)
        {
            gradient[_beforeFirstWeight + 1 + place] += amount;
        }
    }
}
