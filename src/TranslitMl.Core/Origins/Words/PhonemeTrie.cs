using System.Numerics;
using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Origins.Words;

/// <summary>
/// Words as a trie of phonemes, numbered breadth first. Each node holds the set of phonemes that may follow, so a child
/// is found by counting bits. <see cref="Phonemes.Boundary"/> is in the set where a word ends.
/// </summary>
internal sealed class PhonemeTrie
{
    public const int Root = 0;
    public const int Missing = -1;

    private const ulong WordEnd = 1UL << Phonemes.Boundary;

    // The high bit of a saved phoneme marks the last of its set.
    private const sbyte LastOfSet = sbyte.MinValue;

    private readonly Node[] _nodes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PhonemeTrie(ulong[] next)
    {
        _nodes = new Node[next.Length];
        var numbered = 1L;
        for (var node = 0; node < next.Length; node++)
        {
            ModelReader.Require(numbered > node && next[node] >> Phonemes.Count == 0, "words form a trie");
            var endsWord = (next[node] & WordEnd) != 0;
            _nodes[node] = new Node(next[node] & ~WordEnd, (int)numbered, endsWord ? WordCount : Missing);
            WordCount += endsWord ? 1 : 0;
            numbered += BitOperations.PopCount(Next(node));
        }

        ModelReader.Require(numbered == next.Length, "words form a trie");
    }

    public int NodeCount => _nodes.Length;

    public int WordCount { get; }

    public static PhonemeTrie Build(IEnumerable<byte[]> words)
    {
        byte[][] sorted = [.. words];
        Array.Sort(sorted, (left, right) => left.AsSpan().SequenceCompareTo(right));
        var next = new List<ulong>();
        var waiting = new Queue<(int Start, int End, int Depth)>([(0, sorted.Length, 0)]);
        while (waiting.TryDequeue(out var node))
        {
            var following = 0UL;
            var end = node.Start;
            while (end < node.End)
            {
                // The sorted words that go on with one phoneme stand together.
                var start = end;
                var phoneme = At(sorted[start], node.Depth);
                while (end < node.End && At(sorted[end], node.Depth) == phoneme)
                {
                    end++;
                }

                following |= 1UL << phoneme;
                if (phoneme != Phonemes.Boundary)
                {
                    waiting.Enqueue((start, end, node.Depth + 1));
                }
            }

            next.Add(following);
        }

        return new PhonemeTrie([.. next]);

        static byte At(byte[] word, int depth) => depth < word.Length ? word[depth] : Phonemes.Boundary;
    }

    // A byte for each member of each set.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PhonemeTrie Load(ModelReader reader)
    {
        var nodeCount = reader.ReadInt32();
        var members = reader.ReadArray<sbyte>();
        ModelReader.Require(nodeCount > 0 && nodeCount <= members.Length + 1, "a trie has nodes");
        var next = new ulong[nodeCount];
        var node = 0;
        foreach (var member in members)
        {
            ModelReader.Require(node < nodeCount, "a trie has as many nodes as it says");
            next[node] |= 1UL << (member & ~LastOfSet);
            node += (member & LastOfSet) != 0 ? 1 : 0;
        }

        return new PhonemeTrie(next);
    }

    public void Save(ModelWriter writer)
    {
        var members = new List<sbyte>();
        foreach (var node in _nodes)
        {
            var set = node.Word == Missing ? node.Next : node.Next | WordEnd;
            for (var rest = set; rest != 0; rest &= rest - 1)
            {
                var mark = BitOperations.IsPow2(rest) ? LastOfSet : 0;
                members.Add((sbyte)(BitOperations.TrailingZeroCount(rest) | mark));
            }
        }

        writer.Write(NodeCount);
        writer.WriteArray<sbyte>([.. members]);
    }

    /// <summary>The phonemes that may follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next(int node) => _nodes[node].Next;

    /// <summary>The number of the word that ends at a node, or <see cref="Missing"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WordAt(int node) => node == Missing ? Missing : _nodes[node].Word;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Child(int node, int phoneme) => node != Missing && Phonemes.Contains(Next(node), phoneme)
        ? _nodes[node].FirstChild + BitOperations.PopCount(Next(node) & ((1UL << phoneme) - 1))
        : Missing;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Walk(int node, ReadOnlySpan<byte> phonemes)
    {
        for (var index = 0; index < phonemes.Length && node != Missing; index++)
        {
            node = Child(node, phonemes[index]);
        }

        return node;
    }

    /// <summary>The number of a word, or <see cref="Missing"/>.</summary>
    public int Find(ReadOnlySpan<byte> word) => WordAt(Walk(Root, word));

    /// <summary>For each node, the share of all the words' weight that lies at or below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Accumulate(ReadOnlySpan<float> wordShares)
    {
        var shares = new float[NodeCount];
        for (var node = NodeCount - 1; node >= Root; node--)
        {
            shares[node] = _nodes[node].Word == Missing ? 0 : wordShares[_nodes[node].Word];
            foreach (var share in shares.AsSpan(_nodes[node].FirstChild, BitOperations.PopCount(Next(node))))
            {
                shares[node] += share;
            }
        }

        return shares;
    }

    /// <summary>A search mostly waits for memory, so all that it needs of a node lies together.</summary>
    private readonly record struct Node(ulong Next, int FirstChild, int Word);
}
