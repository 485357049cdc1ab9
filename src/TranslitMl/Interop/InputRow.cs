using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>
/// A cursor's current row: typed cells to read, and getters that compute once a row however many steps ask.
/// </summary>
internal sealed class InputRow(DataViewRow row)
{
    private readonly DataViewRow _innermost = Unwrap(row);
    private ValueGetter<DataViewRowId>? _getId;

    public DataViewSchema Schema => row.Schema;

    /// <summary>The row's place in its cursor, from 0.</summary>
    public long Position => _innermost.Position;

    /// <summary>
    /// The row's number in its source, from 1, for error messages. A parallel cursor sees only some rows,
    /// so the id tells it best.
    /// </summary>
    public long Number => (RowIds.NumberIn(Id) ?? row.Position) + 1;

    /// <summary>
    /// The row's place in the user's data, from 0. A row of a fold keeps the place that it had before.
    /// </summary>
    public long Origin => RowIds.OriginIn(Id) ?? row.Position;

    private DataViewRowId Id
    {
        get
        {
            DataViewRowId id = default;
            _getId ??= row.GetIdGetter();
            _getId(ref id);
            return id;
        }
    }

    public InputException Fault(string cause) => new($"row {Number}: {cause}");

    public Cell<ReadOnlyMemory<char>> Text(string column) => Scalar<ReadOnlyMemory<char>>(column);

    /// <summary>
    /// A cell of single values. Keys are read as their values, unless <typeparamref name="T"/> is uint.
    /// </summary>
    public Cell<T> Scalar<T>(string column) => new(() => Bind<T>(row.Schema[column]));

    /// <inheritdoc cref="Scalar{T}(string)"/>
    public Cell<T> Scalar<T>(DataViewSchema.Column column) => new(() => Bind<T>(column));

    /// <summary>A cell of vectors. Keys are read as their values, unless <typeparamref name="T"/> is uint.</summary>
    public VectorCell<T> Vector<T>(string column) => new(() => BindVector<T>(row.Schema[column]));

    /// <inheritdoc cref="Vector{T}(string)"/>
    public VectorCell<T> Vector<T>(DataViewSchema.Column column) => new(() => BindVector<T>(column));

    /// <summary>Wraps work that several outputs share, so that it runs once a row.</summary>
    public Action Once(Action work)
    {
        long? done = null;
        return () =>
        {
            var position = Position;
            if (done != position)
            {
                work();
                done = position;
            }
        };
    }

    public ValueGetter<T> Output<T>(Func<T> compute)
    {
        T value = default!;
        var update = Once(() => value = compute());
        return (ref T destination) =>
        {
            update();
            destination = value;
        };
    }

    /// <summary>A vector output whose values are kept elsewhere.</summary>
    public static ValueGetter<VBuffer<T>> VectorOutput<T>(Func<ReadOnlySpan<T>> read) =>
        new VectorSource<T>(read).CopyTo;

    /// <summary>A vector output. <paramref name="fill"/> gets an empty builder.</summary>
    public ValueGetter<VBuffer<T>> VectorOutput<T>(Action<VectorBuilder<T>> fill)
    {
        var builder = new VectorBuilder<T>();
        var update = Once(() =>
        {
            builder.Resize(0);
            fill(builder);
        });
        return VectorOutput<T>(() =>
        {
            update();
            return builder.Values;
        });
    }

    /// <summary>A vector output with one value for each of some items.</summary>
    public ValueGetter<VBuffer<T>> VectorOutput<TItem, T>(Func<ReadOnlySpan<TItem>> items, Func<TItem, T> select) =>
        VectorOutput<T>(builder =>
        {
            var source = items();
            var values = builder.Resize(source.Length);
            for (var index = 0; index < values.Length; index++)
            {
                values[index] = select(source[index]);
            }
        });

    /// <summary>Each step wraps the row before it, and would ask all of them in turn for the position.</summary>
    private static DataViewRow Unwrap(DataViewRow row) => row is WrappingRow wrapper ? Unwrap(wrapper.Input) : row;

    private ValueGetter<T> Bind<T>(DataViewSchema.Column column)
    {
        if (!Keys.AreIn(column))
        {
            return row.GetGetter<T>(column);
        }

        var getKey = Keys.Getter(row, column);
        if (getKey is ValueGetter<T> numbers)
        {
            return numbers;
        }

        var valueOf = ValueOfKey<T>(column);
        return (ref T value) =>
        {
            var key = Keys.Missing;
            getKey(ref key);
            value = valueOf(key);
        };
    }

    private ValueGetter<VBuffer<T>> BindVector<T>(DataViewSchema.Column column)
    {
        if (!Keys.AreIn(column))
        {
            return row.GetGetter<VBuffer<T>>(column);
        }

        var getKeys = Keys.VectorGetter(row, column);
        return getKeys as ValueGetter<VBuffer<T>> ?? Keys.Map(getKeys, ValueOfKey<T>(column));
    }

    private Func<uint, T> ValueOfKey<T>(DataViewSchema.Column column)
    {
        var values = Keys.Values<T>(column);
        return key =>
        {
            if (key == Keys.Missing)
            {
                throw Fault($"column '{column.Name}' has a missing key, which stands for an empty or unknown value; "
                    + "give this step the column as it was before it became keys");
            }

            return values[key - 1];
        };
    }
}
