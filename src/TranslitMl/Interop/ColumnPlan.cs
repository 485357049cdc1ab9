using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>The column types that a step can accept.</summary>
[Flags]
internal enum ColumnKinds
{
    None = 0,
    Text = 1,
    TextVector = 2,
    Int32Vector = 4,
    KeyVector = 8,
    SingleVector = 16,
    Tokens = TextVector | Int32Vector | KeyVector,
}

/// <param name="Name">The column's name.</param>
/// <param name="Kinds">The types it may have.</param>
/// <param name="OnlyFor">The one output that needs it, so that it is not computed for the others.</param>
internal sealed record InputColumn(string Name, ColumnKinds Kinds, string? OnlyFor = null);

internal sealed record OutputColumn(string Name, DataViewType Type, IReadOnlyList<string>? KeyValues = null)
{
    public static OutputColumn Text(string name) => new(name, TextDataViewType.Instance);

    public static OutputColumn Single(string name) => new(name, NumberDataViewType.Single);

    public static OutputColumn TextVector(string name) => new(name, new VectorDataViewType(TextDataViewType.Instance));

    public static OutputColumn Int32Vector(string name) => new(name, new VectorDataViewType(NumberDataViewType.Int32));

    public static OutputColumn SingleVector(string name) => new(name, new VectorDataViewType(NumberDataViewType.Single));

    public static OutputColumn KeyVector(string name, IReadOnlyList<string> values) =>
        new(name, new VectorDataViewType(new KeyDataViewType(typeof(uint), Math.Max(1, values.Count))), values);
}

/// <summary>What a step reads and what it adds. An estimator and its transformer derive their schemas from the same plan.</summary>
internal sealed record ColumnPlan(IReadOnlyList<InputColumn> Inputs, IReadOnlyList<OutputColumn> Outputs)
{
    /// <summary>Set for steps that prepare labels: once fitted, they let unlabelled data through unchanged.</summary>
    public bool SkipsUnlabelledData { get; init; }

    public static ColumnKinds KindOf(DataViewType type) =>
        KindOf(type is VectorDataViewType, type is VectorDataViewType vector ? vector.ItemType : type);

    public bool Skips(DataViewSchema schema) => SkipsUnlabelledData && Inputs.Any(input => schema.GetColumnOrNull(input.Name) is null);

    public void Check(DataViewSchema schema)
    {
        foreach (var input in Inputs)
        {
            var type = schema.GetColumnOrNull(input.Name)?.Type;
            Check(input, type is null ? ColumnKinds.None : KindOf(type), type?.ToString());
        }
    }

    public SchemaShape Apply(SchemaShape inputSchema)
    {
        var columns = inputSchema.ToDictionary(column => column.Name);
        foreach (var input in Inputs)
        {
            if (!columns.TryGetValue(input.Name, out var column))
            {
                Check(input, ColumnKinds.None, found: null);
            }

            var isVector = column.Kind != SchemaShape.Column.VectorKind.Scalar;
            var item = column.IsKey ? new KeyDataViewType(column.ItemType.RawType, 1) : column.ItemType;
            Check(input, KindOf(isVector, item), $"{(isVector ? "a vector of " : "")}{(column.IsKey ? "Key" : item)}");
        }

        foreach (var output in Outputs)
        {
            columns[output.Name] = ShapeOf(output);
        }

        return new SchemaShape(columns.Values);
    }

    private static ColumnKinds KindOf(bool isVector, DataViewType item) => (isVector, item) switch
    {
        (false, TextDataViewType) => ColumnKinds.Text,
        (true, TextDataViewType) => ColumnKinds.TextVector,
        (true, KeyDataViewType) when item.RawType == typeof(uint) => ColumnKinds.KeyVector,
        (true, NumberDataViewType) when item.RawType == typeof(int) => ColumnKinds.Int32Vector,
        (true, NumberDataViewType) when item.RawType == typeof(float) => ColumnKinds.SingleVector,
        _ => ColumnKinds.None,
    };

    private static void Check(InputColumn input, ColumnKinds kind, string? found)
    {
        if ((kind & input.Kinds) == ColumnKinds.None)
        {
            var wanted = Enum.GetValues<ColumnKinds>()
                .Where(one => int.IsPow2((int)one) && input.Kinds.HasFlag(one))
                .Select(one => one == ColumnKinds.Text ? "Text" : $"a vector of {one.ToString()[..^"Vector".Length]}");
            throw new ArgumentException(
                $"Column '{input.Name}' must be {string.Join(" or ", wanted)}, but {(found is null ? "the data has no such column" : $"it is {found}")}.");
        }
    }

    private static SchemaShape.Column ShapeOf(OutputColumn output)
    {
        var (kind, item) = output.Type is VectorDataViewType vector
            ? (SchemaShape.Column.VectorKind.VariableVector, vector.ItemType)
            : (SchemaShape.Column.VectorKind.Scalar, output.Type);
        if (item is not KeyDataViewType)
        {
            return new SchemaShape.Column(output.Name, kind, item, isKey: false);
        }

        var keyValues = new SchemaShape.Column("KeyValues", SchemaShape.Column.VectorKind.Vector, TextDataViewType.Instance, isKey: false);
        return new SchemaShape.Column(output.Name, kind, NumberDataViewType.UInt32, isKey: true, new SchemaShape([keyValues]));
    }
}
