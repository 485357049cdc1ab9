using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Mantras;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl.Evaluation;

/// <summary>A span's text, and whether the other side has a span with the same offsets.</summary>
internal readonly record struct JudgedSpan(string Term, bool IsMatched);

/// <summary>
/// The labelled and the predicted spans of scored rows, set against each other. If both have types, those count too.
/// </summary>
internal sealed class SpanComparison
{
    // The terms of the training labels, if those were given.
    private readonly HashSet<string>? _known;

    public SpanComparison(IDataView scored, IDataView? training)
    {
        ArgumentNullException.ThrowIfNull(scored);
        _known = training is null ? null : LabelledTerms(training);
        List<InputColumn> inputs = [SpanCells.TextInput, .. SpanCells.LabelledInputs, .. SpanCells.PredictedInputs];
        new ColumnPlan(inputs, []).Check(scored.Schema);
        var areTyped = PredictedColumns.HaveTypes(scored.Schema)
            && scored.Schema.GetColumnOrNull(ColumnNames.SpanTypes) is not null;
        string[] typeColumns = areTyped ? [ColumnNames.SpanTypes, ColumnNames.PredictedTypes] : [];
        Rows.ForEach(scored, [.. inputs.Select(column => column.Name), .. typeColumns, .. MantraCells.Columns], row =>
        {
            var textCell = row.Text(ColumnNames.Text);
            var readLabelled = SpanReader(row, SpanCells.Labelled(row), areTyped ? ColumnNames.SpanTypes : null);
            var readPredicted = SpanReader(row, SpanCells.Predicted(row), areTyped ? ColumnNames.PredictedTypes : null);
            var readMantras = MantraCells.Labelled(row);
            return () =>
            {
                var text = textCell.Read().ToString();
                var mantras = readMantras(text.Length);
                var labelled = Outside(mantras, readLabelled(text));
                var predicted = Outside(mantras, readPredicted(text));
                var matched = labelled.Intersect(predicted).ToHashSet();
                Labelled.AddRange(labelled.Select(span => new JudgedSpan(text[span.Range], matched.Contains(span))));
                Predicted.AddRange(predicted.Select(span => new JudgedSpan(text[span.Range], matched.Contains(span))));
            };
        });
    }

    public List<JudgedSpan> Labelled { get; } = [];

    public List<JudgedSpan> Predicted { get; } = [];

    public ExtractionMetrics ToExtractionMetrics()
    {
        var labelled = Labelled.Select(span => span.Term).ToHashSet();
        var predicted = Predicted.Select(span => span.Term).ToHashSet();
        var types = new MatchCounts(labelled.Count, predicted.Count, labelled.Count(predicted.Contains));
        return new ExtractionMetrics(Count(_ => true), types, Recall(known: false));
    }

    public SegmentationMetrics ToSegmentationMetrics()
    {
        var oovRate = _known is null
            ? double.NaN
            : (double)Labelled.Count(word => !_known.Contains(word.Term)) / Labelled.Count;
        return new SegmentationMetrics(
            Words: Count(_ => true),
            HanWords: Count(StartsWithHan),
            oovRate,
            OovRecall: Recall(known: false),
            IvRecall: Recall(known: true));
    }

    private static bool StartsWithHan(string word) => Characters.IsHan(Characters.ToScalars(word)[0]);

    private static HashSet<string> LabelledTerms(IDataView data) =>
        [.. LabelledRows.Read(data).SelectMany(row => row.Ranges.Select(range => row.Text[range]))];

    /// <summary>Labelled mantras are left out of span scores.</summary>
    private static List<(Range Range, string Type)> Outside(Range[] mantras, (Range Range, string Type)[] spans)
    {
        var ranges = Array.ConvertAll(spans, span => span.Range);
        var keptIndexes = SortedRanges.Apart(ranges, mantras);
        return keptIndexes.ConvertAll(index => spans[index]);
    }

    private static Func<string, (Range Range, string Type)[]> SpanReader(
        InputRow row, SpanCells cells, string? typeColumn)
    {
        var typeCell = typeColumn is null ? null : row.Vector<ReadOnlyMemory<char>>(typeColumn);
        return text =>
        {
            var ranges = cells.Read(text.Length).ToArray();
            var types = typeCell is null ? null : cells.Select(typeCell.Read(), typeColumn!).ToArray();
            return [.. ranges.Select((range, index) => (range, types?[index].ToString() ?? ""))];
        };
    }

    private double Recall(bool known) =>
        _known is null ? double.NaN : Count(term => _known.Contains(term) == known).Recall;

    private MatchCounts Count(Func<string, bool> includes) => new(
        Labelled: Labelled.Count(span => includes(span.Term)),
        Predicted: Predicted.Count(span => includes(span.Term)),
        Correct: Labelled.Count(span => span.IsMatched && includes(span.Term)));
}
