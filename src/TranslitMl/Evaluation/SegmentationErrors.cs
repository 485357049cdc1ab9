using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Spans;

namespace TranslitMl.Evaluation;

/// <summary>Tables for studying a segmenter's errors, and a corpus's.</summary>
/// <example>
/// <code>
/// var results = ml.SequenceTagging().CrossValidateSegmentation(data, pipeline);
/// var errors = SegmentationErrors.MostFrequent(results.Folds.Select(fold => fold.ScoredRows));
/// </code>
/// </example>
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
            .OrderByDescending(word => word.Value)
            .ThenBy(word => word.Key, StringComparer.Ordinal)
            .Take(top)
            .ToList();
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
        var wordCounts = sentences.SelectMany(words => words).CountBy(word => word).ToDictionary();
        var rows = FindSplitWords(sentences, [.. wordCounts.Keys])
            .GroupBy(found => found.Word, found => found.Split)
            .Select(splits => new Inconsistency(splits.Key, wordCounts[splits.Key], splits.Count(), Commonest(splits)))
            .OrderByDescending(row => Math.Min(row.Whole, row.Split))
            .ThenBy(row => row.Text, StringComparer.Ordinal)
            .ToList();
        return new DataFrame(
            new StringDataFrameColumn("String", rows.Select(row => row.Text)),
            new Int32DataFrameColumn("Whole", rows.Select(row => row.Whole)),
            new Int32DataFrameColumn("Split", rows.Select(row => row.Split)),
            new StringDataFrameColumn("UsualSplit", rows.Select(row => row.UsualSplit)));
    }

    /// <summary>Each run of words that together spell a word of the vocabulary, with spaces where it is cut.</summary>
    private static IEnumerable<(string Word, string Split)> FindSplitWords(
        List<string[]> sentences, HashSet<string> vocabulary)
    {
        var prefixes = vocabulary.SelectMany(PrefixesOf).ToHashSet();
        foreach (var words in sentences)
        {
            for (var first = 0; first < words.Length; first++)
            {
                var joined = words[first];
                for (var last = first + 1; last < words.Length && prefixes.Contains(joined); last++)
                {
                    joined += words[last];
                    if (vocabulary.Contains(joined))
                    {
                        yield return (joined, string.Join(' ', words[first..(last + 1)]));
                    }
                }
            }
        }
    }

    private static IEnumerable<string> PrefixesOf(string word) =>
        Enumerable.Range(1, word.Length).Select(length => word[..length]);

    private static string Commonest(IEnumerable<string> splits) =>
        splits.CountBy(split => split).MaxBy(counted => counted.Value).Key;

    private sealed record Inconsistency(string Text, int Whole, int Split, string UsualSplit);
}
