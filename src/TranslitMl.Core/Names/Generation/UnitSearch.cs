using System.Runtime.CompilerServices;

namespace TranslitMl.Names.Generation;

/// <summary>
/// How widely to search: hypotheses kept at a position, how far behind the best they may fall, and those kept at the
/// end.
/// </summary>
internal readonly record struct Beam(int Size, float Width, int Finished);

/// <summary>
/// Walks one word from left to right with a <see cref="OneWayModel"/>. It holds scratch space, so it serves one thread.
/// </summary>
internal sealed class UnitSearch(OneWayModel model, SourceWord word, bool usesNetwork = true)
{
    private const float NGramWeight = 0.3f;

    // One step may fall behind the best step by this share of the beam's width.
    private const float StepShare = 0.7f;

    private readonly List<long> _keys = [];
    private readonly List<int> _choices = [];
    private readonly float[] _shared = new float[model.Network.Features.Width];
    private readonly float[] _first = new float[model.Network.Features.Width];
    private readonly float[] _second = new float[model.Network.Hidden.Width];
    private readonly Hypothesis _start = new(null, 0, 0, model.NGrams.Start, 0, 0);
    private float[] _scores = [];

    /// <summary>The likeliest series of units that cover the word, best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Hypothesis[] FindBest(Beam beam)
    {
        var stacks = new BestHypotheses[word.Length + 1];
        for (var position = 0; position <= word.Length; position++)
        {
            stacks[position] = new BestHypotheses(position < word.Length ? beam.Size : beam.Finished, beam.Width);
        }

        stacks[0].Offer(_start, 0);
        for (var position = 0; position < word.Length; position++)
        {
            var hypotheses = stacks[position].Survivors;
            if (hypotheses.Length > 0)
            {
                MoveTo(position);
            }

            foreach (var hypothesis in hypotheses)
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
                    var stack = stacks[position + model.Units.SourceLength(_choices[index])];
                    if (stack.Admits(Merit(hypothesis) + (1 - NGramWeight) * scores[index]))
                    {
                        var next = Extend(hypothesis, _choices[index], scores[index]);
                        stack.Offer(next, Merit(next));
                    }
                }
            }
        }

        return [.. stacks[^1].Survivors];
    }

    /// <summary>Scores given series of units. Those that start alike share the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Hypothesis[] Follow(int[][] paths)
    {
        var reached = new Hypothesis[paths.Length];
        var taken = new int[paths.Length];
        Array.Fill(reached, _start);
        for (var position = 0; position < word.Length; position++)
        {
            var moved = false;
            for (var path = 0; path < paths.Length; path++)
            {
                if (reached[path].Position != position)
                {
                    continue;
                }

                if (!moved)
                {
                    MoveTo(position);
                    moved = true;
                }

                var hypothesis = reached[path];
                var scores = ScoreChoices(hypothesis, out _);
                for (var other = path; other < paths.Length; other++)
                {
                    if (ReferenceEquals(reached[other], hypothesis))
                    {
                        var unit = paths[other][taken[other]++];
                        reached[other] = FindExtension(reached.AsSpan(path..other), hypothesis, unit)
                            ?? Extend(hypothesis, unit, scores[_choices.IndexOf(unit)]);
                    }
                }
            }
        }

        return reached;
    }

    private static float Merit(Hypothesis hypothesis) =>
        (1 - NGramWeight) * hypothesis.Network + NGramWeight * hypothesis.NGram;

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
            hypothesis, unit, position, state, hypothesis.Network + networkScore, hypothesis.NGram + nGramScore);
    }

    private void MoveTo(int position)
    {
        model.Units.FindChoices(word.Symbols.AsSpan(position), _choices);
        _keys.Clear();
        ContextFeatures.OfSource(word, position, _keys);
        Array.Clear(_shared);
        model.AddFeatures(_keys, _shared);
    }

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
