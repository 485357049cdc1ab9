using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Data;

namespace TranslitMl.Trainers;

/// <summary>
/// Stacks a learner on features that are themselves learned from the labels. The learner sees each row with features that were
/// fitted without that row's fold, so it trusts them only as far as they carry over to new text. The result uses features fitted on everything.
/// </summary>
/// <typeparam name="TLast">What the learner gives.</typeparam>
public sealed class CrossFittingEstimator<TLast> : IEstimator<TransformerChain<TLast>>
    where TLast : class, ITransformer
{
    private readonly IEstimator<ITransformer> _features;
    private readonly IEstimator<TLast> _learner;
    private readonly int _folds;
    private readonly string? _groupColumn;
    private readonly Func<IDataView, IDataView> _augment;

    internal CrossFittingEstimator(IEstimator<ITransformer> features, IEstimator<TLast> learner, int folds, string? groupColumn, Func<IDataView, IDataView> augment)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        (_features, _learner, _folds, _groupColumn, _augment) = (features, learner, folds, groupColumn, augment);
    }

    /// <inheritdoc />
    public TransformerChain<TLast> Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var rows = RowTable.From(input);
        var features = _features.Fit(rows);

        // Data with too few groups, or none, is cut by row; a single row cannot be cut at all.
        var groups = _groupColumn is not null && rows.Schema.GetColumnOrNull(_groupColumn) is not null ? Folds.GroupRows(rows, _groupColumn).Count : 0;
        var heldOut = rows.Count < 2
            ? features.Transform(_augment(rows))
            : RowTable.Join(Folds.Split(rows, Math.Min(_folds, rows.Count), groups >= _folds ? _groupColumn : null)
                .Select(fold => _features.Fit(fold.Training).Transform(_augment(fold.HeldOut))));
        return new TransformerChain<TLast>(features, _learner.Fit(heldOut));
    }

    /// <inheritdoc />
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => _learner.GetOutputSchema(_features.GetOutputSchema(inputSchema));
}
