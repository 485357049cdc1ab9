using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Origins.Channel;

namespace TranslitMl.Origins.Words;

/// <summary>A word that a search found, and the log of its fit to the term.</summary>
internal readonly record struct FoundWord(byte[] Phonemes, float Fit);

/// <summary>
/// A beam search for the words that fit a term, through a vocabulary or through n-grams. It visits the states of the
/// term's lattice in order, and judges a prefix by its weight so far times the lattice's outlook. One thread only.
/// </summary>
internal abstract class WordSearch(TermLattice lattice, int beamSize, double beamRatio)
{
    private const int NoPhoneme = -1;

    // A canon has a hundred thousand terms, so each thread keeps its lists from one search to the next.
    [ThreadStatic]
    private static List<(int Previous, byte Phoneme)>? _writtenOnThread;

    [ThreadStatic]
    private static List<List<Prefix>>? _waitingOnThread;

    // The phonemes of all prefixes, each with the place of the one before it.
    private readonly List<(int Previous, byte Phoneme)> _written = _writtenOnThread ??= [];

    // By state.
    private readonly List<List<Prefix>> _waiting = _waitingOnThread ??= [];
    private readonly Dictionary<long, int> _merged = [];
    private double _floor;

    /// <summary>The start of a word.</summary>
    protected struct Prefix
    {
        /// <summary>The sum over the lattice's paths that write it.</summary>
        public double Weight;

        /// <summary>The probability that a word starts so.</summary>
        public double Prior;

        /// <summary>For a prefix in a compound's second member, the probability of the first; otherwise 1.</summary>
        public double Earlier;

        /// <summary>A node of the trie, or a state of the n-grams.</summary>
        public int Node;

        public int Written;
        public int Length;
        public long Hash;
        public byte Last;
    }

    protected abstract int StartNode { get; }

    /// <summary>The likeliest words, up to <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<FoundWord> Find(int count)
    {
        var graph = lattice.Graph;
        ClearLists();
        _waiting[0].Add(new Prefix { Weight = 1, Prior = 1, Earlier = 1, Node = StartNode, Written = NoPhoneme });
        for (var state = 0; state < graph.Final; state++)
        {
            var prefixes = Prune(state);
            if (graph.CharacterStarts.AsSpan().Contains(state))
            {
                _floor = beamRatio * BestPromise(prefixes, state);
            }

            foreach (ref readonly var prefix in prefixes)
            {
                foreach (ref readonly var arc in graph.ArcsFrom(state))
                {
                    Follow(prefix, arc);
                }
            }
        }

        return Finish(count);
    }

    /// <summary>The phonemes that may follow a prefix.</summary>
    protected abstract ulong Next(in Prefix prefix);

    /// <summary>Offers what a prefix becomes, now that all but its node and its prior have the new phoneme.</summary>
    protected abstract void Extend(Prefix longer, int state);

    /// <summary>The probability of the prefix as a whole word.</summary>
    protected abstract double Complete(in Prefix prefix);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Offer(in Prefix prefix, int state)
    {
        if (Promise(prefix, state) > _floor)
        {
            _waiting[state].Add(prefix);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Promise(in Prefix prefix, int state) =>
        prefix.Weight * prefix.Prior * lattice.Outlook[(state * Phonemes.Count) + prefix.Last];

    private void ClearLists()
    {
        _written.Clear();
        _waiting.ForEach(prefixes => prefixes.Clear());
        while (_waiting.Count < lattice.Graph.StateCount)
        {
            _waiting.Add([]);
        }
    }

    private double BestPromise(ReadOnlySpan<Prefix> prefixes, int state)
    {
        var best = 0.0;
        foreach (ref readonly var prefix in prefixes)
        {
            best = Math.Max(best, Promise(prefix, state));
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(in Prefix prefix, in Arc arc)
    {
        const long HashMultiplier = 1_000_003;
        var next = prefix;
        if (!arc.Move.Writes())
        {
            next.Weight *= lattice.Weights[arc.Row + prefix.Last];
            Offer(next, arc.To);
            return;
        }

        next.Length++;
        for (var rest = Next(prefix) & arc.Move.Allowed(); rest != 0; rest &= rest - 1)
        {
            next.Last = (byte)BitOperations.TrailingZeroCount(rest);
            next.Weight = prefix.Weight * lattice.Weight(arc, prefix.Last, next.Last);

            // The prior can only fall, so most phonemes are ruled out before it is looked up.
            if (Promise(next, arc.To) > _floor)
            {
                next.Hash = (prefix.Hash * HashMultiplier) + next.Last;
                next.Written = _written.Count;
                _written.Add((prefix.Written, next.Last));
                Extend(next, arc.To);
            }
        }
    }

    // Sums the paths that wrote one prefix.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Prefix> Merge(int state)
    {
        var prefixes = CollectionsMarshal.AsSpan(_waiting[state]);
        var count = 0;
        _merged.Clear();
        foreach (var prefix in prefixes)
        {
            var key = prefix.Hash ^ BitConverter.DoubleToInt64Bits(prefix.Prior);
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(_merged, key, out var isKnown);
            if (isKnown)
            {
                prefixes[place].Weight += prefix.Weight;
            }
            else
            {
                place = count;
                prefixes[count++] = prefix;
            }
        }

        return prefixes[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Prefix> Prune(int state)
    {
        var prefixes = Merge(state);
        if (prefixes.Length <= beamSize)
        {
            return prefixes;
        }

        var keys = new double[prefixes.Length];
        for (var index = 0; index < keys.Length; index++)
        {
            keys[index] = -Promise(prefixes[index], state);
        }

        keys.AsSpan().Sort(prefixes);
        return prefixes[..beamSize];
    }

    private List<FoundWord> Finish(int count)
    {
        var prefixes = Merge(lattice.Graph.Final);
        var keys = new double[prefixes.Length];
        for (var index = 0; index < keys.Length; index++)
        {
            keys[index] = prefixes[index].Length == 0 ? 0 : -prefixes[index].Weight * Complete(prefixes[index]);
        }

        keys.AsSpan().Sort(prefixes);
        var words = new List<FoundWord>();
        for (var index = 0; index < keys.Length && index < count && keys[index] < 0; index++)
        {
            words.Add(new FoundWord(Spell(prefixes[index]), lattice.ToFit(prefixes[index].Weight)));
        }

        return words;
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
