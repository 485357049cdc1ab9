using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.Data.Analysis;
using Microsoft.ML;

namespace TranslitMl.Evaluation;

/// <summary>Questions about pipelines, each answered as a <see cref="DataFrame"/>.</summary>
/// <example>
/// <code>
/// var tagging = ml.SequenceTagging();
/// var sweep = Experiments.Sweep([0.1f, 1f, 10f], l2 => tagging.CrossValidate(data, Pipeline(l2), numberOfFolds: 5));
/// var test = Experiments.Compare(first.Transform(data), second.Transform(data), rows => tagging.Evaluate(rows));
/// </code>
/// </example>
public static class Experiments
{
    /// <summary>
    /// Tests whether two fitted systems differ on the same rows. There is a row for each score, with the columns
    /// <c>Score</c>, <c>Baseline</c>, <c>Candidate</c>, <c>Difference</c>, its bootstrap interval from <c>Low</c> to
    /// <c>High</c>, and a two-sided <c>PValue</c> by approximate randomisation.
    /// </summary>
    /// <param name="baseline">The rows with one system's predictions.</param>
    /// <param name="candidate">The same rows with the other's.</param>
    /// <param name="evaluate">Scores some rows, as in <c>rows => ml.SequenceTagging().Evaluate(rows)</c>.</param>
    /// <param name="options">The level, the resampling, and any groups of rows.</param>
    public static DataFrame Compare(
        IDataView baseline, IDataView candidate, Func<IDataView, IMetrics> evaluate, ComparisonOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        var comparison = new SystemComparison(evaluate, evaluate, options ?? new ComparisonOptions());
        comparison.Add(baseline, candidate);
        return comparison.ToDataFrame();
    }

    /// <summary>
    /// Cross-validates each setting. There is a row for each, with the setting, and then each score's mean over the
    /// folds and its deviation, as in <c>F1</c> and <c>F1Deviation</c>.
    /// </summary>
    /// <param name="settings">
    /// Plain values; or objects such as <c>new { L2 = 1f, Window = 2 }</c>, whose properties become columns.
    /// </param>
    /// <param name="crossValidate">Cross-validates the pipeline of one setting.</param>
    public static DataFrame Sweep<TSetting, TMetrics>(
        IEnumerable<TSetting> settings, Func<TSetting, CrossValidationResults<TMetrics>> crossValidate)
        where TMetrics : IMetrics
    {
        ArgumentNullException.ThrowIfNull(crossValidate);
        var list = settings.ToList();
        ArgumentOutOfRangeException.ThrowIfZero(list.Count, nameof(settings));

        // Only the scores are kept, so that each setting's models can be collected.
        var folds = list.ConvertAll(setting =>
            crossValidate(setting).Folds.Select(fold => fold.Metrics.Scores).ToList());
        List<DataFrameColumn> columns = [.. SettingColumns(list)];
        foreach (var (index, score) in folds[0][0].Index())
        {
            var values = folds.ConvertAll(scores => scores.Select(fold => fold[index].Value));
            columns.Add(new DoubleDataFrameColumn(score.Key, values.Select(FoldStatistics.Mean)));
            columns.Add(new DoubleDataFrameColumn($"{score.Key}Deviation", values.Select(FoldStatistics.Deviation)));
        }

        return new DataFrame(columns);
    }

    /// <summary>
    /// How much a pipeline's last CRF leans on each of its columns. There is a row for each, the most important first,
    /// with its number of <c>Weights</c> and how far each score falls, as in <c>F1Drop</c>, when the column's tokens
    /// are shuffled among all positions. Columns that say the same thing hide one another's worth.
    /// </summary>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="data">Labelled rows that it was not trained on.</param>
    /// <param name="evaluate">Scores some rows, as in <c>rows => ml.SequenceTagging().Evaluate(rows)</c>.</param>
    /// <param name="numberOfShuffles">The falls are means over this many. The same data gives the same figures.</param>
    public static DataFrame ColumnImportance(
        ITransformer model, IDataView data, Func<IDataView, IMetrics> evaluate, int numberOfShuffles = 3)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(evaluate);
        ArgumentOutOfRangeException.ThrowIfLessThan(numberOfShuffles, 1);
        return CrfInspection.ColumnImportance(model, data, evaluate, numberOfShuffles);
    }

    /// <summary>
    /// The weights of a pipeline's last CRF, the heaviest first: <c>Feature</c> as in <c>Chars[-2]=名</c>,
    /// <c>PreviousLabel</c> for a transition, <c>Label</c> and <c>Weight</c>.
    /// </summary>
    /// <param name="model">The fitted pipeline.</param>
    public static DataFrame Weights(ITransformer model) => CrfInspection.WeightFrame(model);

    /// <summary>A column for each item of a tuple or property of an object; one in all for a plain value.</summary>
    private static IEnumerable<DataFrameColumn> SettingColumns<TSetting>(List<TSetting> settings)
    {
        var type = typeof(TSetting);
        if (settings[0] is ITuple tuple)
        {
            return Enumerable.Range(0, tuple.Length)
                .Select(item => Column($"Setting{item + 1}", settings.Select(setting => ((ITuple)setting!)[item])));
        }

        var properties = type.GetProperties();
        if (settings[0] is null or IConvertible or System.Collections.IEnumerable || properties.Length == 0)
        {
            return [Column("Setting", settings.Cast<object?>())];
        }

        return properties.Select(property =>
            Column(property.Name, settings.Select(setting => property.GetValue(setting))));
    }

    private static DataFrameColumn Column(string name, IEnumerable<object?> settings)
    {
        var values = settings.ToList();
        if (values.TrueForAll(value => value is int))
        {
            return new Int32DataFrameColumn(name, values.Cast<int>());
        }

        // By way of text, so that 0.1f does not become 0.10000000149.
        var texts = values.Select(Describe);
        return values.TrueForAll(value => value is float or double)
            ? new DoubleDataFrameColumn(name, texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)))
            : new StringDataFrameColumn(name, texts);
    }

    private static string Describe(object? value) => value is System.Collections.IEnumerable items and not string
        ? string.Join(' ', items.Cast<object?>().Select(Describe))
        : string.Create(CultureInfo.InvariantCulture, $"{value}");
}
