using Microsoft.Data.Analysis;
using TranslitMl.Evaluation;

namespace TranslitMl.Reordering;

/// <summary>
/// Kendall's tau to one benchmark, of the unreordered sentences and of DPC on gold and on parsed trees. A sentence
/// counts if the benchmark places two of its words or more. Where none does, the means are NaN.
/// </summary>
public sealed class OrderScores
{
    private readonly (string Name, double[] Taus)[] _systems;

    /// <param name="benchmark">Its name.</param>
    /// <param name="pairs">The sentences.</param>
    /// <param name="positions">The benchmark's positions for a sentence's words in some order.</param>
    internal OrderScores(
        string benchmark, List<TreePair> pairs, Func<TreePair, IEnumerable<int>, IEnumerable<int>> positions)
    {
        Benchmark = benchmark;
        var baseline = Score(pair => pair.Words);
        var gold = Score(pair => pair.Gold.Order);
        var parsed = Score(pair => pair.Parsed.Order);
        _systems = [("Baseline", baseline), ("Gold-DPC", gold), ("Auto-DPC", parsed)];
        Sentences = baseline.Length;
        Baseline = Mean(baseline);
        GoldDpc = Mean(gold);
        AutoDpc = Mean(parsed);

        double[] Score(Func<TreePair, IEnumerable<int>> order) =>
            [.. pairs.Select(pair => KendallTau.Of(positions(pair, order(pair)))).Where(double.IsFinite)];
    }

    /// <summary><c>Reference</c>, <c>Japanese</c> or <c>Gold-DPC</c>.</summary>
    public string Benchmark { get; }

    /// <summary>The number of sentences that count.</summary>
    public int Sentences { get; }

    /// <summary>The mean tau with no reordering.</summary>
    public double Baseline { get; }

    /// <summary>The mean tau with gold trees.</summary>
    public double GoldDpc { get; }

    /// <summary>The mean tau with the parser's trees.</summary>
    public double AutoDpc { get; }

    private IEnumerable<TauBand> Bands => TauBand.From(_systems.SelectMany(system => system.Taus).Append(1).Min());

    /// <summary>Table 3 of Han et al. (2013): a row of means for each benchmark.</summary>
    public static DataFrame Means(params IReadOnlyList<OrderScores> scores) => new(
        new StringDataFrameColumn("Benchmark", scores.Select(row => row.Benchmark)),
        new Int32DataFrameColumn("Sentences", scores.Select(row => row.Sentences)),
        new DoubleDataFrameColumn("Baseline", scores.Select(row => row.Baseline)),
        new DoubleDataFrameColumn("Gold-DPC", scores.Select(row => row.GoldDpc)),
        new DoubleDataFrameColumn("Auto-DPC", scores.Select(row => row.AutoDpc)));

    /// <summary>Each system's number of sentences in each band of tau.</summary>
    public DataFrame ToDataFrame() => new(
    [
        new StringDataFrameColumn("Band", Bands.Select(band => band.Name)),
        .. _systems.Select(system => new Int32DataFrameColumn(system.Name, CountByBand(system.Taus))),
    ]);

    /// <summary>The same as a chart: Figure 2 of Han et al. (2013).</summary>
    public Plot ToPlot()
    {
        var lines = _systems.Select(system => new PlotLine(
            system.Name, [.. Bands.Zip(CountByBand(system.Taus), (band, count) => (band.Middle, (double)count))]));
        return new Plot("Sentences by word order", $"Kendall's tau to {Benchmark}", "Sentences", [.. lines]);
    }

    private static double Mean(double[] taus) => taus.DefaultIfEmpty(double.NaN).Average();

    private IEnumerable<int> CountByBand(double[] taus) =>
        Bands.Select(band => taus.Count(tau => TauBand.Of(tau) == band));
}
