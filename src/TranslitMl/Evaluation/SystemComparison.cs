using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Data;
using TranslitMl.Interop;

namespace TranslitMl.Evaluation;

/// <summary>
/// Gathers two systems' scores unit by unit, and tests their differences. A unit is what is resampled as one: a row, or
/// a group of rows.
/// </summary>
/// <param name="evaluateBaseline">Scores the first system's rows.</param>
/// <param name="evaluateCandidate">Scores the second's, whose tags may be in another scheme or column.</param>
/// <param name="options">The resampling.</param>
internal sealed class SystemComparison(
    Func<IDataView, IMetrics> evaluateBaseline, Func<IDataView, IMetrics> evaluateCandidate, ComparisonOptions options)
{
    // For each unit, its scores in each fold that has rows of it.
    private readonly OrderedDictionary<string, List<(ScoreRatio[] Baseline, ScoreRatio[] Candidate)>> _units = [];

    /// <summary>Adds the two systems' predictions for the same rows.</summary>
    /// <param name="baseline">The first system's.</param>
    /// <param name="candidate">The second's.</param>
    /// <param name="groupOfOrigin">
    /// A row's group, by its place in the data. By default, from the options' column.
    /// </param>
    public void Add(IDataView baseline, IDataView candidate, Func<long, string>? groupOfOrigin = null)
    {
        var first = RowTable.From(baseline);
        var second = RowTable.From(candidate);
        if (!first.Origins.SequenceEqual(second.Origins) || !OriginalTexts(first).SequenceEqual(OriginalTexts(second)))
        {
            throw new ArgumentException(
                "The two systems must be scored on the same rows, in the same folds and order.");
        }

        var groups = groupOfOrigin is not null && options.GroupColumnName is null
            ? first.Origins.Select(groupOfOrigin)
            : Folds.NameGroups(first, options.GroupColumnName);
        foreach (var group in groups.Index().GroupBy(row => row.Item, row => row.Index))
        {
            int[] rows = [.. group];
            var baselineScores = Score(evaluateBaseline, first.Select(rows));
            var candidateScores = Score(evaluateCandidate, second.Select(rows));
            _units.TryAdd(group.Key, []);
            _units[group.Key].Add((baselineScores, candidateScores));
        }
    }

    public DataFrame ToDataFrame()
    {
        options.Validate();
        if (_units.Count < 2)
        {
            throw new ArgumentException($"A test needs two rows or groups at least, but there are {_units.Count}.");
        }

        var baseline = _units.Values.Select(parts => Pool(parts.Select(part => part.Baseline))).ToList();
        var candidate = _units.Values.Select(parts => Pool(parts.Select(part => part.Candidate))).ToList();
        var tests = Enumerable.Range(0, baseline[0].Length)
            .Select(score => new PairedTest(OneScore(baseline, score), OneScore(candidate, score)))
            .Where(test => test.IsDefined)
            .ToList();
        var intervals = tests.ConvertAll(test =>
            test.Interval(options.ConfidenceLevel, options.NumberOfResamples, new Random(options.Seed)));
        var pValues = tests.ConvertAll(test => test.PValue(options.NumberOfResamples, new Random(options.Seed)));
        return new DataFrame(
            new StringDataFrameColumn("Score", tests.Select(test => test.Name)),
            new DoubleDataFrameColumn("Baseline", tests.Select(test => test.Baseline)),
            new DoubleDataFrameColumn("Candidate", tests.Select(test => test.Candidate)),
            new DoubleDataFrameColumn("Difference", tests.Select(test => test.Difference)),
            new DoubleDataFrameColumn("Low", intervals.Select(interval => interval.Low)),
            new DoubleDataFrameColumn("High", intervals.Select(interval => interval.High)),
            new DoubleDataFrameColumn("PValue", pValues));
    }

    private static ScoreRatio[] OneScore(List<ScoreRatio[]> units, int score) => [.. units.Select(unit => unit[score])];

    /// <summary>The text before any step rewrote it, since one pipeline may do so and the other not.</summary>
    private static IEnumerable<string> OriginalTexts(RowTable rows) =>
        rows.Schema.Where(column => column.Name == ColumnNames.Text && !Keys.AreIn(column))
            .Take(1)
            .SelectMany(rows.Describe);

    /// <summary>A group that lies in several folds is still one unit.</summary>
    private static ScoreRatio[] Pool(IEnumerable<ScoreRatio[]> parts) =>
        parts.Aggregate((sums, part) => [.. sums.Zip(part, (sum, ratio) => sum.Add(ratio))]);

    private static ScoreRatio[] Score(Func<IDataView, IMetrics> evaluate, RowTable rows) =>
        ScoreRatio.Of(evaluate(rows), rows.Count);
}
