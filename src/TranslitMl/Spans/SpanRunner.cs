using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Text;

namespace TranslitMl.Spans;

/// <summary>A span of the text that a caller gave, with its probability; 1 if the pipeline gives none.</summary>
internal readonly record struct ScoredSpan(Range Range, float Confidence);

/// <summary>
/// Runs a pipeline that ends in predicted spans on text of any length, from any thread. Long text goes through in
/// overlapping windows, so memory stays small and every buffer stays in cache.
/// </summary>
internal sealed class SpanRunner
{
    private const int Window = 2048;

    // What a window sees beyond its own stretch: more than any template or known term reaches.
    private const int Context = 64;

    private readonly RowRunner<ScoredSpan[]> _runner;

    public SpanRunner(ITransformer model, bool withConfidence)
    {
        List<InputColumn> outputs = [SpanCells.TextInput, .. SpanCells.PredictedInputs];
        if (withConfidence)
        {
            outputs.Add(PredictedColumns.ConfidenceInput);
        }

        var steps = PredictionSteps.ForText(model, outputs.Select(output => output.Name));
        _runner =
            new RowRunner<ScoredSpan[]>(steps, ColumnNames.Text, outputs, row => CreateReader(row, withConfidence));
    }

    /// <summary>The spans in order. One that two windows disagree about is the first window's.</summary>
    public ScoredSpan[] Run(ReadOnlyMemory<char> text)
    {
        if (text.Length <= Window + Context)
        {
            return _runner.Run(text);
        }

        List<ScoredSpan> spans = [];
        for (var done = 0; done < text.Length;)
        {
            var offset = Math.Max(0, done - Context);
            var limit = done + Window;
            foreach (var span in _runner.Run(text[offset..Math.Min(text.Length, limit + Context)]))
            {
                var start = offset + span.Range.Start.Value;
                if (start >= done && start < limit)
                {
                    done = offset + span.Range.End.Value;
                    spans.Add(span with { Range = start..done });
                }
            }

            done = Math.Max(done, limit);
        }

        return [.. spans];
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
