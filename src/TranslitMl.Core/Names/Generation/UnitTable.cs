using System.Runtime.CompilerServices;
using TranslitMl.Alignment;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>A source chunk, one way to write it, and how often training saw that.</summary>
internal sealed record Unit(int[] Source, int[] Target, int Count);

/// <summary>The units that a model may use, found by their source chunks.</summary>
internal sealed class UnitTable
{
    // Rarer units and chunks get no weights of their own, and rely on their other parts.
    private const int MinPartCount = 3;

    private readonly Unit[] _units;
    private readonly ChunkTable _sources = new();
    private readonly int[][] _unitsOfSource;
    private readonly int[][] _parts;
    private readonly int[] _sourceLengths;

    private UnitTable(Unit[] units)
    {
        (_units, _sourceLengths) = (units, Array.ConvertAll(units, unit => unit.Source.Length));
        var bySource = Enumerable.Range(0, units.Length).ToLookup(unit => _sources.Add(units[unit].Source));
        _unitsOfSource = [.. Enumerable.Range(0, _sources.Count).Select(source => bySource[source].ToArray())];

        var targets = new ChunkTable();
        var names = units.Select((unit, index) => new[]
        {
            ChunkTable.Key(0, index),
            ChunkTable.Key(1, _sources.Find(unit.Source)),
            ChunkTable.Key(2, targets.Add(unit.Target)),
            ChunkTable.Key(2, targets.Add(unit.Target.AsSpan(0, Math.Min(1, unit.Target.Length)))),
            ChunkTable.Key(2 + unit.Source.Length, unit.Target.Length),
        }.Distinct().ToArray()).ToArray();
        var rows = names.SelectMany((parts, unit) => parts.Select(part => (Part: part, units[unit].Count)))
            .AggregateBy(use => use.Part, 0L, (total, use) => total + use.Count)
            .Where(part => part.Value >= MinPartCount)
            .Index().ToDictionary(row => row.Item.Key, row => row.Index);
        _parts = Array.ConvertAll(names, parts => parts.Where(rows.ContainsKey).Select(part => rows[part]).ToArray());
        PartCount = rows.Count;
    }

    public int Count => _units.Length;

    public int PartCount { get; }

    public Unit this[int unit] => _units[unit];

    /// <summary>Collects the units of aligned words, and spells each word as a series of them.</summary>
    public static (UnitTable Table, int[][] Paths) Collect(IReadOnlyList<AlignedWord> words)
    {
        var (chunks, numbers, units) = (new ChunkTable(), new Dictionary<long, int>(), new List<Unit>());
        int[][] paths =
        [
            .. words.Select(word =>
                Link.Ranges(word.Links)
                    .Select(link => Add(word.Source.Symbols[link.Source], word.Target[link.Target], 1))
                    .ToArray())
        ];

        // Any symbol may be silent, so that no word made of known symbols is a dead end.
        foreach (var symbol in words.SelectMany(word => word.Source.Symbols).Distinct())
        {
            Add([symbol], [], 0);
        }

        return (new UnitTable([.. units]), paths);

        int Add(int[] source, int[] target, int count)
        {
            var key = ChunkTable.Key(chunks.Add(source), chunks.Add(target));
            if (numbers.TryAdd(key, units.Count))
            {
                units.Add(new Unit(source, target, 0));
            }

            var unit = numbers[key];
            units[unit] = units[unit] with { Count = units[unit].Count + count };
            return unit;
        }
    }

    /// <summary>The same units under the same numbers, read from right to left.</summary>
    public UnitTable Mirror() =>
        new([.. _units.Select(unit => new Unit([.. unit.Source.Reverse()], [.. unit.Target.Reverse()], unit.Count))]);

    /// <summary>The search asks this of every choice, so it is kept in one array.</summary>
    public int SourceLength(int unit) => _sourceLengths[unit];

    public bool Knows(int symbol) => _sources.Find(ChunkTable.Empty, symbol) != ChunkTable.Missing;

    /// <summary>The rows of <see cref="Network.Parts"/> that make up a unit's vector.</summary>
    public int[] Parts(int unit) => _parts[unit];

    /// <summary>The units whose source is a prefix of these symbols.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindChoices(ReadOnlySpan<int> symbols, List<int> choices)
    {
        choices.Clear();
        for (int length = 0, chunk = ChunkTable.Empty; length < symbols.Length
            && (chunk = _sources.Find(chunk, symbols[length])) != ChunkTable.Missing; length++)
        {
            choices.AddRange(_unitsOfSource[chunk].AsSpan());
        }
    }

    public void Save(ModelWriter writer) => writer.WriteList(_units, unit =>
    {
        writer.WriteArray<int>(unit.Source);
        writer.WriteArray<int>(unit.Target);
        writer.Write(unit.Count);
    });

    public static UnitTable Load(ModelReader reader)
    {
        var units =
            reader.ReadList(() => new Unit(reader.ReadArray<int>(), reader.ReadArray<int>(), reader.ReadInt32()));
        ModelReader.Require(
            units.All(unit => unit.Source.Length > 0 && unit.Target.All(System.Text.Rune.IsValid)), "units spell text");
        return new(units);
    }
}
