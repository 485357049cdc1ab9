using System.Runtime.CompilerServices;

namespace TranslitMl.Names.Generation;

/// <summary>
/// Beam search over the series of units that cover one word, from left to right, by the scores of a
/// <see cref="OneWayModel"/>. It holds scratch space, so it serves one thread.
/// </summary>
internal sealed class UnitSearch(OneWayModel model, SourceWord word, bool usesNetwork = true)
{
    // A hypothesis's merit mixes the two models' log probabilities. The network, which sees ahead, counts for more.
    private const float NGramWeight = 0.3f;
    private const float NetworkWeight = 1 - NGramWeight;

    // One step may fall behind the best step by this share of the beam's width.
    private const float StepShare = 0.7f;

    private readonly Hypothesis _start = Hypothesis.Empty with { NGramState = model.NGrams.Start };

    // What all hypotheses at the present position share: the units on offer, and the source's part of the first layer.
    private readonly List<int> _choices = [];
    private readonly float[] _shared = new float[model.Network.Features.Width];

    // Scratch space for one hypothesis: its features, the network's layers, and a score for each choice.
    private readonly List<long> _keys = [];
    private readonly float[] _first = new float[model.Network.Features.Width];
    private readonly float[] _second = new float[model.Network.Hidden.Width];
    private float[] _scores = [];

    /// <summary>The likeliest series of units that cover the word, best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Hypothesis[] FindBest(Beam beam)
    {
        var bestAt = new BestHypotheses[word.Length + 1];
        for (var position = 0; position <= word.Length; position++)
        {
            var size = position < word.Length ? beam.Size : beam.Finished;
            bestAt[position] = new BestHypotheses(size, beam.Width);
        }

        bestAt[0].Offer(_start, merit: 0);
        for (var position = 0; position < word.Length; position++)
        {
            var hypotheses = bestAt[position].Survivors;
            if (hypotheses.Length > 0)
            {
                MoveTo(position);
            }

            foreach (var hypothesis in hypotheses)
            {
                OfferExtensions(hypothesis, bestAt, beam);
            }
        }

        return [.. bestAt[^1].Survivors];
    }

    /// <summary>Scores given series of units. Those that start alike share their hypotheses, and so the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Hypothesis[] Follow(int[][] paths)
    {
        var reached = new Hypothesis[paths.Length];
        var unitsTaken = new int[paths.Length];
        Array.Fill(reached, _start);
        for (var position = 0; position < word.Length; position++)
        {
            var hasMoved = false;
            for (var path = 0; path < paths.Length; path++)
            {
                if (reached[path].Position != position)
                {
                    continue;
                }

                if (!hasMoved)
                {
                    MoveTo(position);
                    hasMoved = true;
                }

                // This path takes its next unit, and so does every later one that has come the same way.
                var hypothesis = reached[path];
                var scores = ScoreChoices(hypothesis, out _);
                for (var other = path; other < paths.Length; other++)
                {
                    if (ReferenceEquals(reached[other], hypothesis))
                    {
                        var unit = paths[other][unitsTaken[other]];
                        unitsTaken[other]++;
                        reached[other] = FindExtension(reached.AsSpan(path..other), hypothesis, unit)
                            ?? Extend(hypothesis, unit, scores[_choices.IndexOf(unit)]);
                    }
                }
            }
        }

        return reached;
    }

    private static float Merit(Hypothesis hypothesis) =>
        NetworkWeight * hypothesis.NetworkScore + NGramWeight * hypothesis.NGramScore;

    private static Hypothesis? FindExtension(ReadOnlySpan<Hypothesis> candidates, Hypothesis previous, int unit)
    {
        foreach (var candidate in candidates)
        {
            if (candidate.Unit == unit && ReferenceEquals(candidate.Previous, previous))
            {
                return candidate;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferExtensions(Hypothesis hypothesis, BestHypotheses[] bestAt, Beam beam)
    {
        var scores = ScoreChoices(hypothesis, out var best);
        var floor = best - StepShare * beam.Width;
        for (var index = 0; index < scores.Length; index++)
        {
            if (scores[index] <= floor)
            {
                continue;
            }

            // The n-gram model can only lower a score, so most choices fall before it is asked.
            var rivals = bestAt[hypothesis.Position + model.Units.SourceLength(_choices[index])];
            if (rivals.Admits(Merit(hypothesis) + NetworkWeight * scores[index]))
            {
                var next = Extend(hypothesis, _choices[index], scores[index]);
                rivals.Offer(next, Merit(next));
            }
        }
    }

    private Hypothesis Extend(Hypothesis hypothesis, int unit, float networkScore)
    {
        var state = hypothesis.NGramState;
        var position = hypothesis.Position + model.Units.SourceLength(unit);
        var nGramScore = model.NGrams.Step(ref state, unit);
        if (position == word.Length)
        {
            nGramScore += model.NGrams.Step(ref state, NGramModel.End);
        }

        return new Hypothesis(
            Previous: hypothesis,
            unit,
            position,
            state,
            hypothesis.NetworkScore + networkScore,
            hypothesis.NGramScore + nGramScore);
    }

    private void MoveTo(int position)
    {
        model.Units.FindChoices(word.Symbols.AsSpan(position), _choices);
        _keys.Clear();
        ContextFeatures.OfSource(word, position, _keys);
        Array.Clear(_shared);
        model.AddFeatures(_keys, _shared);
    }

    /// <summary>The network's log probability of each unit on offer, and the highest of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<float> ScoreChoices(Hypothesis hypothesis, out float best)
    {
        var scores = Buffers.Take(ref _scores, _choices.Count);
        if (!usesNetwork)
        {
            scores.Clear();
            best = 0;
            return scores;
        }

        _keys.Clear();
        ContextFeatures.OfHistory(hypothesis, model.Units, _keys);
        _shared.CopyTo(_first, 0);
        model.AddFeatures(_keys, _first);
        model.Network.Propagate(_first, _second);
        for (var index = 0; index < scores.Length; index++)
        {
            scores[index] = Network.Dot(_second, model.UnitVectors[_choices[index]]);
        }

        best = Softmax.ToLogProbabilities(scores);
        return scores;
    }
}
