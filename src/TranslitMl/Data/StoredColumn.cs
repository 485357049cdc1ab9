using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Data;

/// <summary>One column of a <see cref="RowTable"/>.</summary>
internal abstract class StoredColumn
{
    public static StoredColumn Of(DataViewType type) => (StoredColumn)Activator.CreateInstance(type is VectorDataViewType vector
        ? typeof(Vectors<>).MakeGenericType(vector.ItemType.RawType)
        : typeof(Values<>).MakeGenericType(type.RawType))!;

    /// <summary>An action that stores the cursor's current value.</summary>
    public abstract Action Appender(DataViewRow row, DataViewSchema.Column column);

    public abstract Delegate Getter(Func<int> currentRow);

    public abstract StoredColumn Select(int[] rows);

    public abstract IEnumerable<string> Describe();

    private class Values<T> : StoredColumn
    {
        protected List<T> Items { get; private set; } = [];

        public override Action Appender(DataViewRow row, DataViewSchema.Column column)
        {
            var getter = row.GetGetter<T>(column);
            return () =>
            {
                T value = default!;
                getter(ref value);
                Items.Add(value);
            };
        }

        public override Delegate Getter(Func<int> currentRow) => new ValueGetter<T>((ref T value) => value = Items[currentRow()]);

        public override StoredColumn Select(int[] rows)
        {
            var selected = (Values<T>)MemberwiseClone();
            selected.Items = [.. rows.Select(row => Items[row])];
            return selected;
        }

        public override IEnumerable<string> Describe() => Items.Select(item => $"{item}");
    }

    // A caller may write into the buffer it is given, so vectors are copied out.
    private sealed class Vectors<T> : Values<VBuffer<T>>
    {
        public override Delegate Getter(Func<int> currentRow) =>
            new ValueGetter<VBuffer<T>>((ref VBuffer<T> value) => Items[currentRow()].CopyTo(ref value));

        public override IEnumerable<string> Describe() => Items.Select(item => string.Join('\t', item.DenseValues()));
    }
}
