using Microsoft.ML.Runtime;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>
/// Turns text that carries its own labels, as brackets or as spaces between words, into <c>Text</c>, <c>SpanStarts</c> and <c>SpanEnds</c>.
/// Data without the labelled column passes through unchanged.
/// </summary>
[StoredAs("ParseLabels")]
public sealed class LabelParsingTransformer : ColumnTransformer
{
    private readonly string _input;
    private readonly bool _isSegmented;

    internal LabelParsingTransformer(IHostEnvironment environment, string input, bool isSegmented)
        : base(environment) => (_input, _isSegmented) = (input, isSegmented);

    private LabelParsingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadBoolean())
    {
    }

    internal override ColumnPlan Plan => new(
        [new(_input, ColumnKinds.Text)],
        [OutputColumn.Text(ColumnNames.Text), OutputColumn.Int32Vector(ColumnNames.SpanStarts), OutputColumn.Int32Vector(ColumnNames.SpanEnds)])
    { SkipsUnlabelledData = true };

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_input);
        writer.Write(_isSegmented);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(_input);
        (string Text, Range[] Spans) parsed = ("", []);
        var parse = row.Once(() => parsed = _isSegmented ? JoinWords(cell.Read().ToString()) : MarkedText.Parse(cell.Read().ToString(), $"row {row.Number}"));

        (string Text, Range[] Spans) Parsed()
        {
            parse();
            return parsed;
        }

        return
        [
            row.Output(() => Parsed().Text.AsMemory()),
            row.VectorOutput<Range, int>(() => Parsed().Spans, span => span.Start.Value),
            row.VectorOutput<Range, int>(() => Parsed().Spans, span => span.End.Value),
        ];
    }

    private static (string Text, Range[] Spans) JoinWords(string segmented)
    {
        var words = segmented.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var end = 0;
        return (string.Concat(words), Array.ConvertAll(words, word => end..(end += word.Length)));
    }
}
