namespace TranslitMl.Evaluation;

/// <summary>
/// One score over the folds. A fold that leaves it undefined, such as the recall of unseen terms where it has none,
/// does not count.
/// </summary>
internal static class FoldStatistics
{
    public static double Mean(IEnumerable<double> scores) => Defined(scores).DefaultIfEmpty(double.NaN).Average();

    /// <summary>The sample standard deviation; NaN with fewer than two defined scores.</summary>
    public static double Deviation(IEnumerable<double> scores)
    {
        double[] values = [.. Defined(scores)];
        if (values.Length < 2)
        {
            return double.NaN;
        }

        var mean = Mean(values);
        var sumOfSquares = values.Sum(value => (value - mean) * (value - mean));
        return Math.Sqrt(sumOfSquares / (values.Length - 1));
    }

    private static IEnumerable<double> Defined(IEnumerable<double> scores) =>
        scores.Where(score => !double.IsNaN(score));
}
