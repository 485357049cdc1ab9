using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>
/// Cells that several templates share at different shifts, such as "two neighbours in column 0". The tokens under a
/// shape are looked up once per position and get a slot; 0 is unseen. Longer tuples chain pair tables, so keys never
/// overflow.
/// </summary>
internal sealed class Shape
{
    // A shape without cells, that of a bias, has this slot everywhere.
    private const int OnlySlot = 1;

    private readonly Vocabulary[] _vocabularies;

    // Table i numbers the pairs of a prefix of i + 1 tokens and the token after it.
    private readonly PairTable[] _tables;

    // The highest offset.
    private readonly int _width;

    /// <param name="cells">The cells, with the lowest offset moved to 0.</param>
    /// <param name="vocabularies">The vocabulary of each column.</param>
    public Shape(Cell[] cells, Vocabulary[] vocabularies)
    {
        Cells = cells;
        _vocabularies = vocabularies;
        _tables = new PairTable[Math.Max(0, cells.Length - 1)];
        for (var level = 0; level < _tables.Length; level++)
        {
            _tables[level] = new PairTable();
        }

        foreach (var cell in cells)
        {
            _width = Math.Max(_width, cell.Offset);
        }
    }

    public Cell[] Cells { get; }

    /// <summary>One more than the highest slot.</summary>
    public int SlotCount => Cells.Length == 0 ? OnlySlot + 1 : PrefixCount(_tables.Length);

    /// <summary>
    /// Writes the slot of the tuple that starts at each position; with <paramref name="add"/>, new tuples get new
    /// slots.
    /// </summary>
    public void Locate(TokenBatch batch, Span<int> slots, bool add)
    {
        if (Cells.Length == 0)
        {
            slots.Fill(OnlySlot);
            return;
        }

        slots = slots[..Math.Max(0, slots.Length - _width)];
        if (slots.IsEmpty)
        {
            return;
        }

        var prefixes = Tokens(batch, 0)[..slots.Length];
        if (_tables.Length == 0)
        {
            prefixes.CopyTo(slots);
        }

        for (var level = 0; level < _tables.Length; level++)
        {
            if (add)
            {
                _tables[level].Add(prefixes, Tokens(batch, level + 1), slots);
            }
            else
            {
                _tables[level].Find(prefixes, Tokens(batch, level + 1), slots);
            }

            prefixes = slots;
        }
    }

    public int Add(ReadOnlySpan<int> tokens)
    {
        var slot = tokens.IsEmpty ? OnlySlot : tokens[0];
        for (var level = 0; level < _tables.Length; level++)
        {
            slot = _tables[level].Add(slot, tokens[level + 1]);
        }

        return slot;
    }

    /// <summary>The slot of these tokens, or 0.</summary>
    public int Find(ReadOnlySpan<int> tokens)
    {
        var slot = tokens.IsEmpty ? OnlySlot : tokens[0];
        for (var level = 0; level < _tables.Length; level++)
        {
            slot = _tables[level].Find(slot, tokens[level + 1]);
        }

        return slot;
    }

    public int[] TokensOf(int slot)
    {
        var tokens = new int[Cells.Length];
        for (var level = _tables.Length - 1; level >= 0; level--)
        {
            var (prefix, last) = _tables[level][slot];
            tokens[level + 1] = last;
            slot = prefix;
        }

        if (tokens.Length > 0)
        {
            tokens[0] = slot;
        }

        return tokens;
    }

    public void Freeze()
    {
        for (var level = 0; level < _tables.Length; level++)
        {
            _tables[level].Freeze(PrefixCount(level), TokenCount(level + 1));
        }
    }

    public void Save(ModelWriter writer) => Array.ForEach(_tables, table => table.Save(writer));

    public void Load(ModelReader reader)
    {
        for (var level = 0; level < _tables.Length; level++)
        {
            _tables[level] = PairTable.Load(reader, PrefixCount(level), TokenCount(level + 1));
        }
    }

    private ReadOnlySpan<int> Tokens(TokenBatch batch, int cell) =>
        batch.Column(Cells[cell].Column)[Cells[cell].Offset..];

    private int TokenCount(int cell) => _vocabularies[Cells[cell].Column].Count;

    private int PrefixCount(int level) => level == 0 ? TokenCount(0) : _tables[level - 1].Count;
}
