using System.Runtime.InteropServices;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Spans;

/// <summary>The chunks that a row's tags spell, with the offsets of its tokens.</summary>
/// <param name="row">The row.</param>
/// <param name="column">The tags.</param>
/// <param name="wordColumn">The words that they tag; null where they tag characters.</param>
internal sealed class ChunkCell(InputRow row, string column, string? wordColumn = null)
{
    private readonly Cell<ReadOnlyMemory<char>> _text = row.Text(ColumnNames.Text);
    private readonly TagCell _tags = new(row, column);
    private readonly CharacterOffsets _characters = new();
    private readonly WordOffsets? _words = wordColumn is null ? null : new WordOffsets(row, wordColumn);
    private readonly List<Chunk> _chunks = [];
    private ChunkTags _meaning = new(TaggingScheme.Bioes, []);
    private int _knownTags;

    public TokenOffsets Offsets => (TokenOffsets?)_words ?? _characters;

    public string TypeOf(Chunk chunk) => _meaning.TypeOf(chunk.Label);

    public ReadOnlySpan<Chunk> Read()
    {
        var path = _tags.Read();
        _words?.Read(_text.Read().Span);
        var fits = _words is null ? _characters.TryRead(_text.Read(), path.Length) : _words.Count == path.Length;
        if (!fits || path.Contains(TagCell.Missing))
        {
            var tokens = _words is null ? "characters" : "words";
            throw row.Fault($"'{column}' must have a tag for each of the text's {Offsets.Count} {tokens}");
        }

        // This row may have brought new tags. B/I/O tags read the same under B/I/O/E/S.
        if (_knownTags != _tags.Names.Count)
        {
            _meaning = new ChunkTags(TaggingScheme.Bioes, _tags.Names);
            _knownTags = _tags.Names.Count;
        }

        _chunks.Clear();
        _meaning.Read(path, _chunks);
        return CollectionsMarshal.AsSpan(_chunks);
    }
}
