using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Interop;

namespace TranslitMl.Spans;

/// <summary>One predicted span of a scored data view.</summary>
/// <param name="Row">
/// The row's number, from 0. In a fold of a cross-validation, it is the number in all the data.
/// </param>
/// <param name="Start">Where the span starts in the row's text, in UTF-16 units.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Term">Its text.</param>
/// <param name="Confidence">Its probability; NaN if the pipeline gives none.</param>
public readonly record struct PredictedSpan(long Row, int Start, int End, string Term, float Confidence)
{
    /// <summary>Its type, such as <c>person</c>; null if the pipeline gives none.</summary>
    public string? Type { get; init; }

    internal static List<PredictedSpan> Read(IDataView scored)
    {
        ArgumentNullException.ThrowIfNull(scored);
        InputColumn[] inputs =
        [
            SpanCells.TextInput,
            .. SpanCells.PredictedInputs,
            PredictedColumns.ConfidenceInput,
            PredictedColumns.TypeInput
        ];
        new ColumnPlan(inputs, []).Check(scored.Schema);
        List<PredictedSpan> spans = [];
        Rows.ForEach(scored, inputs.Select(input => input.Name), row =>
        {
            var read = CreateReader(row);
            return () => spans.AddRange(read());
        });
        return spans;
    }

    internal static DataFrame ToDataFrame(IDataView scored)
    {
        var spans = Read(scored);
        var frame = new DataFrame(
            new Int64DataFrameColumn(nameof(Row), spans.Select(span => span.Row)),
            new Int32DataFrameColumn(nameof(Start), spans.Select(span => span.Start)),
            new Int32DataFrameColumn(nameof(End), spans.Select(span => span.End)),
            new StringDataFrameColumn(nameof(Term), spans.Select(span => span.Term)),
            new SingleDataFrameColumn(nameof(Confidence), spans.Select(span => span.Confidence)));
        if (PredictedColumns.HaveTypes(scored.Schema))
        {
            frame.Columns.Add(new StringDataFrameColumn(nameof(Type), spans.Select(span => span.Type)));
        }

        return frame;
    }

    private static Func<PredictedSpan[]> CreateReader(InputRow row)
    {
        var textCell = row.Text(ColumnNames.Text);
        var spanCells = SpanCells.Predicted(row);
        var confidenceCell = PredictedColumns.HaveConfidences(row.Schema)
            ? row.Vector<float>(ColumnNames.Confidences)
            : null;
        var typeCell = PredictedColumns.HaveTypes(row.Schema)
            ? row.Vector<ReadOnlyMemory<char>>(ColumnNames.PredictedTypes)
            : null;
        return () =>
        {
            var text = textCell.Read();
            var ranges = spanCells.Read(text.Length);
            var confidences = confidenceCell is null
                ? []
                : spanCells.Select(confidenceCell.Read(), ColumnNames.Confidences);
            var types = typeCell is null ? [] : spanCells.Select(typeCell.Read(), ColumnNames.PredictedTypes);
            var spans = new PredictedSpan[ranges.Length];
            for (var index = 0; index < spans.Length; index++)
            {
                var range = ranges[index];
                var confidence = confidences.IsEmpty ? float.NaN : confidences[index];
                spans[index] = new PredictedSpan(
                    row.Origin, range.Start.Value, range.End.Value, text[range].ToString(), confidence)
                {
                    Type = types.IsEmpty ? null : types[index].ToString(),
                };
            }

            return spans;
        };
    }
}
