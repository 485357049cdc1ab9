using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Interop;

namespace TranslitMl.Spans;

/// <summary>Moves labelled text into and out of data views.</summary>
internal static class LabelledRows
{
    public static InputColumn[] Inputs { get; } = [SpanCells.TextInput, .. SpanCells.LabelledInputs];

    public static IDataView Load(DataOperationsCatalog catalog, IEnumerable<LabelledText> sentences) => catalog.LoadFromEnumerable(sentences.Select(sentence => new Row
    {
        Work = sentence.Work,
        Text = sentence.Text,
        SpanStarts = [.. sentence.Ranges.Select(range => range.Start.GetOffset(sentence.Text.Length))],
        SpanEnds = [.. sentence.Ranges.Select(range => range.End.GetOffset(sentence.Text.Length))],
    }).ToList());

    /// <summary>A row's work is empty where the data has no such text column.</summary>
    public static List<LabelledText> Read(IDataView data)
    {
        new ColumnPlan(Inputs, []).Check(data.Schema);
        var hasWork = data.Schema.GetColumnOrNull(ColumnNames.Work) is { } column && ColumnType.Of(column).Kinds == ColumnKinds.Text;
        List<LabelledText> sentences = [];
        Rows.ForEach(data, [.. Inputs.Select(input => input.Name), hasWork ? ColumnNames.Work : ColumnNames.Text], row =>
        {
            var (work, text, spans) = (row.Text(ColumnNames.Work), row.Text(ColumnNames.Text), SpanCells.Labelled(row));
            return () => sentences.Add(new LabelledText(hasWork ? work.Read().ToString() : "", text.Read().ToString(), spans.Read(text.Read().Length).ToArray()));
        });
        return sentences;
    }

    private sealed class Row
    {
        public string Work { get; set; } = "";

        public string Text { get; set; } = "";

        public int[] SpanStarts { get; set; } = [];

        public int[] SpanEnds { get; set; } = [];
    }
}
