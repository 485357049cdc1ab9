using Microsoft.ML;
using TranslitMl.Interop;

namespace TranslitMl.Spans;

/// <summary>
/// Runs a pipeline that ends in predicted spans on text of any length, from any thread. Long text goes through in overlapping
/// windows, so memory stays small and every buffer stays in cache.
/// </summary>
internal sealed class SpanRunner(ITransformer model, bool withConfidence)
{
    private const int Window = 2048;
    private const int Context = 64;

    private readonly RowRunner<(Range Range, float Confidence)[]> _runner = new(
        model,
        ColumnNames.Text,
        [.. SpanCells.PredictedInputs, .. withConfidence ? [new InputColumn(ColumnNames.Confidences, ColumnKinds.SingleVector)] : Array.Empty<InputColumn>()],
        row =>
        {
            var (startCell, endCell) = (row.Vector<int>(ColumnNames.PredictedStarts), row.Vector<int>(ColumnNames.PredictedEnds));
            var confidenceCell = row.Vector<float>(ColumnNames.Confidences);
            return () =>
            {
                var starts = startCell.Read();
                var ends = endCell.Read();
                var confidences = withConfidence ? confidenceCell.Read() : default;
                var spans = starts.IsEmpty ? [] : new (Range, float)[starts.Length];
                for (var index = 0; index < spans.Length; index++)
                {
                    spans[index] = (starts[index]..ends[index], withConfidence ? confidences[index] : 1);
                }

                return spans;
            };
        });

    /// <summary>The spans in order. One that two windows disagree about is the first window's.</summary>
    public (Range Range, float Confidence)[] Run(ReadOnlyMemory<char> text)
    {
        if (text.Length <= Window + Context)
        {
            return _runner.Run(text);
        }

        List<(Range, float)> spans = [];
        for (var done = 0; done < text.Length;)
        {
            var (start, limit) = (Math.Max(0, done - Context), done + Window);
            foreach (var (range, confidence) in _runner.Run(text[start..Math.Min(text.Length, limit + Context)]))
            {
                if (start + range.Start.Value >= done && start + range.Start.Value < limit)
                {
                    spans.Add(((start + range.Start.Value)..(done = start + range.End.Value), confidence));
                }
            }

            done = Math.Max(done, limit);
        }

        return [.. spans];
    }
}
