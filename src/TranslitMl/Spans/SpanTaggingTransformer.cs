using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>Turns labelled spans into a vector of text: a tag per character. Data without labels passes through unchanged.</summary>
[StoredAs("SpansToTags")]
public sealed class SpanTaggingTransformer : ColumnTransformer
{
    private readonly string _output;
    private readonly TaggingScheme _scheme;

    internal SpanTaggingTransformer(IHostEnvironment environment, string output, TaggingScheme scheme)
        : base(environment) => (_output, _scheme) = (output, scheme);

    private SpanTaggingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadEnum<TaggingScheme>())
    {
    }

    internal override ColumnPlan Plan => new([SpanCells.TextInput, .. SpanCells.LabelledInputs], [OutputColumn.TextVector(_output)]) { SkipsUnlabelledData = true };

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_output);
        writer.Write((int)_scheme);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var (text, spans, offsets) = (row.Text(ColumnNames.Text), SpanCells.Labelled(row), new CharacterOffsets());
        return [row.VectorOutput<ReadOnlyMemory<char>>(output =>
        {
            offsets.Read(text.Read().Span);
            var tags = output.Resize(offsets.Count);
            tags.Fill("O".AsMemory());
            foreach (var span in spans.Read(text.Read().Length))
            {
                var (start, end) = (offsets.PositionOf(span.Start.Value), offsets.PositionOf(span.End.Value));
                if (start < 0 || end < 0)
                {
                    throw new InputException($"row {row.Number}: the span {span} cuts a character in two");
                }

                for (var position = start; position < end; position++)
                {
                    tags[position] = ChunkTags.Tag(_scheme, position - start, end - start).AsMemory();
                }
            }
        })];
    }
}
