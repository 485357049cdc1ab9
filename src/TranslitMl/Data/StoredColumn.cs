using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Data;

/// <summary>One column of a <see cref="RowTable"/>.</summary>
internal abstract class StoredColumn
{
    /// <summary>An empty column of this type.</summary>
    public static StoredColumn Of(DataViewType type)
    {
        var columnType = type is VectorDataViewType vector
            ? typeof(Vectors<>).MakeGenericType(vector.ItemType.RawType)
            : typeof(Values<>).MakeGenericType(type.RawType);
        return (StoredColumn)Activator.CreateInstance(columnType)!;
    }

    public static StoredColumn Of<T>(DataViewType type, IEnumerable<T> values)
    {
        var column = (Values<T>)Of(type);
        column.Items.AddRange(values);
        return column;
    }

    /// <summary>An action that stores what a cursor's getter gives.</summary>
    public abstract Action Appender(Delegate source);

    /// <summary>A cursor's getter of the stored values.</summary>
    public abstract Delegate Getter(Func<int> currentRow);

    /// <summary>A new column of these rows, in this order.</summary>
    public abstract StoredColumn Select(int[] rows);

    /// <summary>Each row's value as text. A vector's items are joined by tabs.</summary>
    public abstract IEnumerable<string> Describe();

    /// <summary>
    /// Deals a vector column's tokens, of <paramref name="width"/> items each, out to the rows at random.
    /// </summary>
    public virtual StoredColumn Shuffle(int width, Random random) =>
        throw new InvalidOperationException("Only vectors have tokens.");

    private class Values<T> : StoredColumn
    {
        public List<T> Items { get; private set; } = [];

        public override Action Appender(Delegate source)
        {
            var getter = (ValueGetter<T>)source;
            return () =>
            {
                T value = default!;
                getter(ref value);
                Items.Add(value);
            };
        }

        public override Delegate Getter(Func<int> currentRow) =>
            new ValueGetter<T>((ref T value) => value = Items[currentRow()]);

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

        public override StoredColumn Shuffle(int width, Random random)
        {
            var tokens = Items.SelectMany(item => item.DenseValues()).Chunk(width).ToArray();
            random.Shuffle(tokens);
            T[] values = [.. tokens.SelectMany(token => token)];
            var shuffled = new Vectors<T>();
            var next = 0;
            foreach (var item in Items)
            {
                shuffled.Items.Add(new VBuffer<T>(item.Length, values[next..(next + item.Length)]));
                next += item.Length;
            }

            return shuffled;
        }
    }
}
