using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>What a step needs to know of a column, whether from real data or from the shape that precedes it.</summary>
/// <param name="IsVector">Whether a row holds a vector.</param>
/// <param name="IsKey">Whether the items are keys.</param>
/// <param name="ValueType">The items' type; for keys, the type of their values, or null if they have none.</param>
internal sealed record ColumnType(bool IsVector, bool IsKey, DataViewType? ValueType)
{
    public ColumnKinds Kinds => KindOfValues | (IsKey && IsVector ? ColumnKinds.KeyVector : ColumnKinds.None);

    /// <summary>The kind of the column once any keys are read as their values.</summary>
    public ColumnKinds KindOfValues => ValueType switch
    {
        TextDataViewType => IsVector ? ColumnKinds.TextVector : ColumnKinds.Text,
        BooleanDataViewType => IsVector ? ColumnKinds.BooleanVector : ColumnKinds.Boolean,
        _ when ValueType == NumberDataViewType.Int32 => IsVector ? ColumnKinds.Int32Vector : ColumnKinds.Int32,
        _ when ValueType == NumberDataViewType.Single => IsVector ? ColumnKinds.SingleVector : ColumnKinds.Single,
        _ => ColumnKinds.None,
    };

    public static ColumnType Of(DataViewSchema.Column column)
    {
        var isVector = column.Type is VectorDataViewType;
        var item = ItemOf(column.Type);
        if (item is not KeyDataViewType)
        {
            return new ColumnType(isVector, IsKey: false, item);
        }

        var values = column.Annotations.Schema.GetColumnOrNull(Annotations.KeyValues);
        return new ColumnType(isVector, IsKey: true, (values?.Type as VectorDataViewType)?.ItemType);
    }

    public static ColumnType Of(SchemaShape.Column column)
    {
        var isVector = column.Kind != SchemaShape.Column.VectorKind.Scalar;
        var values = column.Annotations.FirstOrDefault(annotation => annotation.Name == Annotations.KeyValues);

        // ConvertType declares plain numbers where it gives narrower keys, but it keeps their values.
        var hasKeyValues = values.Name is not null && KeyDataViewType.IsValidDataType(column.ItemType.RawType);
        var isKey = column.IsKey || hasKeyValues;
        return new ColumnType(isVector, isKey, isKey ? values.ItemType : column.ItemType);
    }

    public static DataViewType ItemOf(DataViewType type) => type is VectorDataViewType vector ? vector.ItemType : type;

    public override string ToString()
    {
        var item = IsKey ? "Key" : $"{ValueType}";
        return IsVector ? $"a vector of {item}" : item;
    }
}
