using TranslitMl.Storage;

namespace TranslitMl.Alignment;

/// <summary>Numbers short sequences of symbols. It is a trie, so every prefix of a chunk has a number too.</summary>
internal sealed class ChunkTable
{
    public const int Empty = 0;
    public const int Missing = -1;

    private readonly Dictionary<long, int> _children = [];
    private readonly List<(int Parent, int Symbol, int Length)> _chunks = [(Missing, 0, 0)];

    public int Count => _chunks.Count;

    /// <summary>
    /// Packs two numbers into a dictionary key. The multiplication is one-to-one, and spreads the hash codes.
    /// </summary>
    public static long Key(int first, int second) =>
        unchecked((((long)first << 32) | (uint)second) * -0x61C8864680B583EB);

    public int Add(int prefix, int symbol)
    {
        if (!_children.TryGetValue(Key(prefix, symbol), out var chunk))
        {
            _children[Key(prefix, symbol)] = chunk = Count;
            _chunks.Add((prefix, symbol, Length(prefix) + 1));
        }

        return chunk;
    }

    public int Add(ReadOnlySpan<int> symbols)
    {
        var chunk = Empty;
        foreach (var symbol in symbols)
        {
            chunk = Add(chunk, symbol);
        }

        return chunk;
    }

    public int Find(int prefix, int symbol) =>
        _children.TryGetValue(Key(prefix, symbol), out var chunk) ? chunk : Missing;

    public int Find(ReadOnlySpan<int> symbols)
    {
        var chunk = Empty;
        foreach (var symbol in symbols)
        {
            chunk = Find(chunk, symbol);
        }

        return chunk;
    }

    public int Length(int chunk) => _chunks[chunk].Length;

    public int[] Symbols(int chunk)
    {
        var symbols = new int[Length(chunk)];
        for (; chunk != Empty; chunk = _chunks[chunk].Parent)
        {
            symbols[Length(chunk) - 1] = _chunks[chunk].Symbol;
        }

        return symbols;
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteArray<int>([.. _chunks.Skip(1).Select(chunk => chunk.Parent)]);
        writer.WriteArray<int>([.. _chunks.Skip(1).Select(chunk => chunk.Symbol)]);
    }

    public static ChunkTable Load(ModelReader reader)
    {
        var (parents, symbols, table) = (reader.ReadArray<int>(), reader.ReadArray<int>(), new ChunkTable());
        ModelReader.Require(parents.Length == symbols.Length, "every chunk has a symbol");
        for (var index = 0; index < parents.Length; index++)
        {
            ModelReader.Require(
                (uint)parents[index] <= index && table.Add(parents[index], symbols[index]) == index + 1,
                "chunks form a trie");
        }

        return table;
    }
}
