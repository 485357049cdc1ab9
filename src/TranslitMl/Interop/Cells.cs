using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>
/// One column of the current row. It binds on first use, because a column that no output needs is not there.
/// </summary>
internal sealed class Cell<T>(Func<ValueGetter<T>> bind)
{
    private ValueGetter<T>? _getter;
    private T _value = default!;

    public ref readonly T Read()
    {
        (_getter ??= bind())(ref _value);
        return ref _value;
    }
}

/// <summary>One vector column of the current row, always dense. What it returns is valid until the next read.</summary>
internal sealed class VectorCell<T>(Func<ValueGetter<VBuffer<T>>> bind)
{
    private readonly Cell<VBuffer<T>> _cell = new(bind);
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

/// <summary>The vector that a step writes for the current row.</summary>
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
