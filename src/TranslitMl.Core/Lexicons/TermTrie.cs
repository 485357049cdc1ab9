using System.Runtime.CompilerServices;
using TranslitMl.Collections;
using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>
/// Strings of characters with a value each. Every prefix is a node, numbered from 1; node 0 is both the root and a
/// miss.
/// </summary>
internal sealed class TermTrie<T>
    where T : unmanaged
{
    // The starts that advance together.
    private const int Block = 256;

    // How many nodes ahead a load fetches the entry that it will write.
    private const int LoadingLead = 32;

    private readonly CharacterTable _firsts = new();
    private readonly LongMap _children;
    private int[] _parents;
    private int[] _characters;
    private Node[] _nodes;

    public TermTrie(int capacity = 0)
    {
        _children = new LongMap(capacity);
        _parents = new int[capacity + 1];
        _characters = new int[capacity + 1];
        _nodes = new Node[capacity + 1];
    }

    /// <summary>One more than the highest node.</summary>
    public int Count { get; private set; } = 1;

    public ref T this[int node] => ref _nodes[node].Value;

    public static TermTrie<T> Load(ModelReader reader)
    {
        var parentSteps = reader.ReadSpan<int>();
        var characters = reader.ReadSpan<int>();
        var values = reader.ReadSpan<T>();
        var isEven = parentSteps.Length == characters.Length && values.Length == characters.Length;
        ModelReader.Require(isEven, "a table of terms is uneven");

        var trie = new TermTrie<T>(values.Length);
        var parents = trie._parents;
        characters.CopyTo(trie._characters.AsSpan(1));
        for (var node = 1; node < parents.Length; node++)
        {
            parents[node] = parents[node - 1] + parentSteps[node - 1];
            trie._nodes[node].Value = values[node - 1];
        }

        trie.LinkLoadedNodes();
        return trie;
    }

    public void Save(ModelWriter writer)
    {
        // Parents are stored as differences, which compress well.
        var nodes = Enumerable.Range(1, Count - 1);
        writer.WriteArray<int>([.. nodes.Select(node => _parents[node] - _parents[node - 1])]);
        writer.WriteArray<int>(_characters.AsSpan(1..Count));
        writer.WriteArray<T>([.. nodes.Select(node => this[node])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int character) => _firsts[character];

    /// <summary>The child of a node other than the root, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Child(int node, int character) =>
        _nodes[node].MayHaveChild(character) ? _children.Find(LongMap.Pair(node, character)) : 0;

    public bool IsFirst(int node) => _parents[node] == 0;

    public int Find(ReadOnlySpan<int> term)
    {
        var node = First(term[0]);
        for (var index = 1; index < term.Length && node != 0; index++)
        {
            node = Child(node, term[index]);
        }

        return node;
    }

    /// <summary>The term's value, which is the default if the term is new.</summary>
    public ref T Add(ReadOnlySpan<int> term)
    {
        var node = 0;
        foreach (var character in term)
        {
            node = AddChild(node, character);
        }

        return ref this[node];
    }

    /// <summary>The child, which is made if it is new.</summary>
    public int AddChild(int parent, int character)
    {
        var node = Link(parent, character, Count);
        if (node == Count)
        {
            Count++;
            Buffers.Grow(ref _parents, Count);
            Buffers.Grow(ref _characters, Count);
            Buffers.Grow(ref _nodes, Count);
            _parents[node] = parent;
            _characters[node] = character;
        }

        return node;
    }

    public int[] TermOf(int node)
    {
        List<int> characters = [];
        for (; node != 0; node = _parents[node])
        {
            characters.Insert(0, _characters[node]);
        }

        return [.. characters];
    }

    /// <summary>
    /// The length of the longest prefix of <paramref name="text"/> whose value is not the default; 0 if there is none.
    /// </summary>
    public int LongestMatch(ReadOnlySpan<int> text)
    {
        var longest = 0;
        var node = First(text[0]);
        for (var length = 1; node != 0; length++)
        {
            if (!EqualityComparer<T>.Default.Equals(this[node], default))
            {
                longest = length;
            }

            node = length < text.Length ? Child(node, text[length]) : 0;
        }

        return longest;
    }

    /// <summary>
    /// Visits every string of the text that is in the trie; those of one length come from left to right.
    /// Many starts advance together, a character at a time, so that their cache misses overlap.
    /// </summary>
    [SkipLocalsInit]
    public void ForEachMatch<TVisitor>(ReadOnlySpan<int> text, TVisitor visitor)
        where TVisitor : IMatchVisitor<T>, allows ref struct
    {
        Span<int> starts = stackalloc int[Block];
        Span<int> nodes = stackalloc int[Block];
        Span<int> nextCharacters = stackalloc int[Block];
        for (var first = 0; first < text.Length; first += Block)
        {
            var block = text[first..Math.Min(text.Length, first + Block)];
            var count = FindFirsts(block, first, starts, nodes);
            for (var length = 1; count > 0; length++)
            {
                foreach (var node in nodes[..count])
                {
                    Cache.Prefetch(ref _nodes[node]);
                }

                count = VisitAll(visitor, text, length, starts[..count], nodes, nextCharacters);
                _children.Find(nodes, nextCharacters, nodes[..count]);
            }
        }
    }

    /// <summary>Writes the node of the two characters that start at each place but the last, or 0.</summary>
    public void FindPairs(ReadOnlySpan<int> text, Span<int> nodes)
    {
        for (var index = 0; index < nodes.Length; index++)
        {
            nodes[index] = First(text[index]);
        }

        _children.Find(nodes, text[1..], nodes);
        foreach (var node in nodes)
        {
            Cache.Prefetch(ref _nodes[node]);
        }
    }

    /// <summary>Lists the places whose character is in the trie, with its node, and counts them.</summary>
    private int FindFirsts(ReadOnlySpan<int> block, int offset, Span<int> starts, Span<int> nodes)
    {
        var count = 0;
        for (var index = 0; index < block.Length; index++)
        {
            var node = First(block[index]);
            starts[count] = offset + index;
            nodes[count] = node;
            count += node != 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// Visits strings of one length. Those that may go on move to the front, with their next characters, and are
    /// counted.
    /// </summary>
    private int VisitAll<TVisitor>(
        TVisitor visitor, ReadOnlySpan<int> text, int length, Span<int> starts, Span<int> nodes, Span<int> next)
        where TVisitor : IMatchVisitor<T>, allows ref struct
    {
        var all = _nodes;
        var kept = 0;
        for (var index = 0; index < starts.Length; index++)
        {
            var start = starts[index];
            var node = nodes[index];
            ref var found = ref all[node];
            visitor.Visit(start, length, node, in found.Value);
            if ((uint)(start + length) < (uint)text.Length)
            {
                var character = text[start + length];
                starts[kept] = start;
                nodes[kept] = node;
                next[kept] = character;
                kept += found.MayHaveChild(character) ? 1 : 0;
            }
        }

        return kept;
    }

    private void LinkLoadedNodes()
    {
        Count = _parents.Length;
        for (var node = 1; node < Count; node++)
        {
            var ahead = Math.Min(node + LoadingLead, Count - 1);
            _children.Prefetch(LongMap.Pair(_parents[ahead], _characters[ahead]));

            var parent = _parents[node];
            var isNewChild = (uint)parent < (uint)node && Link(parent, _characters[node], node) == node;
            ModelReader.Require(isNewChild, "a table of terms is not a tree");
        }
    }

    /// <summary>The parent's child for this character, which becomes <paramref name="node"/> if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Link(int parent, int character, int node)
    {
        if (parent != 0)
        {
            _nodes[parent].NoteChild(character);
            return _children.FindOrAdd(LongMap.Pair(parent, character), node);
        }

        if (_firsts[character] == 0)
        {
            _firsts[character] = node;
        }

        return _firsts[character];
    }

    /// <summary>A value, and a bit for each child's character, which saves most look-ups that would miss.</summary>
    private struct Node
    {
        private const int FilterBits = 16;

        public T Value;
        private ushort _childFilter;

        public void NoteChild(int character) => _childFilter |= (ushort)(1 << (character & (FilterBits - 1)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool MayHaveChild(int character) => ((_childFilter >> (character & (FilterBits - 1))) & 1) != 0;
    }
}

/// <summary>Takes what <see cref="TermTrie{T}.ForEachMatch"/> finds.</summary>
internal interface IMatchVisitor<T>
{
    /// <summary>
    /// It is also called for some strings that are not in the trie, with node 0 and the default value. That costs less
    /// than a branch which cannot be predicted.
    /// </summary>
    void Visit(int start, int length, int node, in T value);
}
