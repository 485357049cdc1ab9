using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Spans;

namespace TranslitMl.Evaluation;

/// <summary>Tables for studying a segmenter's errors, and a corpus's.</summary>
public static class SegmentationErrors
{
    /// <summary>The words that a segmenter wrongly gives most often: columns <c>Word</c> and <c>Count</c>.</summary>
    /// <param name="scored">Rows with <c>Text</c>, labelled spans and predicted spans, such as each fold's.</param>
    /// <param name="top">The most rows.</param>
    public static DataFrame MostFrequent(IEnumerable<IDataView> scored, int top = 20)
    {
        var wrong = scored.SelectMany(rows => new SpanComparison(rows, training: null).Predicted)
            .Where(word => !word.IsMatched)
            .CountBy(word => word.Term)
            .OrderByDescending(word => word.Value).ThenBy(word => word.Key, StringComparer.Ordinal).Take(top).ToList();
        return new DataFrame(
            new StringDataFrameColumn("Word", wrong.Select(word => word.Key)),
            new Int32DataFrameColumn("Count", wrong.Select(word => word.Value)));
    }

    /// <summary>
    /// The strings that a corpus has both as one word and as a run of words, the most evenly divided first:
    /// columns <c>String</c>, <c>Whole</c>, <c>Split</c> and <c>UsualSplit</c>.
    /// </summary>
    /// <param name="labelled">Rows with <c>Text</c> and labelled words.</param>
    public static DataFrame Inconsistencies(IDataView labelled)
    {
        ArgumentNullException.ThrowIfNull(labelled);
        var sentences = LabelledRows.Read(labelled)
            .Select(row => row.Ranges.Select(range => row.Text[range]).ToArray())
            .ToList();
        var whole = sentences.SelectMany(words => words).CountBy(word => word).ToDictionary();
        var prefixes = whole.Keys.SelectMany(word => Enumerable.Range(1, word.Length).Select(length => word[..length]))
            .ToHashSet();
        var rows = sentences
            .SelectMany(words =>
                Enumerable.Range(0, words.Length).SelectMany(first =>
                    Enumerable.Range(first + 2, words.Length - first - 1)
                        .Select(end => words[first..end])
                        .TakeWhile(run => prefixes.Contains(string.Concat(run)))))
            .GroupBy(run => string.Concat(run), run => string.Join(' ', run))
            .Where(runs => whole.ContainsKey(runs.Key))
            .Select(runs =>
                (Text: runs.Key, Whole: whole[runs.Key], Split: runs.Count(), Usual: runs.CountBy(run =>
                    run).MaxBy(run => run.Value).Key))
            .OrderByDescending(row => Math.Min(row.Whole, row.Split)).ThenBy(row => row.Text, StringComparer.Ordinal)
            .ToList();
        return new DataFrame(
            new StringDataFrameColumn("String", rows.Select(row => row.Text)),
            new Int32DataFrameColumn("Whole", rows.Select(row => row.Whole)),
            new Int32DataFrameColumn("Split", rows.Select(row => row.Split)),
            new StringDataFrameColumn("UsualSplit", rows.Select(row => row.Usual)));
    }
}
