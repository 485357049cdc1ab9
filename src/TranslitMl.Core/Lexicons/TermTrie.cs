using System.Runtime.CompilerServices;
using TranslitMl.Collections;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// Strings of characters with a value each. Every prefix is a node, numbered from 1; node 0 is both the root and a
/// miss.
/// </summary>
internal sealed class TermTrie<T>(int capacity = 0)
    where T : unmanaged
{
    private readonly CharacterTable _firsts = new();
    private readonly LongMap _children = new(capacity);
    private int[] _parents = new int[capacity + 1];
    private int[] _characters = new int[capacity + 1];
    private T[] _values = new T[capacity + 1];

    /// <summary>One more than the highest node.</summary>
    public int Count { get; private set; } = 1;

    public ref T this[int node] => ref _values[node];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TermTrie<T> Load(ModelReader reader)
    {
        var (parentSteps, characters, values) =
            (reader.ReadArray<int>(), reader.ReadArray<int>(), reader.ReadArray<T>());
        ModelReader.Require(
            parentSteps.Length == characters.Length && values.Length == characters.Length,
            "a table of terms is uneven");
        var trie = new TermTrie<T>(values.Length);
        for (int index = 0, parent = 0; index < values.Length; index++)
        {
            parent += parentSteps[index];
            ModelReader.Require(
                (uint)parent <= (uint)index && trie.AddChild(parent, characters[index]) == index + 1,
                "a table of terms is not a tree");
        }

        values.CopyTo(trie._values, 1);
        return trie;
    }

    // Parents are stored as differences, which compress well.
    public void Save(ModelWriter writer)
    {
        writer.WriteArray<int>([.. Enumerable.Range(1, Count - 1).Select(node => _parents[node] - _parents[node - 1])]);
        writer.WriteArray<int>(_characters.AsSpan(1..Count));
        writer.WriteArray<T>(_values.AsSpan(1..Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int character) => _firsts[character];

    /// <summary>The child of a node other than the root, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Child(int node, int character) => _children.Find(LongMap.Pair(node, character));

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

        return ref _values[node];
    }

    public ref T Add(string term) => ref Add(CharacterVariants.FoldNormalized(term));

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LongestMatch(ReadOnlySpan<int> text)
    {
        var longest = 0;
        for (int length = 1, node = First(text[0]); node != 0; node = length < text.Length
            ? Child(node, text[length++])
            : 0)
        {
            longest = EqualityComparer<T>.Default.Equals(_values[node], default) ? longest : length;
        }

        return longest;
    }

    /// <summary>
    /// Visits every string of the text that is in the trie; those of one length come from left to right.
    /// Many starts advance together, a character at a time, so that their cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ForEachMatch<TVisitor>(ReadOnlySpan<int> text, TVisitor visitor)
        where TVisitor : IMatchVisitor<T>, allows ref struct
    {
        const int Block = 128;
        Span<int> starts = stackalloc int[Block];
        Span<int> nodes = stackalloc int[Block];
        Span<int> next = stackalloc int[Block];
        Span<T> values = stackalloc T[Block];
        for (var first = 0; first < text.Length; first += Block)
        {
            var count = Math.Min(Block, text.Length - first);
            for (var index = 0; index < count; index++)
            {
                (starts[index], nodes[index]) = (first + index, First(text[first + index]));
            }

            for (var length = 1; count > 0; length++)
            {
                for (var index = 0; index < count; index++)
                {
                    values[index] = _values[nodes[index]];
                }

                var kept = 0;
                for (var index = 0; index < count; index++)
                {
                    var (start, node) = (starts[index], nodes[index]);
                    if (node != 0 && visitor.Visit(start, length, node, values[index]) && start + length < text.Length)
                    {
                        (starts[kept], nodes[kept], next[kept]) = (start, node, text[start + length]);
                        kept++;
                    }
                }

                count = kept;
                _children.Find(nodes, next, nodes[..count]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddChild(int parent, int character)
    {
        var node = parent != 0
            ? _children.FindOrAdd(LongMap.Pair(parent, character), Count)
            : _firsts[character] is not 0 and var first ? first : _firsts[character] = Count;
        if (node == Count)
        {
            Count++;
            Buffers.Grow(ref _parents, Count);
            Buffers.Grow(ref _characters, Count);
            Buffers.Grow(ref _values, Count);
            (_parents[node], _characters[node]) = (parent, character);
        }

        return node;
    }
}

internal interface IMatchVisitor<in T>
{
    /// <summary>Returns whether to go on to longer strings from this start.</summary>
    bool Visit(int start, int length, int node, T value);
}
