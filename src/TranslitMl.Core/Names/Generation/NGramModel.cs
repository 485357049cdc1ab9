using System.Runtime.CompilerServices;
using TranslitMl.Alignment;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>
/// An interpolated n-gram model with modified Kneser-Ney smoothing (Chen and Goodman 1998), as an automaton whose
/// states are the nodes of a trie of n-grams. Nodes are numbered breadth first, so that the children of each are a
/// sorted run. Only the counts are saved, and loading smooths them again.
/// </summary>
internal sealed class NGramModel
{
    /// <summary>The symbol that ends a sequence. Other symbols are not negative.</summary>
    public const int End = -1;

    private const int Begin = -2;
    private const int Root = 0;
    private const int NoChild = -1;

    // Counts of 1, of 2, and of 3 or more each have their own discount.
    private const int LastDiscount = 3;

    // An odd sample could give no discount at all, and so leave nothing for unseen symbols.
    private const double LeastDiscount = 0.1;

    // For each node: its last symbol, how often its n-gram was seen, and the number of its first child.
    private readonly int[] _symbols;
    private readonly int[] _counts;
    private readonly int[] _firstChild;

    // The node of the n-gram without its first symbol, to which the model backs off.
    private readonly int[] _suffix;

    private readonly float[] _logProbability;
    private readonly float[] _logBackOff;
    private readonly float _logUniform;

    private NGramModel(int[] symbols, int[] counts, int[] childCounts)
    {
        _symbols = symbols;
        _counts = counts;
        _firstChild = FindFirstChildren(childCounts);
        _suffix = new int[symbols.Length];
        _logProbability = new float[symbols.Length];
        _logBackOff = new float[symbols.Length];

        // Begin is never predicted, so its share stands for every unseen symbol.
        _logUniform = -MathF.Log(Math.Max(childCounts[Root], 1));
        LinkSuffixes();
        Smooth();

        var begin = Child(Root, Begin);
        Start = begin == NoChild ? Root : begin;
    }

    /// <summary>The state before the first symbol.</summary>
    public int Start { get; }

    public static NGramModel Train(IEnumerable<int[]> sequences, int order)
    {
        var grams = new SymbolTrie();
        List<int> counts = [0];
        List<List<(int Symbol, int Gram)>> children = [[]];
        foreach (var sequence in sequences)
        {
            int[] padded = [Begin, .. sequence, End];
            for (var start = 0; start < padded.Length; start++)
            {
                CountPrefixes(padded.AsSpan(start, Math.Min(order, padded.Length - start)));
            }
        }

        List<(int Symbol, int Gram)> breadthFirst = [(0, SymbolTrie.Root)];
        for (var node = 0; node < breadthFirst.Count; node++)
        {
            breadthFirst.AddRange(children[breadthFirst[node].Gram].Order());
        }

        return new(
            symbols: [.. breadthFirst.Select(node => node.Symbol)],
            counts: [.. breadthFirst.Select(node => counts[node.Gram])],
            childCounts: [.. breadthFirst.Select(node => children[node.Gram].Count)]);

        void CountPrefixes(ReadOnlySpan<int> window)
        {
            var parent = SymbolTrie.Root;
            foreach (var symbol in window)
            {
                var gram = grams.Add(parent, symbol);
                var isNew = gram == counts.Count;
                if (isNew)
                {
                    counts.Add(0);
                    children.Add([]);
                    children[parent].Add((symbol, gram));
                }

                counts[gram]++;
                parent = gram;
            }
        }
    }

    /// <summary>The log probability of the next symbol; moves the state past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Step(ref int state, int symbol)
    {
        var backOff = 0f;
        while (true)
        {
            var child = Child(state, symbol);
            if (child != NoChild)
            {
                state = child;
                return backOff + _logProbability[child];
            }

            backOff += _logBackOff[state];
            if (state == Root)
            {
                return backOff + _logUniform;
            }

            state = _suffix[state];
        }
    }

    /// <summary>The log probability of a whole sequence.</summary>
    public float Score(ReadOnlySpan<int> sequence)
    {
        var state = Start;
        var score = 0f;
        foreach (var symbol in sequence)
        {
            score += Step(ref state, symbol);
        }

        return score + Step(ref state, End);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteArray<int>(_symbols);
        writer.WriteArray<int>(_counts);
        writer.WriteArray<int>([.. Enumerable.Range(0, _symbols.Length).Select(ChildCount)]);
    }

    public static NGramModel Load(ModelReader reader)
    {
        var symbols = reader.ReadArray<int>();
        var counts = reader.ReadArray<int>();
        var childCounts = reader.ReadArray<int>();
        ModelReader.Require(
            symbols.Length > 0 && counts.Length == symbols.Length && childCounts.Length == symbols.Length,
            "n-grams have counts");
        return new(symbols, counts, childCounts);
    }

