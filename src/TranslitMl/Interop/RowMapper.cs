using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>Binds a transformer's <see cref="ColumnPlan"/> to one input schema, in the form that ML.NET's cursors use.</summary>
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
        return _plan.Inputs
            .Where(input => input.OnlyFor is null ? active.Count > 0 : active.Contains(input.OnlyFor))
            .Select(input => _schema[input.Name].Index)
            .ToHashSet()
            .Contains;
    }

    public Delegate?[] CreateGetters(DataViewRow input, Func<int, bool> activeOutput, out Action? disposer)
    {
        disposer = null;
        return Enumerable.Range(0, _plan.Outputs.Count).Any(activeOutput)
            ? [.. _transformer.CreateGetters(new InputRow(input)).Select((getter, index) => activeOutput(index) ? getter : null)]
            : new Delegate?[_plan.Outputs.Count];
    }

    public DataViewSchema.DetachedColumn[] GetOutputColumns() => [.. _plan.Outputs.Select(Detach)];

    public ITransformer GetTransformer() => _transformer;

    public void Save(ModelSaveContext ctx) => ((ICanSaveModel)_transformer).Save(ctx);

    private static DataViewSchema.DetachedColumn Detach(OutputColumn output)
    {
        var annotations = new DataViewSchema.Annotations.Builder();
        if (output.KeyValues is { } names)
        {
            var values = new VBuffer<ReadOnlyMemory<char>>(names.Count, [.. names.Select(name => name.AsMemory())]);
            annotations.Add(
                "KeyValues",
                new VectorDataViewType(TextDataViewType.Instance, names.Count),
                (ref VBuffer<ReadOnlyMemory<char>> destination) => values.CopyTo(ref destination));
        }

        return new DataViewSchema.DetachedColumn(output.Name, output.Type, annotations.ToAnnotations());
    }
}
