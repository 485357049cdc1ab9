using TranslitMl.Storage;

namespace TranslitMl.Alignment;

/// <summary>
/// Numbers short strings of symbols in the order that they are added. Every prefix is a node, and so has a number too.
/// </summary>
internal sealed class SymbolTrie
{
    /// <summary>The node of the empty string.</summary>
    public const int Root = 0;

    /// <summary>What is found for a string that was never added.</summary>
    public const int Missing = -1;

    private readonly Dictionary<long, int> _children = [];
    private readonly List<Node> _nodes = [new Node(Parent: Missing, Symbol: 0, Length: 0)];

    public int Count => _nodes.Count;

    public static SymbolTrie Load(ModelReader reader)
    {
        var parents = reader.ReadArray<int>();
        var symbols = reader.ReadArray<int>();
        ModelReader.Require(parents.Length == symbols.Length, "every node has a symbol");
        var trie = new SymbolTrie();
        for (var index = 0; index < parents.Length; index++)
        {
            ModelReader.Require((uint)parents[index] < trie.Count, "a node follows its parent");
            var node = trie.Add(parents[index], symbols[index]);
            ModelReader.Require(node == index + 1, "no node is repeated");
        }

        return trie;
    }

    public void Save(ModelWriter writer)
    {
        var belowRoot = _nodes[1..];
        writer.WriteArray<int>([.. belowRoot.Select(node => node.Parent)]);
        writer.WriteArray<int>([.. belowRoot.Select(node => node.Symbol)]);
    }

    /// <summary>The node of a string with one more symbol, which is made if it is new.</summary>
    public int Add(int parent, int symbol)
    {
        var key = PairKey.Of(parent, symbol);
        if (!_children.TryGetValue(key, out var node))
        {
            node = _nodes.Count;
            _children[key] = node;
            _nodes.Add(new Node(parent, symbol, _nodes[parent].Length + 1));
        }

        return node;
    }

    public int Add(ReadOnlySpan<int> symbols)
    {
        var node = Root;
        foreach (var symbol in symbols)
        {
            node = Add(node, symbol);
        }

        return node;
    }

    /// <summary>The node of a string with one more symbol. Below a missing node, all are missing.</summary>
    public int Find(int parent, int symbol) =>
        _children.TryGetValue(PairKey.Of(parent, symbol), out var node) ? node : Missing;

    public int Find(ReadOnlySpan<int> symbols)
    {
        var node = Root;
        foreach (var symbol in symbols)
        {
            node = Find(node, symbol);
        }

        return node;
    }

    public int[] SymbolsOf(int node)
    {
        var symbols = new int[_nodes[node].Length];
        for (var index = symbols.Length - 1; index >= 0; index--)
        {
            symbols[index] = _nodes[node].Symbol;
            node = _nodes[node].Parent;
        }

        return symbols;
    }

    private readonly record struct Node(int Parent, int Symbol, int Length);
}
