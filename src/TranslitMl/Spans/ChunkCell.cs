using System.Runtime.InteropServices;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Spans;

/// <summary>The chunks that a row's character tags spell, with the offsets of its text.</summary>
internal sealed class ChunkCell(InputRow row, string column)
{
    private readonly Cell<ReadOnlyMemory<char>> _text = row.Text(ColumnNames.Text);
    private readonly TagCell _tags = new(row, column);
    private readonly List<Chunk> _chunks = [];
    private (int Count, ChunkTags? Meaning) _known;

    public CharacterOffsets Offsets { get; } = new();

    public ReadOnlySpan<Chunk> Read()
    {
        Offsets.Read(_text.Read().Span);
        var path = _tags.Read();
        if (path.Length != Offsets.Count || path.Contains(-1))
        {
            throw new InputException($"row {row.Number}: '{column}' must have a tag for each of the text's {Offsets.Count} characters");
        }

        // B/I/O tags read the same under B/I/O/E/S.
        if (_known.Meaning is null || _known.Count != _tags.Names.Count)
        {
            _known = (_tags.Names.Count, new ChunkTags(TaggingScheme.Bioes, _tags.Names));
        }

        _chunks.Clear();
        _known.Meaning.Read(path, _chunks);
        return CollectionsMarshal.AsSpan(_chunks);
    }
}
