using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>The tags that the current row gives in advance, as a model's labels. A free token has -1.</summary>
internal sealed class FixedLabelCell(InputRow row, string column, string[] labels)
{
    private const int Free = -1;

    private readonly TagCell _tags = new(row, column);
    private readonly List<int> _labelOfTag = [];
    private int[] _fixed = [];

    public string Column => column;

    public ReadOnlyMemory<int> Read()
    {
        var tags = _tags.Read();
        for (var newTag = _labelOfTag.Count; newTag < _tags.Names.Count; newTag++)
        {
            _labelOfTag.Add(Array.IndexOf(labels, _tags.Names[newTag]));
        }

        var result = Buffers.Take(ref _fixed, tags.Length);
        for (var t = 0; t < tags.Length; t++)
        {
            var isFree = tags[t] == TagCell.Missing;
            result[t] = isFree ? Free : _labelOfTag[tags[t]];
            if (!isFree && result[t] < 0)
            {
                throw row.Fault($"the fixed tag '{_tags.Names[tags[t]]}' is not a label of the model");
            }
        }

        return _fixed.AsMemory(0, tags.Length);
    }
}
