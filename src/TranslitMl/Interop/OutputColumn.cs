using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;
using VectorKind = Microsoft.ML.SchemaShape.Column.VectorKind;

namespace TranslitMl.Interop;

/// <summary>A column that a step adds.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Its type.</param>
/// <param name="KeyValues">For keys, their values, written as text.</param>
internal sealed record OutputColumn(string Name, DataViewType Type, IReadOnlyList<string>? KeyValues = null)
{
    /// <summary>The type that <see cref="KeyValues"/> are given as.</summary>
    public PrimitiveDataViewType KeyValueType { get; init; } = TextDataViewType.Instance;

    /// <summary>Names from <see cref="Annotations"/>.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public static OutputColumn Text(string name) => new(name, TextDataViewType.Instance);

    public static OutputColumn Single(string name) => new(name, NumberDataViewType.Single);

    public static OutputColumn TextVector(string name) => Vector(name, TextDataViewType.Instance);

    public static OutputColumn Int32Vector(string name) => Vector(name, NumberDataViewType.Int32);

    public static OutputColumn SingleVector(string name) => Vector(name, NumberDataViewType.Single);

    public static OutputColumn Vector(string name, PrimitiveDataViewType item) =>
        new(name, new VectorDataViewType(item));

    public static OutputColumn KeyVector(string name, IReadOnlyList<string> values) =>
        Vector(name, new KeyDataViewType(typeof(uint), Math.Max(1, values.Count))) with { KeyValues = values };

    public OutputColumn Noting(params string[] notes) => this with { Notes = [.. Notes, .. notes] };

    /// <summary>The column as an estimator declares it.</summary>
    public SchemaShape.Column ToShape()
    {
        var kind = Type is VectorDataViewType ? VectorKind.VariableVector : VectorKind.Scalar;
        var item = ColumnType.ItemOf(Type);
        var isKey = item is KeyDataViewType;
        var annotations = Notes
            .Select(note => new SchemaShape.Column(note, VectorKind.Scalar, NumberDataViewType.Int32, isKey: false))
            .ToList();
        if (isKey)
        {
            annotations.Add(new(Annotations.KeyValues, VectorKind.Vector, KeyValueType, isKey: false));
        }

        return new(Name, kind, isKey ? NumberDataViewType.UInt32 : item, isKey, new SchemaShape(annotations));
    }

    /// <summary>The column as a transformer adds it.</summary>
    /// <param name="textNumber">The value of <see cref="Annotations.TextNumber"/>.</param>
    public DataViewSchema.DetachedColumn Detach(int textNumber)
    {
        var annotations = new DataViewSchema.Annotations.Builder();
        foreach (var note in Notes)
        {
            var value = note == Annotations.TextNumber ? textNumber : 1;
            annotations.Add(note, NumberDataViewType.Int32, (ref int destination) => destination = value);
        }

        if (KeyValues is { } names)
        {
            AddKeyValues(annotations, names);
        }

        return new DataViewSchema.DetachedColumn(Name, Type, annotations.ToAnnotations());
    }

    private void AddKeyValues(DataViewSchema.Annotations.Builder annotations, IReadOnlyList<string> names)
    {
        switch (System.Type.GetTypeCode(KeyValueType.RawType))
        {
            case TypeCode.Int32:
                Add(name => int.Parse(name, CultureInfo.InvariantCulture));
                break;
            case TypeCode.Int64:
                Add(name => long.Parse(name, CultureInfo.InvariantCulture));
                break;
            case TypeCode.Single:
                Add(name => float.Parse(name, CultureInfo.InvariantCulture));
                break;
            case TypeCode.Double:
                Add(name => double.Parse(name, CultureInfo.InvariantCulture));
                break;
            case TypeCode.Boolean:
                Add(bool.Parse);
                break;
            default:
                Add(name => name.AsMemory());
                break;
        }

        void Add<T>(Func<string, T> parse)
        {
            var values = new VBuffer<T>(names.Count, [.. names.Select(parse)]);
            var type = new VectorDataViewType(KeyValueType, names.Count);
            annotations.Add(Annotations.KeyValues, type, (ref VBuffer<T> destination) =>
                values.CopyTo(ref destination));
        }
    }
}
