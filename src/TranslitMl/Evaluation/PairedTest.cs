namespace TranslitMl.Evaluation;

/// <summary>One score of two systems on the same units, each a row or a group of rows.</summary>
/// <param name="baseline">The first system's counts on each unit.</param>
/// <param name="candidate">The second's.</param>
internal sealed class PairedTest(ScoreRatio[] baseline, ScoreRatio[] candidate)
{
    // Rounding must not make an equal difference look smaller.
    private const double Tolerance = 1e-12;

    public string Name => baseline[0].Name;

    public double Baseline { get; } = Pool(baseline);

    public double Candidate { get; } = Pool(candidate);

    public double Difference => Candidate - Baseline;

    /// <summary>False if neither system had anything to measure.</summary>
    public bool IsDefined => baseline.Concat(candidate).Any(unit => unit.Whole > 0);

    /// <summary>
    /// The paired bootstrap (Koehn 2004): the middle of the differences on units drawn with replacement.
    /// </summary>
    public (double Low, double High) Interval(double level, int resamples, Random random)
    {
        var differences = new double[resamples];
        foreach (ref var difference in differences.AsSpan())
        {
            Sum first = default;
            Sum second = default;
            for (var draw = 0; draw < baseline.Length; draw++)
            {
                var unit = random.Next(baseline.Length);
                first.Add(baseline[unit]);
                second.Add(candidate[unit]);
            }

            difference = second.Score - first.Score;
        }

        Array.Sort(differences);
        var tail = (int)((1 - level) / 2 * resamples);
        return (differences[tail], differences[^(tail + 1)]);
    }

    /// <summary>
    /// Approximate randomisation (Noreen 1989), two-sided: how often the difference is as large when each unit's two
    /// results change places by chance.
    /// </summary>
    public double PValue(int resamples, Random random)
    {
        // A unit on which the systems agree counts the same either way.
        var agrees = Enumerable.Range(0, baseline.Length).ToLookup(unit => baseline[unit] == candidate[unit]);
        Sum common = default;
        foreach (var unit in agrees[true])
        {
            common.Add(baseline[unit]);
        }

        int[] disputed = [.. agrees[false]];
        var asLarge = 0;
        for (var trial = 0; trial < resamples; trial++)
        {
            var first = common;
            var second = common;
            foreach (var unit in disputed)
            {
                var swaps = random.Next(2) == 0;
                first.Add(swaps ? candidate[unit] : baseline[unit]);
                second.Add(swaps ? baseline[unit] : candidate[unit]);
            }

            if (Math.Abs(second.Score - first.Score) >= Math.Abs(Difference) - Tolerance)
            {
                asLarge++;
            }
        }

        // The observed arrangement is one of the possible ones.
        return (asLarge + 1.0) / (resamples + 1);
    }

    private static double Pool(ScoreRatio[] units)
    {
        Sum sum = default;
        foreach (var unit in units)
        {
            sum.Add(unit);
        }

        return sum.Score;
    }

    private struct Sum
    {
        private double _part;
        private double _whole;

        public readonly double Score => _whole == 0 ? 0 : _part / _whole;

        public void Add(ScoreRatio unit)
        {
            _part += unit.Part;
            _whole += unit.Whole;
        }
    }
}
