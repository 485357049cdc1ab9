using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>
/// Binds a transformer's <see cref="ColumnPlan"/> to one input schema, in the form that ML.NET's cursors use.
/// </summary>
internal sealed class RowMapper : IRowMapper
{
    private readonly ColumnTransformer _transformer;
    private readonly DataViewSchema _schema;
    private readonly ColumnPlan _plan;

    public RowMapper(ColumnTransformer transformer, DataViewSchema schema)
    {
        _transformer = transformer;
        _schema = schema;
        _plan = transformer.Plan.Skips(schema) ? new ColumnPlan([], []) : transformer.Plan;
        _plan.Check(schema);
    }

    public Func<int, bool> GetDependencies(Func<int, bool> activeOutput)
    {
        var active = _plan.Outputs.Where((_, index) => activeOutput(index)).Select(output => output.Name).ToHashSet();
        var needed = _plan.Inputs
            .Where(input => input.OnlyFor is null ? active.Count > 0 : active.Contains(input.OnlyFor))
            .Select(input => input.Name);
        var indexes = Rows.ColumnsToRead(_schema, needed).Select(column => column.Index).ToHashSet();
        return indexes.Contains;
    }

    public Delegate?[] CreateGetters(DataViewRow input, Func<int, bool> activeOutput, out Action? disposer)
    {
        disposer = null;
        if (!Enumerable.Range(0, _plan.Outputs.Count).Any(activeOutput))
        {
            return new Delegate?[_plan.Outputs.Count];
        }

        var getters = _transformer.CreateGetters(new InputRow(input));
        return [.. getters.Select((getter, index) => activeOutput(index) ? getter : null)];
    }

    public DataViewSchema.DetachedColumn[] GetOutputColumns()
    {
        // Offsets among the outputs count in the last column named Text, which may be one of the outputs.
        var texts = _schema.Count(column => column.Name == ColumnNames.Text)
            + _plan.Outputs.Count(output => output.Name == ColumnNames.Text);
        return [.. _plan.Outputs.Select(output => output.Detach(textNumber: texts - 1))];
    }

    public ITransformer GetTransformer() => _transformer;

    public void Save(ModelSaveContext ctx) => ((ICanSaveModel)_transformer).Save(ctx);
}
