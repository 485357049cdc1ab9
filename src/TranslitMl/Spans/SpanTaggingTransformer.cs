using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>
/// Turns labelled spans into a vector of text: a tag per token. Data without labels passes through unchanged.
/// </summary>
[StoredAs("SpansToTags")]
public sealed class SpanTaggingTransformer : ColumnTransformer
{
    private readonly SpanTagging _settings;

    internal SpanTaggingTransformer(IHostEnvironment environment, SpanTagging settings)
        : base(environment) => _settings = settings;

    private SpanTaggingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, SpanTagging.Load(reader))
    {
    }

    internal override ColumnPlan Plan =>
        new([.. Inputs()], [OutputColumn.TextVector(_settings.Output)]) { SkipsUnlabelledData = true };

    internal override void Save(ModelWriter writer) => _settings.Save(writer);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var text = row.Text(ColumnNames.Text);
        var spanCells = SpanCells.Labelled(row);
        var typeCell = row.Vector<ReadOnlyMemory<char>>(ColumnNames.SpanTypes);
        var isPartial = _settings.PartialColumn is null ? null : row.Scalar<bool>(_settings.PartialColumn);
        var characters = new CharacterOffsets();
        var words = _settings.WordColumn is null ? null : new WordOffsets(row, _settings.WordColumn);
        var offsets = (TokenOffsets?)words ?? characters;
        var tokenName = words is null ? "character" : "word";
        return [row.VectorOutput<ReadOnlyMemory<char>>(output =>
        {
            characters.Read(text.Read(), _settings.Normalizes);
            words?.Read(text.Read().Span);

            // In a partly labelled row, a token outside the spans has an empty tag, which allows any label.
            var outside = isPartial?.Read() == true ? "" : ChunkTags.Outside;
            var tags = output.Resize(offsets.Count);
            tags.Fill(outside.AsMemory());

            var spans = spanCells.Read(text.Read().Length);
            var types = _settings.IsTyped ? spanCells.Select(typeCell.Read(), ColumnNames.SpanTypes) : [];
            for (var index = 0; index < spans.Length; index++)
            {
                var tokens = offsets.TokensOf(spans[index])
                    ?? throw row.Fault($"the span {spans[index]} cuts a {tokenName} in two");
                WriteTags(tags[tokens], types.IsEmpty ? [] : types[index].Span);
            }
        })];
    }

    private IEnumerable<InputColumn> Inputs()
    {
        yield return SpanCells.TextInput;
        foreach (var column in SpanCells.LabelledInputs)
        {
            yield return column;
        }

        if (_settings.IsTyped)
        {
            yield return new InputColumn(ColumnNames.SpanTypes, ColumnKinds.TextVector);
        }

        if (_settings.PartialColumn is { } isPartial)
        {
            yield return new InputColumn(isPartial, ColumnKinds.Boolean);
        }

        if (_settings.WordColumn is { } words)
        {
            yield return new InputColumn(words, ColumnKinds.TextVector);
        }
    }

    private void WriteTags(Span<ReadOnlyMemory<char>> tags, ReadOnlySpan<char> type)
    {
        for (var index = 0; index < tags.Length; index++)
        {
            var tag = ChunkTags.Tag(_settings.Scheme, index, tags.Length);
            tags[index] = (type.IsEmpty ? tag : $"{tag}-{type}").AsMemory();
        }
    }
}
