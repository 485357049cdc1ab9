using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl.Prediction;

/// <summary>Runs any pipeline that ends in predicted spans through ML.NET's rows, a text at a time.</summary>
internal sealed class RowPipeline : ISpanPipeline
{
    private readonly RowRunner<ScoredSpan[]> _runner;

    public RowPipeline(ITransformer model, bool withConfidence)
    {
        List<InputColumn> outputs = [SpanCells.TextInput, .. SpanCells.PredictedInputs];
        if (withConfidence)
        {
            outputs.Add(PredictedColumns.ConfidenceInput);
        }

        var steps = PredictionSteps.ForText(model, outputs.Select(output => output.Name));
        _runner = new(steps, ColumnNames.Text, outputs, row => CreateReader(row, withConfidence));
    }

    public void Run(ReadOnlySpan<ReadOnlyMemory<char>> texts, SpanReceiver receive)
    {
        foreach (var text in texts)
        {
            receive(text, _runner.Run(text));
        }
    }

    private static Func<ScoredSpan[]> CreateReader(InputRow row, bool withConfidence)
    {
        var text = row.Text(ColumnNames.Text);
        var given = RewrittenText.Of(row, version: 0);
        var spanCells = SpanCells.Predicted(row);
        var hasConfidences = withConfidence && PredictedColumns.HaveConfidences(row.Schema);
        var confidenceCell = row.Vector<float>(ColumnNames.Confidences);
        return () =>
        {
            var ranges = spanCells.Read(text.Read().Length);

            // A row without spans needs no probabilities, which saves its forward-backward pass.
            if (ranges.IsEmpty)
            {
                return [];
            }

            var confidences = hasConfidences ? spanCells.Select(confidenceCell.Read(), ColumnNames.Confidences) : [];
            var spans = new ScoredSpan[ranges.Length];
            for (var index = 0; index < spans.Length; index++)
            {
                spans[index] = new ScoredSpan(ranges[index], hasConfidences ? confidences[index] : 1);
            }

            return given?.Align() is { } alignment ? ToOriginal(spans, alignment) : spans;
        };
    }

    /// <summary>Where a step has rewritten the text, the caller still wants spans of the text that it gave.</summary>
    private static ScoredSpan[] ToOriginal(ScoredSpan[] spans, TextAlignment alignment) =>
    [
        .. spans.Select(span => span with { Range = alignment.ToOriginal(span.Range) })
            .Where(span => span.Range.Start.Value < span.Range.End.Value),
    ];
}
