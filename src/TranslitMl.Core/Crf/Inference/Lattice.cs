using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// One sequence's label scores, and exact inference over them for any model. It is scratch space for one thread.
/// </summary>
internal sealed class Lattice(CrfStructure structure, LocatedBatch batch)
{
    /// <summary>
    /// Mass lost to underflow is under 1e-34 before scaling, so it cannot matter while scale times beta is below this.
    /// </summary>
    public const float PrecisionLimit = 1e28f;

    private readonly int _stride = structure.Layout.Stride;
    private readonly float[] _beta = new float[structure.Layout.Stride];
    private float[] _weights = [];
    private float[] _scores = [];
    private float[] _forward = [];
    private float[] _onward = [];
    private float[] _scales = [];
    private int[] _predecessors = [];
    private int[] _candidateTokens = [];
    private Transitions? _transitions;
    private int _scoreStart;
    private Sequence _sequence;

    public int Length => _sequence.Length;

    public int Labels => structure.Layout.Labels;

    public Span<float> Scores => _scores.AsSpan(_scoreStart, Length * _stride);

    /// <summary>After <see cref="ForwardBackward"/>, a row per position.</summary>
    public Span<float> Marginals => _forward.AsSpan(0, Length * _stride);

    /// <summary>
    /// After <see cref="ForwardBackward"/>, how much each label at each position weighs with all that follows it.
    /// </summary>
    public Span<float> Onward => _onward.AsSpan(0, Length * _stride);

    public void UseWeights(float[] weights)
    {
        _weights = weights;
        _transitions?.UseWeights(weights);
    }

