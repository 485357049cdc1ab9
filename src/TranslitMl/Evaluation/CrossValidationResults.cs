using System.Globalization;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Data;
using TranslitMl.Interop;

namespace TranslitMl.Evaluation;

/// <summary>One fold of a cross-validation.</summary>
/// <typeparam name="TMetrics">The task's scores.</typeparam>
/// <param name="Number">The fold's number, from 1.</param>
/// <param name="Model">The pipeline as fitted without this fold.</param>
/// <param name="ScoredRows">This fold's rows, with that model's predictions.</param>
/// <param name="Metrics">The scores of those predictions.</param>
public sealed record Fold<TMetrics>(int Number, ITransformer Model, IDataView ScoredRows, TMetrics Metrics);

/// <summary>The scores of each fold, with their mean and deviation.</summary>
/// <typeparam name="TMetrics">The task's scores.</typeparam>
/// <example>
/// <code>
/// var results = ml.SequenceTagging().CrossValidate(data, pipeline, numberOfFolds: 5);
/// Console.WriteLine(results.Mean(metrics => metrics.Occurrences.F1));
/// Console.WriteLine(results.CompareWith(otherResults).ToText());
/// </code>
/// </example>
public sealed class CrossValidationResults<TMetrics>
    where TMetrics : IMetrics
{
    private readonly Func<IDataView, IMetrics> _evaluate;

    // Each row's group, by the row's place in the data.
    private readonly Dictionary<long, string> _groupOfOrigin = [];

    /// <summary>
    /// Refits the whole pipeline in each fold. <paramref name="evaluate"/> gets the held-out rows, then the training
    /// rows, both transformed lazily. It may be called for several folds at once.
    /// </summary>
    internal CrossValidationResults(
        IDataView data,
        IEstimator<ITransformer> pipeline,
        int numberOfFolds,
        string? groupColumnName,
        Func<IDataView, IDataView?, TMetrics> evaluate)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(pipeline);
        var rows = RowTable.From(data);
        foreach (var (origin, group) in rows.Origins.Zip(Data.Folds.NameGroups(rows, groupColumnName)))
        {
            _groupOfOrigin[origin] = group;
        }

        // A comparison uses no score that needs the training rows.
        _evaluate = scored => evaluate(scored, null);
        var foldOfRow = Data.Folds.Assign(rows, numberOfFolds, groupColumnName);
        var fitter = new FoldFitter(pipeline, rows);
        var threads = Math.Min(new Workers().Count, IFoldAware.MostFitsAtOnceOf(pipeline));
        Folds = FoldRunner.Run(numberOfFolds, threads, fold =>
        {
            var model = fitter.Fit(row => foldOfRow[row] != fold);
            var scored = model.Transform(rows.Where(row => foldOfRow[row] == fold));
            var metrics = evaluate(scored, model.Transform(rows.Where(row => foldOfRow[row] != fold)));
            return new Fold<TMetrics>(fold + 1, model, scored, metrics);
        });
    }

    /// <summary>The folds, in order.</summary>
    public IReadOnlyList<Fold<TMetrics>> Folds { get; }

    /// <summary>The mean of one score, over the folds where it is defined.</summary>
    public double Mean(Func<TMetrics, double> score) => FoldStatistics.Mean(Folds.Select(fold => score(fold.Metrics)));

    /// <summary>The sample standard deviation of one score, over the folds where it is defined.</summary>
    public double StandardDeviation(Func<TMetrics, double> score) =>
        FoldStatistics.Deviation(Folds.Select(fold => score(fold.Metrics)));

    /// <summary>
    /// Tests whether another pipeline, cross-validated in the same folds, differs from this one. The held-out rows of
    /// all folds are pooled. The columns are those of <see cref="Experiments.Compare"/>, with this pipeline as the
    /// baseline.
    /// </summary>
    /// <exception cref="ArgumentException">The data or the folds differ.</exception>
    public DataFrame CompareWith(CrossValidationResults<TMetrics> candidate, ComparisonOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(candidate);
        var comparison = new SystemComparison(_evaluate, candidate._evaluate, options ?? new ComparisonOptions());
        if (Folds.Count != candidate.Folds.Count)
        {
            throw new ArgumentException(
                "The two pipelines must be cross-validated in the same folds.", nameof(candidate));
        }

        foreach (var (mine, theirs) in Folds.Zip(candidate.Folds))
        {
            comparison.Add(mine.ScoredRows, theirs.ScoredRows, origin => _groupOfOrigin[origin]);
        }

        return comparison.ToDataFrame();
    }

    /// <summary>
    /// A column <c>Fold</c> and one per score; a row per fold, then the rows <c>mean</c> and <c>deviation</c>.
    /// </summary>
    public DataFrame ToDataFrame()
    {
        var names = Folds.Select(fold => fold.Number.ToString(CultureInfo.InvariantCulture))
            .Append("mean")
            .Append("deviation");
        var frame = new DataFrame(new StringDataFrameColumn("Fold", names));
        foreach (var (index, score) in Folds[0].Metrics.Scores.Index())
        {
            double[] byFold = [.. Folds.Select(fold => fold.Metrics.Scores[index].Value)];
            double[] column = [.. byFold, FoldStatistics.Mean(byFold), FoldStatistics.Deviation(byFold)];
            frame.Columns.Add(new DoubleDataFrameColumn(score.Key, column));
        }

        return frame;
    }

    /// <summary>The rows of <see cref="ToDataFrame"/> as an aligned table.</summary>
    public override string ToString() => ToDataFrame().ToText();
}
