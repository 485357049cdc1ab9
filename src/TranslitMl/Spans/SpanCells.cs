using System.Runtime.InteropServices;
using TranslitMl.Interop;

namespace TranslitMl.Spans;

/// <summary>A row's spans, from a column of starts and one of ends, checked against its text.</summary>
internal sealed class SpanCells(InputRow row, string startColumn, string endColumn)
{
    private readonly VectorCell<int> _starts = row.Vector<int>(startColumn);
    private readonly VectorCell<int> _ends = row.Vector<int>(endColumn);
    private readonly List<Range> _spans = [];

    public static InputColumn TextInput { get; } = new(ColumnNames.Text, ColumnKinds.Text);

    public static InputColumn[] LabelledInputs { get; } = [new(ColumnNames.SpanStarts, ColumnKinds.Int32Vector), new(ColumnNames.SpanEnds, ColumnKinds.Int32Vector)];

    public static InputColumn[] PredictedInputs { get; } =
        [new(ColumnNames.PredictedStarts, ColumnKinds.Int32Vector), new(ColumnNames.PredictedEnds, ColumnKinds.Int32Vector)];

    public static OutputColumn[] PredictedOutputs { get; } =
        [OutputColumn.Int32Vector(ColumnNames.PredictedStarts), OutputColumn.Int32Vector(ColumnNames.PredictedEnds), OutputColumn.TextVector(ColumnNames.PredictedTerms)];

    /// <summary>The getters of <see cref="PredictedOutputs"/>. <paramref name="find"/> gets an empty list, once a row.</summary>
    public static Delegate[] PredictedGetters(InputRow row, Action<List<Range>> find)
    {
        List<Range> spans = [];
        var text = row.Text(ColumnNames.Text);
        var update = row.Once(() =>
        {
            spans.Clear();
            find(spans);
        });

        ReadOnlySpan<Range> Spans()
        {
            update();
            return CollectionsMarshal.AsSpan(spans);
        }

        return [row.VectorOutput(Spans, span => span.Start.Value), row.VectorOutput(Spans, span => span.End.Value), row.VectorOutput(Spans, span => text.Read()[span])];
    }

    public static SpanCells Labelled(InputRow row) => new(row, ColumnNames.SpanStarts, ColumnNames.SpanEnds);

    public static SpanCells Predicted(InputRow row) => new(row, ColumnNames.PredictedStarts, ColumnNames.PredictedEnds);

    public ReadOnlySpan<Range> Read(int textLength)
    {
        var starts = _starts.Read();
        var ends = _ends.Read();
        _spans.Clear();
        for (int index = 0, done = 0; index < Math.Max(starts.Length, ends.Length); done = ends[index++])
        {
            if (starts.Length != ends.Length || starts[index] < done || ends[index] <= starts[index] || ends[index] > textLength)
            {
                throw new InputException($"row {row.Number}: '{startColumn}' and '{endColumn}' must pair up into spans of the text, in order and without overlap");
            }

            _spans.Add(starts[index]..ends[index]);
        }

        return CollectionsMarshal.AsSpan(_spans);
    }
}
