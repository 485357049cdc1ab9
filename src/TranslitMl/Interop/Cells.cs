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
        _getter ??= bind();
        _getter(ref _value);
        return ref _value;
    }
}

/// <summary>One vector column of the current row, always dense. What it returns is valid until the next read.</summary>
internal sealed class VectorCell<T>(Func<ValueGetter<VBuffer<T>>> bind)
{
    private ValueGetter<VBuffer<T>>? _getter;
    private VectorSource<T>? _source;
    private VBuffer<T> _value;
    private VBuffer<T> _dense;

    public ReadOnlySpan<T> Read()
    {
        if (_getter is null)
        {
            _getter = bind();
            _source = _getter.Target as VectorSource<T>;
        }

        // ML.NET hands a step's getter on unchanged, so a column of our own is read where it lies.
        if (_source is not null)
        {
            return _source.Read();
        }

        _getter(ref _value);
        if (_value.IsDense)
        {
            return _value.GetValues();
        }

        _value.CopyToDense(ref _dense);
        return _dense.GetValues();
    }
}

/// <summary>What stands behind the getter of a vector column that one of our steps adds.</summary>
internal sealed class VectorSource<T>(Func<ReadOnlySpan<T>> read)
{
    public ReadOnlySpan<T> Read() => read();

    public void CopyTo(ref VBuffer<T> destination)
    {
        var values = read();
        var editor = VBufferEditor.Create(ref destination, values.Length, keepOldOnResize: false);
        values.CopyTo(editor.Values);
        destination = editor.Commit();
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
