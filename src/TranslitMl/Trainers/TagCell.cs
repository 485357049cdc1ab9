using System.Globalization;
using Microsoft.ML.Data;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>A column of tags in the current row, whether text or keys, as places in <see cref="Names"/>. A missing tag is -1.</summary>
internal sealed class TagCell
{
    public const ColumnKinds Kinds = ColumnKinds.TextVector | ColumnKinds.KeyVector;

    private readonly VectorCell<ReadOnlyMemory<char>> _texts;
    private readonly VectorCell<uint>? _keys;
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _places =
        new Dictionary<string, int> { [""] = -1 }.GetAlternateLookup<ReadOnlySpan<char>>();

    private int[] _tags = [];

    public TagCell(InputRow row, string columnName)
    {
        var column = row.Schema[columnName];
        _texts = row.Vector<ReadOnlyMemory<char>>(columnName);
        if (column.Type is VectorDataViewType { ItemType: KeyDataViewType key })
        {
            _keys = row.Vector<uint>(columnName);
            VBuffer<ReadOnlyMemory<char>> values = default;
            if (column.Annotations.Schema.GetColumnOrNull("KeyValues")?.Type is VectorDataViewType { ItemType: TextDataViewType })
            {
                column.GetKeyValues(ref values);
            }

            _names.AddRange(values.Length > 0
                ? values.DenseValues().Select(value => value.ToString())
                : Enumerable.Range(1, checked((int)key.Count)).Select(number => number.ToString(CultureInfo.InvariantCulture)));
        }
    }

    /// <summary>The tags met so far. The list only grows.</summary>
    public IReadOnlyList<string> Names => _names;

    public ReadOnlySpan<int> Read()
    {
        if (_keys is not null)
        {
            var keys = _keys.Read();
            var places = Buffers.Take(ref _tags, keys.Length);
            for (var index = 0; index < places.Length; index++)
            {
                places[index] = (int)keys[index] - 1;
            }

            return places;
        }

        var texts = _texts.Read();
        var tags = Buffers.Take(ref _tags, texts.Length);
        for (var index = 0; index < tags.Length; index++)
        {
            if (!_places.TryGetValue(texts[index].Span, out tags[index]))
            {
                _places[texts[index].Span] = tags[index] = _names.Count;
                _names.Add(texts[index].ToString());
            }
        }

        return tags;
    }
}
