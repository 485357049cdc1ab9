using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl.Evaluation;

/// <summary>A span's text, and whether the other side has a span with the same offsets.</summary>
internal readonly record struct JudgedSpan(string Term, bool IsMatched);

/// <summary>The labelled and the predicted spans of scored rows, set against each other.</summary>
internal sealed class SpanComparison
{
    private readonly HashSet<string>? _known;

    public SpanComparison(IDataView scored, IDataView? training)
    {
        _known = training is null ? null : [.. LabelledRows.Read(training).SelectMany(row => row.Ranges.Select(range => row.Text[range]))];
        var plan = new ColumnPlan([SpanCells.TextInput, .. SpanCells.LabelledInputs, .. SpanCells.PredictedInputs], []);
        plan.Check(scored.Schema);
        Rows.ForEach(scored, plan.Inputs.Select(column => column.Name), row =>
        {
            var (textCell, labelledCells, predictedCells) = (row.Text(ColumnNames.Text), SpanCells.Labelled(row), SpanCells.Predicted(row));
            return () =>
            {
                var text = textCell.Read().ToString();
                var (labelled, predicted) = (labelledCells.Read(text.Length).ToArray(), predictedCells.Read(text.Length).ToArray());
                var matched = labelled.Intersect(predicted).ToHashSet();
                Labelled.AddRange(labelled.Select(span => new JudgedSpan(text[span], matched.Contains(span))));
                Predicted.AddRange(predicted.Select(span => new JudgedSpan(text[span], matched.Contains(span))));
            };
        });
    }

    public List<JudgedSpan> Labelled { get; } = [];

    public List<JudgedSpan> Predicted { get; } = [];

    public ExtractionMetrics ToExtractionMetrics()
    {
        HashSet<string> labelled = [.. Labelled.Select(span => span.Term)], predicted = [.. Predicted.Select(span => span.Term)];
        return new ExtractionMetrics(Count(_ => true), new MatchCounts(labelled.Count, predicted.Count, labelled.Count(predicted.Contains)), Recall(known: false));
    }

    public SegmentationMetrics ToSegmentationMetrics() => new(
        Count(_ => true),
        Count(term => Characters.IsHan(Characters.ToScalars(term)[0])),
        _known is null ? double.NaN : (double)Count(term => !_known.Contains(term)).Labelled / Labelled.Count,
        Recall(known: false),
        Recall(known: true));

    private double Recall(bool known) => _known is null ? double.NaN : Count(term => _known.Contains(term) == known).Recall;

    private MatchCounts Count(Func<string, bool> counts) => new(
        Labelled.Count(span => counts(span.Term)), Predicted.Count(span => counts(span.Term)), Labelled.Count(span => span.IsMatched && counts(span.Term)));
}
