using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Mantras;

namespace TranslitMl.Spans;

/// <summary>Moves labelled text into and out of data views.</summary>
internal static class LabelledRows
{
    public static InputColumn[] Inputs { get; } = [SpanCells.TextInput, .. SpanCells.LabelledInputs];

    public static OutputColumn StartColumn { get; } = OutputColumn.Int32Vector(ColumnNames.SpanStarts)
        .Noting(Annotations.TextNumber);

    public static IDataView Load(DataOperationsCatalog catalog, IEnumerable<LabelledText> sentences)
    {
        var rows = sentences.Select(sentence => new Row
        {
            Work = sentence.Work,
            Text = sentence.Text,
            SpanStarts = [.. sentence.Ranges.Select(range => range.Start.GetOffset(sentence.Text.Length))],
            SpanEnds = [.. sentence.Ranges.Select(range => range.End.GetOffset(sentence.Text.Length))],
            MantraStarts = [.. sentence.Mantras.Select(range => range.Start.GetOffset(sentence.Text.Length))],
            MantraEnds = [.. sentence.Mantras.Select(range => range.End.GetOffset(sentence.Text.Length))],
        }).ToList();
        var schema = SchemaDefinition.Create(typeof(Row));

        // The offsets count in the first Text, even after a step has replaced it.
        schema[ColumnNames.SpanStarts].AddAnnotation(Annotations.TextNumber, 0, NumberDataViewType.Int32);
        schema[ColumnNames.MantraStarts].AddAnnotation(Annotations.TextNumber, 0, NumberDataViewType.Int32);
        if (rows.TrueForAll(row => row.MantraStarts.Length == 0))
        {
            schema.RemoveAll(column => MantraCells.Columns.Contains(column.ColumnName));
        }

        return catalog.LoadFromEnumerable(rows, schema);
    }

    /// <summary>A row's work is empty where the data has no such text column.</summary>
    public static List<LabelledText> Read(IDataView data)
    {
        new ColumnPlan(Inputs, []).Check(data.Schema);
        List<LabelledText> sentences = [];
        string[] columns = [.. Inputs.Select(input => input.Name), ColumnNames.Work, .. MantraCells.Columns];
        Rows.ForEach(data, columns, row =>
        {
            var readWork = WorkReader(row);
            var textCell = row.Text(ColumnNames.Text);
            var spans = SpanCells.Labelled(row);
            var readMantras = MantraCells.Labelled(row);
            return () =>
            {
                var text = textCell.Read().ToString();
                var ranges = spans.Read(text.Length).ToArray();
                sentences.Add(new LabelledText(readWork(), text, ranges) { Mantras = readMantras(text.Length) });
            };
        });
        return sentences;
    }

    private static Func<string> WorkReader(InputRow row)
    {
        if (row.Schema.GetColumnOrNull(ColumnNames.Work) is not { } column
            || ColumnType.Of(column).Kinds != ColumnKinds.Text)
        {
            return () => "";
        }

        if (Keys.ValueNames(column) is { } works)
        {
            // Keys count from 1.
            var key = row.Scalar<uint>(column);
            return () => key.Read() == Keys.Missing ? "" : works[key.Read() - 1];
        }

        var text = row.Text(ColumnNames.Work);
        return () => text.Read().ToString();
    }

    private sealed class Row
    {
        public string Work { get; set; } = "";

        public string Text { get; set; } = "";

        public int[] SpanStarts { get; set; } = [];

        public int[] SpanEnds { get; set; } = [];

        public int[] MantraStarts { get; set; } = [];

        public int[] MantraEnds { get; set; } = [];
    }
}
