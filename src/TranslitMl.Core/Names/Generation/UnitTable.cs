using System.Runtime.CompilerServices;
using System.Text;
using TranslitMl.Alignment;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>A few source symbols, one way to write them, and how often training saw that.</summary>
internal sealed record Unit(int[] Source, int[] Target, int Count);

/// <summary>
/// The units that a model may use, found by their sources. Each unit also has parts, such as its source and its target,
/// which it shares with others. The network learns weights for the parts, so a rare unit profits from common ones.
/// </summary>
internal sealed class UnitTable
{
    // A rarer part gets no weights of its own, and its units rely on their other parts.
    private const int MinPartCount = 3;

    private readonly Unit[] _units;
    private readonly SymbolTrie _sources = new();
    private readonly int[][] _unitsOfSource;
    private readonly int[][] _parts;
    private readonly int[] _sourceLengths;

    private UnitTable(Unit[] units)
    {
        _units = units;
        _sourceLengths = Array.ConvertAll(units, unit => unit.Source.Length);
        var sourceNodes = Array.ConvertAll(units, unit => _sources.Add(unit.Source));
        var bySource = Enumerable.Range(0, units.Length).ToLookup(unit => sourceNodes[unit]);
        _unitsOfSource = [.. Enumerable.Range(0, _sources.Count).Select(source => bySource[source].ToArray())];

        var partKeys = ListParts(units, sourceNodes);
        var rows = NumberCommonParts(units, partKeys);
        _parts = Array.ConvertAll(partKeys, keys => keys.Where(rows.ContainsKey).Select(key => rows[key]).ToArray());
        PartCount = rows.Count;
    }

    private enum PartKind
    {
        Whole,
        Source,
        Target,

        /// <summary>The two lengths. Each source length is a kind of its own, counted on from here.</summary>
        FirstSize,
    }

    public int Count => _units.Length;

    public int PartCount { get; }

    public Unit this[int unit] => _units[unit];

    /// <summary>Collects the units of aligned words, and spells each word as a series of them.</summary>
    public static (UnitTable Table, int[][] Paths) Collect(IReadOnlyList<AlignedWord> words)
    {
        var strings = new SymbolTrie();
        var numbers = new Dictionary<long, int>();
        var units = new List<Unit>();
        var paths = new int[words.Count][];
        foreach (var (index, word) in words.Index())
        {
            var path = new List<int>();
            foreach (var (source, target) in Link.Ranges(word.Links))
            {
                path.Add(Add(word.Source.Symbols[source], word.Target[target], count: 1));
            }

            paths[index] = [.. path];
        }

        // Any symbol may be silent, so that no word made of known symbols is a dead end.
        foreach (var symbol in words.SelectMany(word => word.Source.Symbols).Distinct())
        {
            Add(source: [symbol], target: [], count: 0);
        }

        return (new UnitTable([.. units]), paths);

        int Add(int[] source, int[] target, int count)
        {
            var key = PairKey.Of(strings.Add(source), strings.Add(target));
            if (numbers.TryAdd(key, units.Count))
            {
                units.Add(new Unit(source, target, Count: 0));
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

    public bool Knows(int symbol) => _sources.Find(SymbolTrie.Root, symbol) != SymbolTrie.Missing;

    /// <summary>The rows of <see cref="Network.Parts"/> that make up a unit's vector.</summary>
    public int[] Parts(int unit) => _parts[unit];

    /// <summary>The units whose source is a prefix of these symbols.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindChoices(ReadOnlySpan<int> symbols, List<int> choices)
    {
        choices.Clear();
        var source = SymbolTrie.Root;
        foreach (var symbol in symbols)
        {
            source = _sources.Find(source, symbol);
            if (source == SymbolTrie.Missing)
            {
                return;
            }

            choices.AddRange(_unitsOfSource[source].AsSpan());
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
        var units = reader.ReadList(() => ReadUnit(reader));
        return new(units);
    }

    private static Unit ReadUnit(ModelReader reader)
    {
        var source = reader.ReadArray<int>();
        var target = reader.ReadArray<int>();
        var count = reader.ReadInt32();
        ModelReader.Require(source.Length > 0 && target.All(Rune.IsValid), "units spell text");
        return new Unit(source, target, count);
    }

    /// <summary>Each unit's parts, as keys. Their order decides the rows, so it is part of the zip format.</summary>
    private static long[][] ListParts(Unit[] units, int[] sourceNodes)
    {
        var targets = new SymbolTrie();
        var parts = new long[units.Length][];
        foreach (var (number, unit) in units.Index())
        {
            var target = targets.Add(unit.Target);
            var firstOfTarget = targets.Find(unit.Target.AsSpan(0, Math.Min(1, unit.Target.Length)));
            long[] keys =
            [
                PairKey.Of((int)PartKind.Whole, number),
                PairKey.Of((int)PartKind.Source, sourceNodes[number]),
                PairKey.Of((int)PartKind.Target, target),
                PairKey.Of((int)PartKind.Target, firstOfTarget),
                PairKey.Of((int)PartKind.FirstSize + unit.Source.Length - 1, unit.Target.Length),
            ];
            parts[number] = [.. keys.Distinct()];
        }

        return parts;
    }

    private static Dictionary<long, int> NumberCommonParts(Unit[] units, long[][] partKeys)
    {
        var counts = new Dictionary<long, long>();
        foreach (var (unit, keys) in units.Zip(partKeys))
        {
            foreach (var key in keys)
            {
                counts[key] = counts.GetValueOrDefault(key) + unit.Count;
            }
        }

        var rows = new Dictionary<long, int>();
        foreach (var key in partKeys.SelectMany(keys => keys))
        {
            if (counts[key] >= MinPartCount)
            {
                rows.TryAdd(key, rows.Count);
            }
        }

        return rows;
    }
}
