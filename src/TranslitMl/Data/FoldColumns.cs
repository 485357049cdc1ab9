using System.Reflection;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Interop;

namespace TranslitMl.Data;

/// <summary>
/// Reads a fold's column as one of the whole table. Each fold's steps were fitted to other rows, so the same value may
/// have another key in each.
/// </summary>
internal static class FoldColumns
{
    private static readonly MethodInfo GetGetter = typeof(DataViewRow).GetMethod(nameof(DataViewRow.GetGetter))!;

    /// <summary>
    /// A getter of <paramref name="source"/> whose values mean what those of <paramref name="target"/> do.
    /// </summary>
    /// <exception cref="ArgumentException">There is no way to translate them.</exception>
    public static Delegate Getter(DataViewRow row, DataViewSchema.Column source, DataViewSchema.Column target)
    {
        var sourceValues = Keys.ValueNames(source) ?? [];
        var targetValues = Keys.ValueNames(target) ?? [];
        var areEncodedAlike = source.Type.Equals(target.Type)
            && sourceValues.SequenceEqual(targetValues)
            && SlotNames(source).SequenceEqual(SlotNames(target));
        if (areEncodedAlike)
        {
            return (Delegate)GetGetter.MakeGenericMethod(source.Type.RawType).Invoke(row, [source])!;
        }

        if (targetValues.Length == 0 || ColumnType.ItemOf(target.Type).RawType != typeof(uint))
        {
            throw new ArgumentException(
                $"Column '{source.Name}' is encoded differently in each fold. "
                + "Make it before the cross-fitted steps, or with the learner.");
        }

        // For each of the source's keys, the target's key of the same value. Keys count from 1.
        var targetKeys = targetValues.Index().ToLookup(value => value.Item, value => (uint)value.Index + 1);
        uint[] renumbered =
            [Keys.Missing, .. sourceValues.Select(value => targetKeys[value].FirstOrDefault(Keys.Missing))];
        if (source.Type is VectorDataViewType)
        {
            return Keys.Map<uint, uint>(Keys.VectorGetter(row, source), key => renumbered[key]);
        }

        var getKey = Keys.Getter(row, source);
        return new ValueGetter<uint>((ref uint key) =>
        {
            getKey(ref key);
            key = renumbered[key];
        });
    }

    private static IEnumerable<string> SlotNames(DataViewSchema.Column column)
    {
        VBuffer<ReadOnlyMemory<char>> names = default;
        if (column.HasSlotNames())
        {
            column.GetSlotNames(ref names);
        }

        return names.DenseValues().Select(name => name.ToString());
    }
}
