using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>Finds what a fitted pipeline needs in order to predict, as against what it needed to be trained.</summary>
internal static class PredictionSteps
{
    public static DataViewSchema TextOnly { get; } = Schema((ColumnNames.Text, TextDataViewType.Instance));

    private static DataViewSchema Labelled { get; } = Schema(
        (ColumnNames.Text, TextDataViewType.Instance),
        (ColumnNames.Work, TextDataViewType.Instance),
        (ColumnNames.SpanStarts, new VectorDataViewType(NumberDataViewType.Int32)),
        (ColumnNames.SpanEnds, new VectorDataViewType(NumberDataViewType.Int32)),
        (ColumnNames.SpanTypes, new VectorDataViewType(TextDataViewType.Instance)),
        (ColumnNames.Label, new VectorDataViewType(TextDataViewType.Instance)));

    /// <summary>
    /// The model without the steps that only handle labels, such as <c>MapValueToKey("Label")</c>, so that it takes
    /// plain text. If <paramref name="outputs"/> need more than the text, it is the model as it is.
    /// </summary>
    public static ITransformer ForText(ITransformer model, IEnumerable<string> outputs)
    {
        if (ModelFile.Steps(model).All(step => step is ColumnTransformer) || !DependOnTextAlone(model, outputs))
        {
            return model;
        }

        List<ITransformer> steps = [];
        var schema = TextOnly;
        foreach (var step in ModelFile.Steps(model))
        {
            if (TryBind(step, schema) is { } bound)
            {
                steps.Add(step);
                schema = bound;
            }
        }

        return Chains.Of(steps);
    }

    /// <summary>
    /// Those columns of the training data without which the model would fail, or would predict otherwise.
    /// </summary>
    public static DataViewSchema NeededColumns(ITransformer model, DataViewSchema training)
    {
        var plans = ModelFile.Steps(model).OfType<ColumnTransformer>().Select(step => step.Plan).ToList();
        var optional = plans.Where(plan => !plan.SkipsUnlabelledData)
            .SelectMany(plan => plan.Inputs)
            .Where(input => input.IsOptional)
            .Select(input => input.Name)
            .ToHashSet();

        // A pipeline that parsed its text out of a labelled column takes that text itself once it is fitted.
        var visible = training.Where(column => !column.IsHidden).ToList();
        if (training.GetColumnOrNull(ColumnNames.Text) is null && TryBind(model, Schema([])) is null)
        {
            visible.AddRange(TextOnly);
        }

        // Each column in turn is dropped if the model can do without it.
        var needed = visible.ToList();
        foreach (var column in visible.Where(column => !optional.Contains(column.Name)))
        {
            var others = needed.FindAll(other => other.Name != column.Name);
            if (TryBind(model, Schema(others)) is not null)
            {
                needed = others;
            }
        }

        return needed.Count == 0 ? training : Schema(needed);
    }

    private static bool DependOnTextAlone(ITransformer model, IEnumerable<string> outputs)
    {
        if (!model.IsRowToRowMapper || TryBind(model, Labelled) is not { } schema)
        {
            return false;
        }

        var mapper = model.GetRowToRowMapper(Labelled);
        var columns = outputs.Where(name => schema.GetColumnOrNull(name) is not null)
            .Select(name => mapper.OutputSchema[name]);
        return mapper.GetDependencies(columns).All(column => column.Name == ColumnNames.Text);
    }

    /// <summary>The output schema, or null if a column is missing. ML.NET has no way to ask but to try.</summary>
    private static DataViewSchema? TryBind(ITransformer step, DataViewSchema schema)
    {
        try
        {
            return step.GetOutputSchema(schema);
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    private static DataViewSchema Schema(List<DataViewSchema.Column> columns)
    {
        var builder = new DataViewSchema.Builder();
        builder.AddColumns(columns);
        return builder.ToSchema();
    }

    private static DataViewSchema Schema(
        (string Name, DataViewType Type) first, params (string Name, DataViewType Type)[] others)
    {
        var builder = new DataViewSchema.Builder();
        foreach (var (name, type) in others.Prepend(first))
        {
            builder.AddColumn(name, type);
        }

        return builder.ToSchema();
    }
}
