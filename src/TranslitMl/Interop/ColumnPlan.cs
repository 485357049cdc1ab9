using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>A column that a step reads.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Kinds">The types it may have.</param>
/// <param name="OnlyFor">The one output that needs it, so that it is not computed for the others.</param>
internal sealed record InputColumn(string Name, ColumnKinds Kinds, string? OnlyFor = null)
{
    /// <summary>Whether the step also works without the column.</summary>
    public bool IsOptional { get; init; }

    /// <summary>
    /// An annotation that makes the column unusable, and the words that follow its name in the error.
    /// </summary>
    public (string Annotation, string Cause)? Refuses { get; init; }
}

/// <summary>
/// What a step reads and what it adds. An estimator and its transformer derive their schemas from it.
/// </summary>
internal sealed record ColumnPlan(IReadOnlyList<InputColumn> Inputs, IReadOnlyList<OutputColumn> Outputs)
{
    /// <summary>Set for steps that prepare labels: once fitted, they let unlabelled data through unchanged.</summary>
    public bool SkipsUnlabelledData { get; init; }

    public static ColumnKinds KindOf(DataViewType type) =>
        new ColumnType(type is VectorDataViewType, IsKey: false, ColumnType.ItemOf(type)).Kinds;

    public bool Skips(DataViewSchema schema) =>
        SkipsUnlabelledData && Inputs.Any(input => !input.IsOptional && schema.GetColumnOrNull(input.Name) is null);

    public void Check(DataViewSchema schema)
    {
        foreach (var input in Inputs)
        {
            var found = schema.GetColumnOrNull(input.Name);
            Check(input, found is { } column ? ColumnType.Of(column) : null);
            CheckAnnotation(input, annotation => found?.Has(annotation) == true);
        }
    }

    public SchemaShape Apply(SchemaShape inputSchema)
    {
        var columns = inputSchema.ToDictionary(column => column.Name);
        foreach (var input in Inputs)
        {
            var isFound = columns.TryGetValue(input.Name, out var column);
            Check(input, isFound ? ColumnType.Of(column) : null);
            CheckAnnotation(input, annotation => isFound && column.Has(annotation));
        }

        foreach (var output in Outputs)
        {
            columns[output.Name] = output.ToShape();
        }

        return new SchemaShape(columns.Values);
    }

    private static void Check(InputColumn input, ColumnType? found)
    {
        var fits = found is null ? input.IsOptional : (found.Kinds & input.Kinds) != ColumnKinds.None;
        if (fits)
        {
            return;
        }

        var wanted = Enum.GetValues<ColumnKinds>()
            .Where(kind => int.IsPow2((int)kind) && input.Kinds.HasFlag(kind))
            .Select(Describe);
        var actual = found is null ? "the data has no such column" : $"it is {found}";
        throw new ArgumentException($"Column '{input.Name}' must be {string.Join(" or ", wanted)}, but {actual}.");
    }

    private static void CheckAnnotation(InputColumn input, Func<string, bool> hasAnnotation)
    {
        if (input.Refuses is var (annotation, cause) && hasAnnotation(annotation))
        {
            throw new ArgumentException($"Column '{input.Name}' {cause}.");
        }
    }

    private static string Describe(ColumnKinds kind)
    {
        const string Vector = "Vector";
        var name = kind.ToString();
        return name.EndsWith(Vector, StringComparison.Ordinal) ? $"a vector of {name[..^Vector.Length]}" : name;
    }
}
