using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// Finds the stretches of a sequence in which some chunk could reach a probability, so that forward-backward can skip
/// the rest. It is for models of up to four labels that may leave every token outside. Safe to share.
/// </summary>
/// <remarks>
/// Take any path that holds a chunk, and relabel the chunk's tokens as outside. No two paths give the same result, so
/// the chunk's odds are at most the greatest factor by which that relabelling can lower a path's weight. The log of
/// that factor is a sum along the chunk, and Viterbi's recurrence finds the greatest for all chunks at once.
/// </remarks>
internal sealed class ChunkBound
{
    // Far more than rounding can put into a sum of scores.
    private const float Slack = 0.01f;

    private readonly int _outside;

    // The log of the odds that a chunk must reach.
    private readonly float _leastGain;

    // What each step gains over staying outside. From outside, that is entering after whichever label gains most.
    private readonly Matrix4 _stepGains;

    // The same for ending after each label.
    private readonly Row _exitGains;

    // 0 in the lane of the outside label, and minus infinity in the others.
    private readonly Row _noChunk;

    public ChunkBound(FourLabelChain chain, ChunkTags tags, int labelCount, int outside, float probability)
    {
        const float Never = float.NegativeInfinity;

        // At either end of the sequence there is no transition, and so no gain.
        float GreatestGain(Func<int, float> withChunk, Func<int, float> without)
        {
            var greatest = 0f;
            for (var neighbour = 0; neighbour < labelCount; neighbour++)
            {
                var gain = withChunk(neighbour) == Never ? 0 : withChunk(neighbour) - without(neighbour);
                greatest = Math.Max(greatest, gain);
            }

            return greatest;
        }

        float Entering(int label) =>
            GreatestGain(before => chain.Score(before, label), before => chain.Score(before, outside));

        float Leaving(int label) => GreatestGain(
            after => tags.Continues(after) ? Never : chain.Score(label, after), after => chain.Score(outside, after));

        float Step(int from, int to) => (from, to) switch
        {
            _ when from >= labelCount || to >= labelCount => Never,
            _ when from == outside && tags.Opens(to) => Entering(to),
            _ when tags.Joins(from, to) => chain.Score(from, to) - chain.Score(outside, outside),
            _ => Never,
        };

        _outside = outside;
        _leastGain = MathF.Log(probability / (1 - probability + Slack)) - Slack;
        _stepGains = Matrix4.From(Step);
        _noChunk = Vector128.Create(Never).WithElement(outside, 0);
        _exitGains = Vector128.Create(Never);
        for (var label = 0; label < labelCount; label++)
        {
            var endsChunk = label != outside && tags.MayEnd(label);
            _exitGains = _exitGains.WithElement(label, endsChunk ? Leaving(label) : Never);
        }
    }

    /// <summary>False if a rule lets a chunk stand where the outside label may not. Nothing is bounded then.</summary>
    public bool IsFinite => Lanes.Max(Vector128.Max(_exitGains, _stepGains[_outside])).ToScalar() < float.MaxValue;

    /// <summary>
    /// The first stretch after the last one that may hold such a chunk, or null. It ends on both sides at a token that
    /// must be outside, or at an end of the sequence, so its probabilities do not depend on the rest.
    /// </summary>
    public (int Start, int End)? FindStretch(ReadOnlySpan<Row> scores, int endOfLast)
    {
        var steps = _stepGains;
        var exits = _exitGains;
        var noChunk = _noChunk;
        var outsideLane = Vector128.Create(_outside);
        var least = Vector128.Create(_leastGain);
        var gains = noChunk;
        for (var t = endOfLast; t < scores.Length; t++)
        {
            var overOutside = scores[t] - Vector128.Shuffle(scores[t], outsideLane);
            gains = Vector128.MaxNative(steps.Maximize(gains) + overOutside, noChunk);
            if (Vector128.GreaterThanOrEqualAny(gains + exits, least))
            {
                return Surround(scores, t);
            }
        }

        return null;
    }

    private (int Start, int End) Surround(ReadOnlySpan<Row> scores, int t)
    {
        var first = t;
        while (first > 0 && !MustBeOutside(scores[first]))
        {
            first--;
        }

        var last = t;
        while (last < scores.Length - 1 && !MustBeOutside(scores[last]))
        {
            last++;
        }

        return (first, last + 1);
    }

    private bool MustBeOutside(Row scores)
    {
        var never = Vector128.Create(float.NegativeInfinity);
        return Vector128.Equals(scores, never).AsInt32() == Vector128.Equals(_noChunk, never).AsInt32();
    }
}
