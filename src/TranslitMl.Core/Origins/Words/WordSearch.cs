using System.Numerics;
using System.Runtime.CompilerServices;
using TranslitMl.Origins.Channel;

namespace TranslitMl.Origins.Words;

/// <summary>A word that a search found, and the log of its fit to the term.</summary>
internal readonly record struct FoundWord(byte[] Phonemes, float Fit);

/// <summary>
/// A beam search for the words that fit a term, through a vocabulary or through n-grams. It visits the states of the
/// term's lattice in order. A prefix's promise is its weight so far, times its prior, times the lattice's outlook.
/// One thread only.
/// </summary>
/// <param name="lattice">The term.</param>
/// <param name="beamSize">The most prefixes that a state keeps.</param>
/// <param name="beamRatio">The share of the best promise, at the last character's start, that a prefix needs.</param>
internal abstract class WordSearch(TermLattice lattice, int beamSize, double beamRatio)
{
    private const int NoPhoneme = -1;
    private const int HashMultiplier = 1_000_003;

    // A canon has tens of thousands of terms, so each thread keeps its lists from one search to the next.
    [ThreadStatic]
    private static List<(int Previous, byte Phoneme)>? _writtenOnThread;

    [ThreadStatic]
    private static List<Beam>? _beamsOnThread;

    // The phonemes of all prefixes, each with the place of the one before it.
    private readonly List<(int Previous, byte Phoneme)> _written = _writtenOnThread ??= [];

    // By state.
    private readonly List<Beam> _beams = _beamsOnThread ??= [];
    private double _floor;

    protected abstract int StartNode { get; }

    /// <summary>The likeliest words, up to <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<FoundWord> Find(int count)
    {
        var graph = lattice.Graph;
        ClearLists(count);
        Offer(new Prefix { Weight = 1, Prior = 1, Earlier = 1, Node = StartNode, Written = NoPhoneme }, state: 0);
        for (var state = 0; state < graph.Final; state++)
        {
            var prefixes = _beams[state].Prune();
            if (graph.CharacterStarts.AsSpan().Contains(state))
            {
                _floor = beamRatio * _beams[state].BestPromise;
            }

            foreach (ref readonly var arc in graph.ArcsFrom(state))
            {
                if (arc.Move.Writes())
                {
                    Write(prefixes, arc);
                }
                else
                {
                    Pass(prefixes, arc);
                }
            }
        }

        return Finish(count);
    }

    /// <summary>The phonemes that may follow a prefix.</summary>
    protected abstract ulong Next(in Prefix prefix);

    /// <summary>Offers what a prefix becomes, now that all but its node and its prior have the new phoneme.</summary>
    protected abstract void Extend(ref Prefix longer, int state);

    /// <summary>The probability of the prefix as a whole word.</summary>
    protected abstract double Complete(in Prefix prefix);

    /// <summary>The prior that the prefix needs, to be kept at that state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double LeastPrior(in Prefix prefix, int state) =>
        FloorAt(state) / (prefix.Weight * OutlookAt(state, prefix));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Offer(in Prefix prefix, int state)
    {
        var promise = prefix.Weight * prefix.Prior * OutlookAt(state, prefix);
        if (promise > FloorAt(state))
        {
            _beams[state].Add(prefix, promise);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FloorAt(int state) => double.MaxNative(_floor, _beams[state].Floor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OutlookAt(int state, in Prefix prefix) => lattice.Outlook[(state * Phonemes.Count) + prefix.Last];

    private void ClearLists(int count)
    {
        _written.Clear();
        while (_beams.Count < lattice.Graph.StateCount)
        {
            _beams.Add(new Beam());
        }

        for (var state = 0; state < lattice.Graph.Final; state++)
        {
            _beams[state].Reset(beamSize);
        }

        _beams[lattice.Graph.Final].Reset(Math.Max(beamSize, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(ReadOnlySpan<Prefix> prefixes, in Arc arc)
    {
        var isFinal = arc.To == lattice.Graph.Final;
        foreach (ref readonly var prefix in prefixes)
        {
            var next = prefix;
            next.Weight *= lattice.Weights[arc.Row + prefix.Last];
            if (!isFinal)
            {
                Offer(next, arc.To);
            }
            else if (prefix.Length > 0 && next.Weight * Complete(prefix) is > 0 and var probability)
            {
                _beams[arc.To].Add(next, probability);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(ReadOnlySpan<Prefix> prefixes, in Arc arc)
    {
        Span<double> onward = stackalloc double[Phonemes.Count];
        PhonemeRows.AddProduct(onward, lattice.Weights.Row(arc.Row), lattice.Outlook.Row(arc.To * Phonemes.Count));
        foreach (ref readonly var prefix in prefixes)
        {
            // The prior can only fall, so most phonemes are ruled out before it is looked up.
            var factors = lattice.Pairs.Factors.Row(PhonemePairs.RowOf(arc.Move, prefix.Last));
            var bar = FloorAt(arc.To) / (prefix.Weight * prefix.Prior);
            for (var rest = Next(prefix) & PhonemeRows.Above(onward, factors, bar); rest != 0; rest &= rest - 1)
            {
                var next = prefix;
                next.Last = (byte)BitOperations.TrailingZeroCount(rest);
                next.Length++;
                next.Weight *= lattice.Weights[arc.Row + next.Last] * factors[next.Last];
                next.Hash = (prefix.Hash * HashMultiplier) + next.Last;
                next.Written = _written.Count;
                _written.Add((prefix.Written, next.Last));
                Extend(ref next, arc.To);
            }
        }
    }

    private List<FoundWord> Finish(int count)
    {
        Prefix[] words = [.. _beams[lattice.Graph.Final].Prune()];
        Array.Sort(Array.ConvertAll(words, word => -word.Weight * Complete(word)), words);
        return [.. words.Take(count).Select(word => new FoundWord(Spell(word), lattice.ToFit(word.Weight)))];
    }

    private byte[] Spell(in Prefix prefix)
    {
        var phonemes = new byte[prefix.Length];
        var place = prefix.Written;
        for (var index = phonemes.Length - 1; index >= 0; index--)
        {
            phonemes[index] = _written[place].Phoneme;
            place = _written[place].Previous;
        }

        return phonemes;
    }
}
