using System.Runtime.InteropServices;
using TranslitMl.Interop;
using TranslitMl.Text;

namespace TranslitMl.Spans;

/// <summary>
/// A row's spans, from a column of starts and one of ends, checked against its text. If a step has rewritten the text
/// since they were made, they are carried over to the new one.
/// </summary>
internal sealed class SpanCells
{
    private readonly InputRow _row;
    private readonly string _startColumn;
    private readonly string _endColumn;
    private readonly VectorCell<int> _starts;
    private readonly VectorCell<int> _ends;
    private readonly List<Range> _spans = [];

    // The text that the offsets were made for, if a step has replaced it, and whether an annotation says so.
    private readonly RewrittenText? _rewritten;
    private readonly bool _knowsItsText;

    // Once spans are carried over, the place that each had among the stored ones.
    private readonly List<int> _places = [];
    private int _storedCount;

    public SpanCells(InputRow row, string startColumn, string endColumn)
    {
        _row = row;
        _startColumn = startColumn;
        _endColumn = endColumn;
        _starts = row.Vector<int>(startColumn);
        _ends = row.Vector<int>(endColumn);

        // Our steps and loaders note which text their offsets count in. Offsets that a step has replaced are its own.
        var starts = row.Schema[startColumn];
        var version = 0;
        _knowsItsText = starts.Has(Annotations.TextNumber);
        if (_knowsItsText)
        {
            starts.Annotations.GetValue(Annotations.TextNumber, ref version);
        }

        var areReplaced = !_knowsItsText && row.Schema.Count(column => column.Name == startColumn) > 1;
        _rewritten = areReplaced ? null : RewrittenText.Of(row, version);
    }

    public static InputColumn TextInput { get; } = new(ColumnNames.Text, ColumnKinds.Text);

    public static InputColumn[] LabelledInputs { get; } =
        [new(ColumnNames.SpanStarts, ColumnKinds.Int32Vector), new(ColumnNames.SpanEnds, ColumnKinds.Int32Vector)];

    public static InputColumn[] PredictedInputs { get; } =
    [
        new(ColumnNames.PredictedStarts, ColumnKinds.Int32Vector),
        new(ColumnNames.PredictedEnds, ColumnKinds.Int32Vector),
    ];

    public static SpanCells Labelled(InputRow row) => new(row, ColumnNames.SpanStarts, ColumnNames.SpanEnds);

    public static SpanCells Predicted(InputRow row) => new(row, ColumnNames.PredictedStarts, ColumnNames.PredictedEnds);

    /// <summary>The current row's spans, in its present text. They last until the next call.</summary>
    public ReadOnlySpan<Range> Read(int textLength)
    {
        var mayHaveMoved = _rewritten is not null && (_knowsItsText || _rewritten.EarlierLength != textLength);
        var alignment = mayHaveMoved ? _rewritten!.Align() : null;
        if (alignment is null)
        {
            ReadStored(textLength);
            return CollectionsMarshal.AsSpan(_spans);
        }

        if (!_knowsItsText && !_starts.Read().IsEmpty)
        {
            throw _row.Fault(
                $"a step has rewritten '{ColumnNames.Text}', and nothing says which text '{_startColumn}' counts in; "
                    + "load the spans with LoadLabelledText, or give the original text another name");
        }

        ReadStored(_rewritten!.EarlierLength);
        CarryOver(alignment);
        return CollectionsMarshal.AsSpan(_spans);
    }

    /// <summary>The items of another column that belong to the spans just read, such as their types.</summary>
    public ReadOnlySpan<T> Select<T>(ReadOnlySpan<T> items, string column)
    {
        if (items.Length != _storedCount)
        {
            throw _row.Fault($"'{_startColumn}' has {_storedCount} spans, but '{column}' has {items.Length} items");
        }

        if (_spans.Count == _storedCount)
        {
            return items;
        }

        var stored = items.ToArray();
        return _places.Select(place => stored[place]).ToArray();
    }

    private void ReadStored(int textLength)
    {
        var starts = _starts.Read();
        var ends = _ends.Read();
        _storedCount = starts.Length;
        _spans.Clear();
        _places.Clear();
        if (starts.Length != ends.Length)
        {
            throw NotSpans();
        }

        var previousEnd = 0;
        for (var index = 0; index < starts.Length; index++)
        {
            var start = starts[index];
            var end = ends[index];
            if (start < previousEnd || end <= start || end > textLength)
            {
                throw NotSpans();
            }

            _spans.Add(start..end);
            previousEnd = end;
        }
    }

    /// <summary>Moves the spans to the rewritten text, and drops those of which nothing is left.</summary>
    private void CarryOver(TextAlignment alignment)
    {
        var moved = _spans.ConvertAll(alignment.ToRewritten);
        _spans.Clear();
        foreach (var (place, span) in moved.Index())
        {
            if (span.Start.Value != span.End.Value)
            {
                _spans.Add(span);
                _places.Add(place);
            }
        }
    }

    private InputException NotSpans() => _row.Fault(
        $"'{_startColumn}' and '{_endColumn}' must pair up into spans of the text, in order and without overlap");
}