    /// <summary>
    /// Scores a sequence of the batch into <paramref name="buffer"/>. Where <paramref name="fixedLabels"/> is not
    /// negative, that label replaces the candidates.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(
        Sequence sequence, ref float[] buffer, ReadOnlySpan<int> fixedLabels = default, bool useCandidates = true)
    {
        var rules = structure.Rules;
        Buffers.Take(ref buffer, checked(sequence.Length * _stride));
        Attach(sequence, buffer, 0);
        var tokens = Buffers.Take(ref _candidateTokens, Length);
        for (var t = 0; t < Length; t++)
        {
            var scores = Row(Scores, t);
            var isFixed = !fixedLabels.IsEmpty && fixedLabels[t] >= 0;
            tokens[t] = rules.Candidates is not null && useCandidates && !isFixed
                ? batch.Tokens.Tokens(rules.CandidateColumn, sequence)[t]
                : 0;
            rules.WriteMask(tokens[t], scores);
            if (isFixed)
            {
                scores.Fill(float.NegativeInfinity);
                scores[fixedLabels[t]] = 0;
            }
        }

        var index = structure.Index;
        foreach (var template in index.StateTemplates)
        {
            structure.Layout.Gather(_weights, batch.Slots(template, sequence), template.Rows, Scores);
        }

        if (index.Values.RowCount > 0)
        {
            var rows = _weights.AsSpan(structure.Layout.ValueStart);
            for (var t = 0; t < Length; t++)
            {
                index.Values.AddScores(batch.Tokens, sequence, t, rows, Row(Scores, t));
            }
        }

        rules.MaskEnds(Scores, _stride);
    }

    /// <summary>Rules out all but these labels at position t.</summary>
    public void Restrict(int t, ReadOnlySpan<int> labels)
    {
        if (labels.Length == Labels)
        {
            return;
        }

        var scores = Row(Scores, t);
        for (var label = 0; label < Labels; label++)
        {
            if (!labels.Contains(label))
            {
                scores[label] = float.NegativeInfinity;
            }
        }
    }

    /// <summary>Takes scores that were computed elsewhere, for a dense model.</summary>
    public void Attach(Sequence sequence, float[] scores, int start)
    {
        _sequence = sequence;
        _scores = scores;
        _scoreStart = start;
        Buffers.Take(ref _forward, Length * _stride);
        Buffers.Take(ref _onward, Length * _stride);
        Buffers.Take(ref _candidateTokens, Length);
    }

    public float StateScore(int t, int label) => _scores[_scoreStart + (t * _stride) + label];

    /// <summary>The transitions from position t - 1 into t. They are valid until the next call.</summary>
    public Transitions Into(int t)
    {
        // They are built when first needed, which a model of four labels seldom does.
        if (_transitions is null)
        {
            _transitions = Transitions.Create(structure, batch);
            _transitions.UseWeights(_weights);
        }

        _transitions.MoveTo(_sequence.Start + t, _candidateTokens[t - 1], _candidateTokens[t]);
        return _transitions;
    }

    public double PathScore(ReadOnlySpan<int> path)
    {
        var score = 0.0;
        for (var t = 0; t < path.Length; t++)
        {
            var transition = t == 0 ? 0 : Into(t).Score(path[t - 1], path[t]);
            score += (double)StateScore(t, path[t]) + transition;
        }

        return score;
    }

    /// <summary>
    /// Viterbi: <c>best[t, j] = score[t, j] + max best[t - 1, i] + transition[i, j]</c>. Each row of
    /// <paramref name="best"/> has its maximum taken out, to keep precision on long sequences. False if no path is
    /// possible.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FindBestPath(Span<int> path, Span<float> best)
    {
        var predecessors = Buffers.Take(ref _predecessors, Length * _stride);
        for (var t = 0; t < Length; t++)
        {
            var row = Row(best, t);
            row.Clear();
            if (t > 0)
            {
                Into(t).Maximize(Row(best, t - 1), row, Row(predecessors, t));
            }

            Lanes.AddScaled(row, Row(Scores, t), 1);
            var max = Lanes.Max(row);
            if (!float.IsFinite(max))
            {
                return false;
            }

            foreach (ref var lanes in Lanes.Of(row))
            {
                lanes -= Vector128.Create(max);
            }
        }

        WalkBack(path, Length - 1, Row(best, Length - 1).IndexOf(0f));
        return true;
    }

    /// <summary>
    /// After <see cref="FindBestPath"/>, writes the best path that ends with this label at position t.
    /// </summary>
    public void WalkBack(Span<int> path, int t, int label)
    {
        path[t] = label;
        for (; t > 0; t--)
        {
            path[t - 1] = _predecessors[(t * _stride) + path[t]];
        }
    }

    /// <summary>
    /// With state factors e and transition factors M, and c[t] such that each alpha sums to 1:
    /// <code>
    /// alpha[t] = (alpha[t - 1] M) e[t] / c[t]      onward[t] = e[t] beta[t] / c[t]      beta[t - 1] = M onward[t]
    /// </code>
    /// Then Z = Π c, and a marginal is alpha beta. Returns log Z, or NaN if single precision is not enough.
    /// Unless <paramref name="gradient"/> is empty, it gains <paramref name="weight"/> times the expected transitions.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ForwardBackward(float weight = 0, Span<float> gradient = default)
    {
        var scales = Buffers.Take(ref _scales, Length);
        var logZ = 0.0;
        for (var t = 0; t < Length; t++)
        {
            // Rows are left unscaled here; scales[t] is applied by whoever reads one.
            var alpha = Row(Marginals, t);
            logZ += Lanes.ExpFromMax(Row(Scores, t), Row(Onward, t));
            if (t == 0)
            {
                alpha.Fill(1);
            }
            else
            {
                var transitions = Into(t);
                transitions.Forward(Row(Marginals, t - 1), alpha);
                logZ += transitions.Shift;
            }

            var sum = Lanes.Multiply(alpha, Row(Onward, t), t == 0 ? 1 : scales[t - 1]);
            scales[t] = 1 / sum;
            logZ += Math.Log(sum);
        }

        _beta.AsSpan().Clear();
        _beta.AsSpan(0, Labels).Fill(1);
        for (var t = Length - 1; t >= 0; t--)
        {
            if (!(Lanes.Max(_beta) * scales[t] < PrecisionLimit))
            {
                return double.NaN;
            }

            Lanes.Multiply(Row(Onward, t), _beta, scales[t]);
            Lanes.Multiply(Row(Marginals, t), _beta, scales[t]);
            if (t > 0)
            {
                Into(t).Backward(Row(Marginals, t - 1), Row(Onward, t), _beta, weight * scales[t - 1], gradient);
            }
        }

        return double.IsFinite(logZ) ? logZ : double.NaN;
    }

    private Span<T> Row<T>(Span<T> rows, int t) => rows.Slice(t * _stride, _stride);
}
