using System.Runtime.CompilerServices;
using TranslitMl.Alignment;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>
/// An interpolated n-gram model with modified Kneser-Ney smoothing, as an automaton whose states are the n-grams.
/// They are numbered breadth first, so that the extensions of each are a sorted run. Only the counts are saved.
/// </summary>
internal sealed class NGramModel
{
    /// <summary>The symbol that ends a sequence. Other symbols are not negative.</summary>
    public const int End = -1;

    private const int Begin = -2;
    private const int Root = 0;

    private readonly int[] _symbols;
    private readonly int[] _counts;
    private readonly int[] _firstChild;

    // The n-gram without its first symbol.
    private readonly int[] _suffix;
    private readonly float[] _logProbability;
    private readonly float[] _logBackOff;
    private readonly float _logUniform;

    private NGramModel(int[] symbols, int[] counts, int[] children)
    {
        (_symbols, _counts, _suffix) = (symbols, counts, new int[symbols.Length]);
        _firstChild = new int[symbols.Length + 1];
        _firstChild[0] = 1;
        for (var node = 0; node < symbols.Length; node++)
        {
            ModelReader.Require(
                _firstChild[node] > node && (uint)children[node] <= symbols.Length - _firstChild[node],
                "n-grams form a trie");
            _firstChild[node + 1] = _firstChild[node] + children[node];
        }

        // Begin is never predicted, so its share stands for every unseen symbol.
        _logUniform = -MathF.Log(Math.Max(children[Root], 1));
        (_logProbability, _logBackOff) = (new float[symbols.Length], new float[symbols.Length]);
        Smooth(LinkSuffixes());
        Start = Math.Max(Child(Root, Begin), Root);
    }

    /// <summary>The state before the first symbol.</summary>
    public int Start { get; }

    public static NGramModel Train(IEnumerable<int[]> sequences, int order)
    {
        var (grams, counts, extensions) =
            (new ChunkTable(), new List<int> { 0 }, new List<List<(int Symbol, int Gram)>> { new() });
        foreach (var sequence in sequences)
        {
            int[] padded = [Begin, .. sequence, End];
            for (var start = 0; start < padded.Length; start++)
            {
                var gram = ChunkTable.Empty;
                foreach (var symbol in padded.AsSpan(start, Math.Min(order, padded.Length - start)))
                {
                    var prefix = gram;
                    if ((gram = grams.Add(prefix, symbol)) == counts.Count)
                    {
                        counts.Add(0);
                        extensions.Add([]);
                        extensions[prefix].Add((symbol, gram));
                    }

                    counts[gram]++;
                }
            }
        }

        List<(int Symbol, int Gram)> nodes = [(0, ChunkTable.Empty)];
        for (var node = 0; node < nodes.Count; node++)
        {
            nodes.AddRange(extensions[nodes[node].Gram].Order());
        }

        return new(
            [.. nodes.Select(node => node.Symbol)],
            [.. nodes.Select(node => counts[node.Gram])],
            [.. nodes.Select(node => extensions[node.Gram].Count)]);
    }

    /// <summary>The log probability of the next symbol; moves the state past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Step(ref int state, int symbol)
    {
        for (var backOff = 0f; ; state = _suffix[state])
        {
            if (Child(state, symbol) is >= 0 and var child)
            {
                state = child;
                return backOff + _logProbability[child];
            }

            backOff += _logBackOff[state];
            if (state == Root)
            {
                return backOff + _logUniform;
            }
        }
    }

    /// <summary>The log probability of a whole sequence.</summary>
    public float Score(ReadOnlySpan<int> sequence)
    {
        var (state, score) = (Start, 0f);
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
        writer.WriteArray<int>([.. _symbols.Select((_, node) => _firstChild[node + 1] - _firstChild[node])]);
    }

    public static NGramModel Load(ModelReader reader)
    {
        var (symbols, counts, children) = (reader.ReadArray<int>(), reader.ReadArray<int>(), reader.ReadArray<int>());
        ModelReader.Require(
            symbols.Length > 0 && counts.Length == symbols.Length && children.Length == symbols.Length,
            "n-grams have counts");
        return new(symbols, counts, children);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Child(int node, int symbol)
    {
        var (first, length) = (_firstChild[node], _firstChild[node + 1] - _firstChild[node]);
        for (int half; (half = length >> 1) > 0; length -= half)
        {
            first += _symbols[first + half] <= symbol ? half : 0;
        }

        return length > 0 && _symbols[first] == symbol ? first : -1;
    }

    // Returns the length of each n-gram.
    private int[] LinkSuffixes()
    {
        var lengths = new int[_symbols.Length];
        for (var node = 0; node < _symbols.Length; node++)
        {
            for (var child = _firstChild[node]; child < _firstChild[node + 1]; child++)
            {
                lengths[child] = lengths[node] + 1;
                _suffix[child] = node == Root ? Root : Child(_suffix[node], _symbols[child]);
                ModelReader.Require(_suffix[child] >= 0 && _counts[child] > 0, "an n-gram's suffix is counted too");
            }
        }

        return lengths;
    }

    // p(w | h) = (count(hw) - discount) / count(h) + backOff(h) * p(w | suffix of h), where the count of an n-gram
    // is the number of different symbols that precede it, if it was counted with any.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Smooth(int[] lengths)
    {
        var counts = new int[_symbols.Length];
        int[][] countsOfCounts = [.. Enumerable.Range(0, lengths[^1] + 2).Select(_ => new int[5])];
        for (var node = _symbols.Length - 1; node > Root; node--)
        {
            counts[_suffix[node]]++;
            counts[node] = _symbols[node] == Begin ? 0 : counts[node] > 0 ? counts[node] : _counts[node];
            countsOfCounts[lengths[node]][counts[node] < 5 ? counts[node] : 0]++;
        }

        var (discountsByLength, probabilities) =
            (Array.ConvertAll(countsOfCounts, Discounts), new float[_symbols.Length]);
        probabilities[Root] = MathF.Exp(_logUniform);
        for (var node = 0; node < _symbols.Length; node++)
        {
            var (discounts, total, reserved) = (discountsByLength[lengths[node] + 1], 0.0, 0.0);
            for (var child = _firstChild[node]; child < _firstChild[node + 1]; child++)
            {
                total += counts[child];
                reserved += discounts[Math.Min(counts[child], 3)];
            }

            _logBackOff[node] = total > 0 ? MathF.Log((float)(reserved / total)) : 0;
            for (var child = _firstChild[node]; child < _firstChild[node + 1]; child++)
            {
                probabilities[child] = (float)((counts[child] - discounts[Math.Min(counts[child], 3)]
                    + reserved * probabilities[_suffix[child]]) / total);
                _logProbability[child] = MathF.Log(probabilities[child]);
            }
        }
    }

    // Chen and Goodman's estimates for counts of 0 to 3 and more, with one added to each count of counts so that small
    // samples stay in range.
    private static double[] Discounts(int[] countsOfCounts)
    {
        double Seen(int times) => countsOfCounts[times] + 1.0;
        double Discount(int count) =>
            Math.Max(0.1, count - (count + 1) * Seen(1) / (Seen(1) + 2 * Seen(2)) * Seen(count + 1) / Seen(count));
        return [0, Discount(1), Discount(2), Discount(3)];
    }
}