    private static int[] FindFirstChildren(int[] childCounts)
    {
        var firstChild = new int[childCounts.Length + 1];
        firstChild[Root] = 1;
        for (var node = 0; node < childCounts.Length; node++)
        {
            var nodesLeft = childCounts.Length - firstChild[node];
            ModelReader.Require(firstChild[node] > node && (uint)childCounts[node] <= nodesLeft, "n-grams form a trie");
            firstChild[node + 1] = firstChild[node] + childCounts[node];
        }

        return firstChild;
    }

    /// <summary>
    /// Chen and Goodman's estimates for counts from 0 to 3, given how many n-grams of one length have each count. One
    /// is added to those numbers, so that small samples stay in range.
    /// </summary>
    private static double[] Discounts(int[] countsOfCounts)
    {
        var discounts = new double[LastDiscount + 1];
        for (var count = 1; count <= LastDiscount; count++)
        {
            var estimate = count - (count + 1) * Seen(1) / (Seen(1) + 2 * Seen(2)) * Seen(count + 1) / Seen(count);
            discounts[count] = Math.Max(LeastDiscount, estimate);
        }

        return discounts;

        double Seen(int times) => countsOfCounts[times] + 1.0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChildCount(int node) => _firstChild[node + 1] - _firstChild[node];

    /// <summary>A binary search that never leaves early, so that it has no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Child(int node, int symbol)
    {
        var first = _firstChild[node];
        var length = ChildCount(node);
        while (length > 1)
        {
            var half = length >> 1;
            first += _symbols[first + half] <= symbol ? half : 0;
            length -= half;
        }

        return length > 0 && _symbols[first] == symbol ? first : NoChild;
    }

    private void LinkSuffixes()
    {
        for (var node = 0; node < _symbols.Length; node++)
        {
            for (var child = _firstChild[node]; child < _firstChild[node + 1]; child++)
            {
                _suffix[child] = node == Root ? Root : Child(_suffix[node], _symbols[child]);
                ModelReader.Require(
                    _suffix[child] != NoChild && _counts[child] > 0, "an n-gram's suffix is counted too");
            }
        }
    }

    /// <summary>p(w | h) = (count(hw) - discount) / count(h) + backOff(h) * p(w | suffix of h)</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth()
    {
        var lengths = MeasureLengths();
        var counts = ContinuationCounts();
        var discountsByLength = Array.ConvertAll(CountsOfCounts(counts, lengths), Discounts);
        var probabilities = new float[_symbols.Length];
        probabilities[Root] = MathF.Exp(_logUniform);
        for (var node = 0; node < _symbols.Length; node++)
        {
            var discounts = discountsByLength[lengths[node] + 1];
            var total = 0.0;
            var reserved = 0.0;
            for (var child = _firstChild[node]; child < _firstChild[node + 1]; child++)
            {
                total += counts[child];
                reserved += discounts[Math.Min(counts[child], LastDiscount)];
            }

            _logBackOff[node] = total > 0 ? MathF.Log((float)(reserved / total)) : 0;
            for (var child = _firstChild[node]; child < _firstChild[node + 1]; child++)
            {
                var own = counts[child] - discounts[Math.Min(counts[child], LastDiscount)];
                var backedOff = reserved * probabilities[_suffix[child]];
                probabilities[child] = (float)((own + backedOff) / total);
                _logProbability[child] = MathF.Log(probabilities[child]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] MeasureLengths()
    {
        var lengths = new int[_symbols.Length];
        for (var node = Root + 1; node < lengths.Length; node++)
        {
            lengths[node] = lengths[_suffix[node]] + 1;
        }

        return lengths;
    }

    /// <summary>
    /// Kneser and Ney count an n-gram by the number of different symbols that precede it. One that was never counted
    /// with any, being of the full order or at a sequence's start, keeps its plain count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] ContinuationCounts()
    {
        var counts = new int[_symbols.Length];
        for (var node = _symbols.Length - 1; node > Root; node--)
        {
            counts[_suffix[node]]++;
            if (_symbols[node] == Begin)
            {
                counts[node] = 0;
            }
            else if (counts[node] == 0)
            {
                counts[node] = _counts[node];
            }
        }

        return counts;
    }

    /// <summary>For each length, how many n-grams have each of the small counts that the discounts rest on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[][] CountsOfCounts(int[] counts, int[] lengths)
    {
        const int HighestCount = LastDiscount + 1;

        // The longest n-grams ask for their children's discounts too, though they have none.
        var longest = lengths[^1];
        int[][] byLength = [.. Enumerable.Range(0, longest + 2).Select(_ => new int[HighestCount + 1])];
        for (var node = Root + 1; node < _symbols.Length; node++)
        {
            if (counts[node] <= HighestCount)
            {
                byLength[lengths[node]][counts[node]]++;
            }
        }

        return byLength;
    }
}
