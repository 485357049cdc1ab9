using System.Globalization;
using System.Numerics;
using System.Reflection;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>Reads ML.NET's keys, of any width. Key 0 is missing, and key k stands for value k - 1.</summary>
internal static class Keys
{
    public const uint Missing = 0;

    public static bool AreIn(DataViewSchema.Column column) => ColumnType.ItemOf(column.Type) is KeyDataViewType;

    public static T[] Values<T>(DataViewSchema.Column column)
    {
        VBuffer<T> values = default;
        column.Annotations.GetValue(Annotations.KeyValues, ref values);
        return [.. values.DenseValues()];
    }

    /// <summary>The keys' values as text, whatever their type; null if the keys have no values.</summary>
    public static string[]? ValueNames(DataViewSchema.Column column)
    {
        if (!AreIn(column) || ColumnType.Of(column).ValueType is not { } type)
        {
            return null;
        }

        var method = typeof(Keys).GetMethod(nameof(NamesOf), BindingFlags.NonPublic | BindingFlags.Static)!;
        return (string[])method.MakeGenericMethod(type.RawType).Invoke(null, [column])!;
    }

    /// <summary>A getter of a column of single keys.</summary>
    public static ValueGetter<uint> Getter(DataViewRow row, DataViewSchema.Column column) =>
        Type.GetTypeCode(column.Type.RawType) switch
        {
            TypeCode.Byte => Widen(row.GetGetter<byte>(column)),
            TypeCode.UInt16 => Widen(row.GetGetter<ushort>(column)),
            TypeCode.UInt64 => Widen(row.GetGetter<ulong>(column)),
            _ => row.GetGetter<uint>(column),
        };

    /// <summary>A getter of a column of vectors of keys.</summary>
    public static ValueGetter<VBuffer<uint>> VectorGetter(DataViewRow row, DataViewSchema.Column column) =>
        Type.GetTypeCode(ColumnType.ItemOf(column.Type).RawType) switch
        {
            TypeCode.Byte => Map<byte, uint>(row.GetGetter<VBuffer<byte>>(column), key => key),
            TypeCode.UInt16 => Map<ushort, uint>(row.GetGetter<VBuffer<ushort>>(column), key => key),
            TypeCode.UInt64 => Map<ulong, uint>(row.GetGetter<VBuffer<ulong>>(column), key => checked((uint)key)),
            _ => row.GetGetter<VBuffer<uint>>(column),
        };

    /// <summary>A getter that converts each item of another's vectors.</summary>
    public static ValueGetter<VBuffer<TTo>> Map<TFrom, TTo>(
        ValueGetter<VBuffer<TFrom>> getter, Func<TFrom, TTo> convert)
    {
        VBuffer<TFrom> source = default;
        return (ref VBuffer<TTo> destination) =>
        {
            getter(ref source);
            var editor = VBufferEditor.Create(ref destination, source.Length, keepOldOnResize: false);
            for (var index = 0; index < source.Length; index++)
            {
                editor.Values[index] = convert(source.GetItemOrDefault(index));
            }

            destination = editor.Commit();
        };
    }

    private static ValueGetter<uint> Widen<T>(ValueGetter<T> getter)
        where T : struct, IBinaryInteger<T>
    {
        return (ref uint destination) =>
        {
            T key = default;
            getter(ref key);
            destination = uint.CreateChecked(key);
        };
    }

    private static string[] NamesOf<T>(DataViewSchema.Column column) =>
        Array.ConvertAll(Values<T>(column), value => string.Create(CultureInfo.InvariantCulture, $"{value}"));
}
