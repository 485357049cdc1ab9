using Microsoft.ML.Runtime;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Tagging;

namespace TranslitMl.Spans;

/// <summary>How a text carries its labels. The numbers are stored in zips.</summary>
internal enum LabelMarks
{
    /// <summary>Brackets round each span.</summary>
    Brackets = 0,

    /// <summary>Spaces between words.</summary>
    Spaces = 1,

    /// <summary>Brackets that also name each span's type.</summary>
    TypedBrackets = 2,
}

/// <summary>
/// Turns text that carries its own labels, as brackets or as spaces between words, into <c>Text</c>, <c>SpanStarts</c>
/// and <c>SpanEnds</c>. Data without the labelled column passes through unchanged.
/// </summary>
[StoredAs("ParseLabels")]
public sealed class LabelParsingTransformer : ColumnTransformer
{
    private readonly string _input;
    private readonly LabelMarks _marks;

    internal LabelParsingTransformer(IHostEnvironment environment, string input, LabelMarks marks)
        : base(environment)
    {
        _input = input;
        _marks = marks;
    }

    private LabelParsingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadEnum<LabelMarks>())
    {
    }

    internal override ColumnPlan Plan
    {
        get
        {
            List<OutputColumn> outputs =
            [
                OutputColumn.Text(ColumnNames.Text),
                LabelledRows.StartColumn,
                OutputColumn.Int32Vector(ColumnNames.SpanEnds),
            ];
            if (_marks == LabelMarks.TypedBrackets)
            {
                outputs.Add(OutputColumn.TextVector(ColumnNames.SpanTypes));
            }

            return new([new(_input, ColumnKinds.Text)], outputs) { SkipsUnlabelledData = true };
        }
    }

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_input);
        writer.Write((int)_marks);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(_input);
        TypedText parsed = null!;
        var parse = row.Once(() => parsed = Parse(cell.Read().ToString(), row));

        TypedText Parsed()
        {
            parse();
            return parsed;
        }

        Delegate[] getters =
        [
            row.Output(() => Parsed().Text.AsMemory()),
            row.VectorOutput<Range, int>(() => Parsed().Spans, span => span.Start.Value),
            row.VectorOutput<Range, int>(() => Parsed().Spans, span => span.End.Value),
            row.VectorOutput<string, ReadOnlyMemory<char>>(() => Parsed().Types, type => type.AsMemory()),
        ];

        // Only typed brackets give the last column.
        return getters[..Plan.Outputs.Count];
    }

    private static TypedText JoinWords(string segmented)
    {
        var words = segmented.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var spans = new Range[words.Length];
        var start = 0;
        for (var index = 0; index < words.Length; index++)
        {
            var end = start + words[index].Length;
            spans[index] = start..end;
            start = end;
        }

        return new TypedText(string.Concat(words), spans, Types: []);
    }

    private TypedText Parse(string labelled, InputRow row)
    {
        switch (_marks)
        {
            case LabelMarks.Spaces:
                return JoinWords(labelled);
            case LabelMarks.TypedBrackets:
                return TypedText.Parse(labelled, row.Fault);
            default:
                var (text, spans) = MarkedText.Parse(labelled, $"row {row.Number}");
                return new TypedText(text, spans, Types: []);
        }
    }
}
