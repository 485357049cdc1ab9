using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>A cursor's current row: typed cells to read, and getters that compute once a row however many steps ask.</summary>
internal sealed class InputRow(DataViewRow row)
{
    private ValueGetter<DataViewRowId>? _getId;

    public DataViewSchema Schema => row.Schema;

    /// <summary>The row's place in its cursor, from 0.</summary>
    public long Position => row.Position;

    /// <summary>The row's number in its source, from 1, for error messages. A parallel cursor sees only some rows, so the id tells it best.</summary>
    public long Number
    {
        get
        {
            DataViewRowId id = default;
            (_getId ??= row.GetIdGetter())(ref id);
            return (id.High == 0 && id.Low < int.MaxValue ? (long)id.Low : row.Position) + 1;
        }
    }

    public Cell<ReadOnlyMemory<char>> Text(string column) => new(row, column);

    public VectorCell<T> Vector<T>(string column) => new(row, column);

    /// <summary>Wraps work that several outputs share, so that it runs once a row.</summary>
    public Action Once(Action work)
    {
        long? done = null;
        return () =>
        {
            var position = row.Position;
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
    public static ValueGetter<VBuffer<T>> VectorOutput<T>(Func<ReadOnlySpan<T>> read) => (ref VBuffer<T> destination) =>
    {
        var values = read();
        var editor = VBufferEditor.Create(ref destination, values.Length, keepOldOnResize: false);
        values.CopyTo(editor.Values);
        destination = editor.Commit();
    };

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
    public ValueGetter<VBuffer<T>> VectorOutput<TItem, T>(Func<ReadOnlySpan<TItem>> items, Func<TItem, T> select) => VectorOutput<T>(builder =>
    {
        var source = items();
        var values = builder.Resize(source.Length);
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = select(source[index]);
        }
    });
}

/// <summary>One column of the current row. It binds on first use, because a column that no active output needs is not available.</summary>
internal sealed class Cell<T>(DataViewRow row, string column)
{
    private ValueGetter<T>? _getter;
    private T _value = default!;

    public ref readonly T Read()
    {
        (_getter ??= row.GetGetter<T>(row.Schema[column]))(ref _value);
        return ref _value;
    }
}

/// <summary>One vector column of the current row, always dense. What it returns is valid until the next read.</summary>
internal sealed class VectorCell<T>(DataViewRow row, string column)
{
    private readonly Cell<VBuffer<T>> _cell = new(row, column);
    private VBuffer<T> _dense;

    public ReadOnlySpan<T> Read()
    {
        ref readonly var value = ref _cell.Read();
        if (value.IsDense)
        {
            return value.GetValues();
        }

        value.CopyToDense(ref _dense);
        return _dense.GetValues();
    }
}

internal sealed class VectorBuilder<T>
{
    private T[] _values = [];
    private int _count;

    public Span<T> Values => _values.AsSpan(0, _count);

    /// <summary>Sets the length and returns the items, of which new ones are undefined.</summary>
    public Span<T> Resize(int length)
    {
        Buffers.Grow(ref _values, length);
        _count = length;
        return Values;
    }

    public void Add(T value) => Resize(_count + 1)[^1] = value;
}
