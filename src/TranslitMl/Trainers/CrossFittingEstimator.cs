using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;
using Microsoft.ML.Transforms.Text;
using TranslitMl.Data;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>
/// Stacks a learner on features that are themselves learned from the labels. The learner sees each row with features
/// that were fitted without that row's fold, so it trusts them only as far as they carry over to new text.
/// The result uses features fitted on everything. Dictionaries, such as <c>MapValueToKey</c>'s, are fitted once, so a
/// key or slot means the same in every fold.
/// </summary>
/// <typeparam name="TLast">What the learner gives.</typeparam>
public sealed class CrossFittingEstimator<TLast> : IEstimator<TransformerChain<TLast>>, IFoldAware
    where TLast : class, ITransformer
{
    private readonly IEstimator<ITransformer> _features;
    private readonly IEstimator<TLast> _learner;
    private readonly int _folds;
    private readonly string? _groupColumn;
    private readonly Func<IDataView, IDataView>? _augment;

    internal CrossFittingEstimator(
        IEstimator<ITransformer> features,
        IEstimator<TLast> learner,
        int folds,
        string? groupColumn,
        Func<IDataView, IDataView>? augment)
    {
        ArgumentNullException.ThrowIfNull(features);
        ArgumentNullException.ThrowIfNull(learner);
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        _features = features;
        _learner = learner;
        _folds = folds;
        _groupColumn = groupColumn;
        _augment = augment;
    }

    int IFoldAware.MostFitsAtOnce =>
        Math.Min(IFoldAware.MostFitsAtOnceOf(_features), IFoldAware.MostFitsAtOnceOf(_learner));

    /// <inheritdoc />
    public TransformerChain<TLast> Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        GetOutputSchema(Shapes.Of(input.Schema));
        var rows = RowTable.From(input);
        var features = _features.Fit(rows);
        return new TransformerChain<TLast>(features, _learner.Fit(HoldOut(rows, features)));
    }

    /// <inheritdoc />
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) =>
        _learner.GetOutputSchema(_features.GetOutputSchema(inputSchema));

    /// <summary>
    /// Fits an estimator to a fold, but keeps the dictionaries that it has learned from all the rows.
    /// </summary>
    private static ITransformer Refit(IEstimator<ITransformer> estimator, ITransformer fitted, IDataView rows)
    {
        if (estimator is ValueToKeyMappingEstimator or OneHotEncodingEstimator
            or NgramExtractingEstimator or WordBagEstimator or TextFeaturizingEstimator)
        {
            return fitted;
        }

        if (Chains.EstimatorsOf(estimator) is not { } estimators)
        {
            return estimator.Fit(rows);
        }

        List<ITransformer> steps = [];
        foreach (var (step, fittedStep) in estimators.Zip((IEnumerable<ITransformer>)fitted))
        {
            steps.Add(Refit(step, fittedStep, rows));
            rows = steps[^1].Transform(rows);
        }

        return Chains.Of(steps);
    }

    /// <summary>Every row, with the features of the folds that it is not in.</summary>
    private IDataView HoldOut(RowTable rows, ITransformer features)
    {
        // A single row cannot be cut at all.
        var whole = features.Transform(Augment(rows));
        if (rows.Count < 2)
        {
            return whole;
        }

        // Data with too few groups, or none, is cut by row.
        var hasGroups = _groupColumn is not null
            && rows.Schema.GetColumnOrNull(_groupColumn) is not null
            && Folds.GroupRows(rows, _groupColumn).Count >= _folds;
        var folds = Folds.Split(rows, Math.Min(_folds, rows.Count), hasGroups ? _groupColumn : null);
        var parts = folds.Select(fold => Refit(_features, features, fold.Training).Transform(Augment(fold.HeldOut)));
        return RowTable.Join(whole.Schema, parts);
    }

    private IDataView Augment(IDataView rows) => _augment is null ? rows : _augment(rows);
}
