using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Interop;

namespace TranslitMl.Spans;

/// <summary>One predicted span of a scored data view.</summary>
/// <param name="Row">The row's number, from 0.</param>
/// <param name="Start">Where the span starts in the row's text, in UTF-16 units.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Term">Its text.</param>
/// <param name="Confidence">Its probability; NaN if the pipeline gives none.</param>
public readonly record struct PredictedSpan(long Row, int Start, int End, string Term, float Confidence)
{
    internal static List<PredictedSpan> Read(IDataView scored)
    {
        InputColumn[] inputs = [SpanCells.TextInput, .. SpanCells.PredictedInputs];
        new ColumnPlan(inputs, []).Check(scored.Schema);

        // Confidences that stand before the starts belong to an earlier step's spans.
        var hasConfidences = scored.Schema.GetColumnOrNull(ColumnNames.Confidences)?.Index > scored.Schema[ColumnNames.PredictedStarts].Index;
        List<PredictedSpan> spans = [];
        Rows.ForEach(scored, [.. inputs.Select(input => input.Name), hasConfidences ? ColumnNames.Confidences : ColumnNames.Text], row =>
        {
            var (text, ranges, confidences) = (row.Text(ColumnNames.Text), SpanCells.Predicted(row), row.Vector<float>(ColumnNames.Confidences));
            return () => spans.AddRange(ranges.Read(text.Read().Length).ToArray().Select((range, index) => new PredictedSpan(
                row.Position, range.Start.Value, range.End.Value, text.Read()[range].ToString(), hasConfidences ? confidences.Read()[index] : float.NaN)));
        });
        return spans;
    }

    internal static DataFrame ToDataFrame(List<PredictedSpan> spans) => new(
        new Int64DataFrameColumn(nameof(Row), spans.Select(span => span.Row)),
        new Int32DataFrameColumn(nameof(Start), spans.Select(span => span.Start)),
        new Int32DataFrameColumn(nameof(End), spans.Select(span => span.End)),
        new StringDataFrameColumn(nameof(Term), spans.Select(span => span.Term)),
        new SingleDataFrameColumn(nameof(Confidence), spans.Select(span => span.Confidence)));
}
