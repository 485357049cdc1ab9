using System.Globalization;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Data;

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
public sealed class CrossValidationResults<TMetrics>
    where TMetrics : IMetrics
{
    private readonly Func<IDataView, IMetrics> _evaluate;
    private readonly Dictionary<long, string> _groupOfOrigin = [];

    /// <summary>
    /// Refits the whole pipeline in each fold. <paramref name="evaluate"/> gets the held-out rows, then the training
    /// rows, both transformed lazily.
    /// </summary>
    internal CrossValidationResults(
        IDataView data,
        IEstimator<ITransformer> pipeline,
        int numberOfFolds,
        string? groupColumnName,
        Func<IDataView, IDataView, TMetrics> evaluate)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(pipeline);
        var rows = RowTable.From(data);
        foreach (var (origin, group) in rows.Origins.Zip(Data.Folds.NameGroups(rows, groupColumnName)))
        {
            _groupOfOrigin[origin] = group;
        }

        // A comparison uses no score that needs the training rows.
        _evaluate = scored => evaluate(scored, scored);
        Folds = [.. Data.Folds.Split(rows, numberOfFolds, groupColumnName).Select((split, index) =>
        {
            var model = pipeline.Fit(split.Training);
            var scored = model.Transform(split.HeldOut);
            return new Fold<TMetrics>(index + 1, model, scored, evaluate(scored, model.Transform(split.Training)));
        })];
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
        var scores = Folds[0].Metrics.Scores.Select((named, index) =>
        {
            double Score(TMetrics metrics) => metrics.Scores[index].Value;
            return new DoubleDataFrameColumn(
                named.Key,
                Folds.Select(fold => Score(fold.Metrics)).Append(Mean(Score)).Append(StandardDeviation(Score)));
        });
        return new DataFrame([new StringDataFrameColumn("Fold", names), .. scores]);
    }

    /// <summary>The rows of <see cref="ToDataFrame"/> as an aligned table.</summary>
    public override string ToString() => ToDataFrame().ToText();
}
