using System.Globalization;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>
/// A column of tags in the current row, whether text, integers or keys, as places in <see cref="Names"/>.
/// </summary>
internal sealed class TagCell
{
    public const ColumnKinds Kinds = ColumnKinds.TextVector | ColumnKinds.Int32Vector | ColumnKinds.KeyVector;

    /// <summary>The place of an empty tag or a missing key.</summary>
    public const int Missing = -1;

    private readonly VectorCell<ReadOnlyMemory<char>>? _texts;
    private readonly VectorCell<int>? _integers;
    private readonly VectorCell<uint>? _keys;
    private readonly bool _keysHaveValues;
    private readonly List<string> _names = [];
    private readonly Dictionary<long, int> _placeOfNumber = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _placeOfText =
        new Dictionary<string, int> { [""] = Missing }.GetAlternateLookup<ReadOnlySpan<char>>();

    private int[] _tags = [];

    public TagCell(InputRow row, string columnName)
        : this(row, row.Schema[columnName])
    {
    }

    public TagCell(InputRow row, Microsoft.ML.DataViewSchema.Column column)
    {
        var type = ColumnType.Of(column);
        if (type.IsKey)
        {
            _keys = row.Vector<uint>(column);
            _names.AddRange(Keys.ValueNames(column) ?? []);
            _keysHaveValues = _names.Count > 0;
        }
        else if (type.Kinds == ColumnKinds.Int32Vector)
        {
            _integers = row.Vector<int>(column);
        }
        else
        {
            _texts = row.Vector<ReadOnlyMemory<char>>(column);
        }
    }

    /// <summary>The tags met so far. The list only grows. A key without a value is named by its number.</summary>
    public IReadOnlyList<string> Names => _names;

    public ReadOnlySpan<int> Read()
    {
        if (_keys is not null)
        {
            return Place(_keys.Read());
        }

        return _integers is not null ? Place(_integers.Read()) : Place(_texts!.Read());
    }

    /// <summary>The row's tags by name. A missing one is empty.</summary>
    public string[] ReadNames() => Array.ConvertAll(Read().ToArray(), tag => tag == Missing ? "" : _names[tag]);

    private Span<int> Place(ReadOnlySpan<uint> keys)
    {
        var tags = Buffers.Take(ref _tags, keys.Length);
        for (var index = 0; index < tags.Length; index++)
        {
            // Keys count from 1, so the missing key, 0, becomes Missing.
            var key = keys[index];
            tags[index] = _keysHaveValues || key == Keys.Missing ? (int)key - 1 : PlaceOf(key);
        }

        return tags;
    }

    private Span<int> Place(ReadOnlySpan<int> integers)
    {
        var tags = Buffers.Take(ref _tags, integers.Length);
        for (var index = 0; index < tags.Length; index++)
        {
            tags[index] = PlaceOf(integers[index]);
        }

        return tags;
    }

    private Span<int> Place(ReadOnlySpan<ReadOnlyMemory<char>> texts)
    {
        var tags = Buffers.Take(ref _tags, texts.Length);
        for (var index = 0; index < tags.Length; index++)
        {
            if (!_placeOfText.TryGetValue(texts[index].Span, out tags[index]))
            {
                tags[index] = _names.Count;
                _placeOfText[texts[index].Span] = _names.Count;
                _names.Add(texts[index].ToString());
            }
        }

        return tags;
    }

    private int PlaceOf(long number)
    {
        if (_placeOfNumber.TryAdd(number, _names.Count))
        {
            _names.Add(number.ToString(CultureInfo.InvariantCulture));
        }

        return _placeOfNumber[number];
    }
}
