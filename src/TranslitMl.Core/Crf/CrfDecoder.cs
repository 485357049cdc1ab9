using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf;

/// <summary>
/// One thread's buffers for tagging: fill <see cref="Batch"/>, call <see cref="ScoreBatch"/>, then <see cref="Decode"/>
/// each sequence. Probabilities refer to the sequence decoded last, and are computed when first asked for.
/// </summary>
internal sealed class CrfDecoder
{
    private readonly CrfStructure _structure;
    private readonly FourLabelScorer? _scorer;
    private readonly LocatedBatch _located;
    private readonly Lattice _lattice;
    private int[] _scorerScratch = [];
    private float[] _batchScores = [];
    private float[] _ownScores = [];
    private float[] _best = [];
    private double? _logZ;
    private LogPosterior? _exact;
    private bool _inOneRegister;

    public CrfDecoder(CrfStructure structure, float[] weights, FourLabelScorer? scorer)
    {
        _structure = structure;
        _scorer = scorer;
        Batch = structure.CreateBatch();
        _located = new LocatedBatch(structure.Index, Batch);
        _lattice = new Lattice(structure, _located);
        _lattice.UseWeights(weights);
    }

    public TokenBatch Batch { get; }

    public int Stride => _structure.Layout.Stride;

    /// <summary>A row of <see cref="Stride"/> per position.</summary>
    public ReadOnlySpan<float> Marginals
    {
        get
        {
            Normalize();
            return _lattice.Marginals;
        }
    }

    public void ScoreBatch()
    {
        _located.Locate();
        if (Batch.Count > 0)
        {
            _scorer?.Score(_located, ref _scorerScratch, ref _batchScores);
        }
    }

    /// <summary>
    /// Makes probabilities refer to this sequence, without finding its best path. The sequence must have some path.
    /// False if the model is too large for that short cut, so that the caller must <see cref="Decode"/>.
    /// </summary>
    public bool TryTurnTo(Sequence sequence, ReadOnlySpan<int> fixedLabels = default)
    {
        _logZ = null;
        _exact = null;
        _inOneRegister = _scorer is not null && (fixedLabels.IsEmpty || _structure.Rules.Candidates is null);
        if (!_inOneRegister)
        {
            return false;
        }

        _lattice.Attach(sequence, _batchScores, sequence.Start * Lanes.Count);
        var scores = _lattice.Scores;
        for (var t = 0; t < fixedLabels.Length; t++)
        {
            if (fixedLabels[t] >= 0)
            {
                var row = scores.Slice(t * Lanes.Count, Lanes.Count);
                row.Fill(float.NegativeInfinity);
                row[fixedLabels[t]] = 0;
            }
        }

        _structure.Rules.MaskEnds(scores, Lanes.Count);
        return true;
    }

    /// <summary>
    /// Writes the best labels of a sequence that is not empty. Where <paramref name="fixedLabels"/> is not negative,
    /// the label is given. Candidate sets are dropped if they leave no path. False if there is still none.
    /// </summary>
    public bool Decode(Sequence sequence, Span<int> path, ReadOnlySpan<int> fixedLabels = default)
    {
        if (TryTurnTo(sequence, fixedLabels) && _scorer!.Chain.FindBestPath(Lanes.Of(_lattice.Scores), path))
        {
            return true;
        }

        _inOneRegister = false;
        if (DecodeInLattice(sequence, path, fixedLabels, useCandidates: true))
        {
            return true;
        }

        return _structure.Rules.Candidates is not null
            && DecodeInLattice(sequence, path, fixedLabels, useCandidates: false);
    }

    /// <summary>A sequence's scores, a register for each position. Only for a model of up to four labels.</summary>
    public ReadOnlySpan<Vector128<float>> ScoresOf(Sequence sequence) =>
        Lanes.Of(_batchScores.AsSpan(sequence.Start * Lanes.Count, sequence.Length * Lanes.Count));

    /// <summary>Null unless the model has up to four labels, and may leave every token outside.</summary>
    public ChunkBound? CreateChunkBound(float probability)
    {
        var labels = _structure.Labels;
        var outside = Array.IndexOf(labels, ChunkTags.Outside);
        if (_scorer is null || !_structure.Rules.AllowsThroughout(outside))
        {
            return null;
        }

        var bound = new ChunkBound(_scorer.Chain, _structure.Rules.Tags, labels.Length, outside, probability);
        return bound.IsFinite ? bound : null;
    }

    public double Probability(ReadOnlySpan<int> path) => Math.Min(1, Math.Exp(_lattice.PathScore(path) - Normalize()));

    public float StateScore(int t, int label) => _lattice.StateScore(t, label);

    /// <summary>
    /// The score of label <paramref name="to"/> at t after <paramref name="from"/>; minus infinity if illegal.
    /// </summary>
    public float TransitionScore(int t, int from, int to) => _lattice.Into(t).Score(from, to);

    /// <summary>Up to <paramref name="limit"/> distinct paths, best first. They are found as they are read.</summary>
    public IEnumerable<int[]> BestPaths(int limit) => Inference.BestPaths.Of(_lattice, limit);

    /// <summary>P(label <paramref name="to"/> at t, given label <paramref name="from"/> before it).</summary>
    public float Conditional(int t, int from, int to)
    {
        Normalize();
        if (_exact is not null)
        {
            return _exact.Conditional(t, from, to);
        }

        var onward = _lattice.Onward.Slice(t * Stride, Stride);
        if (_inOneRegister)
        {
            var products = _scorer!.Chain.Factors[from] * Lanes.Of(onward)[0];
            return products[to] / Lanes.Sum(products)[0];
        }

        var step = _lattice.Into(t);
        var total = 0f;
        for (var label = 0; label < _lattice.Labels; label++)
        {
            total += MathF.Exp(step.Score(from, label) - step.Shift) * onward[label];
        }

        return MathF.Exp(step.Score(from, to) - step.Shift) * onward[to] / total;
    }

    private bool DecodeInLattice(Sequence sequence, Span<int> path, ReadOnlySpan<int> fixedLabels, bool useCandidates)
    {
        _lattice.Score(sequence, ref _ownScores, fixedLabels, useCandidates);
        return _lattice.FindBestPath(path, Buffers.Take(ref _best, sequence.Length * Stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Normalize() => _logZ ??= ComputeLogZ();

    private double ComputeLogZ()
    {
        var logZ = _inOneRegister
            ? _scorer!.Chain.Marginalize(
                Lanes.Of(_lattice.Scores), Lanes.Of(_lattice.Marginals), Lanes.Of(_lattice.Onward))
            : _lattice.ForwardBackward();
        if (double.IsFinite(logZ))
        {
            return logZ;
        }

        _exact = new LogPosterior(_lattice);
        return _exact.LogZ;
    }
}
