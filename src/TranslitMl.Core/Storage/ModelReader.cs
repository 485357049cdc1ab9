using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace TranslitMl.Storage;

/// <summary>
/// Reads what <see cref="ModelWriter"/> wrote. No stored length is trusted beyond the bytes that remain.
/// </summary>
internal sealed class ModelReader(ReadOnlyMemory<byte> bytes, int version = ModelWriter.Version)
{
    private ReadOnlyMemory<byte> _rest = bytes;

    /// <summary>The format version that the state was saved in, for loaders that migrate.</summary>
    public int Version => version;

    public bool AtEnd => _rest.IsEmpty;

    /// <summary>Refuses a model whose state breaks a rule that later code relies on.</summary>
    public static void Require([DoesNotReturnIf(false)] bool condition, string rule)
    {
        if (!condition)
        {
            throw new InputException($"the model is damaged ({rule})");
        }
    }

    public bool ReadBoolean() => ReadInt32() != 0;

    public int ReadInt32() => ReadValue<int>();

    public float ReadSingle() => ReadValue<float>();

    public string ReadString() => Encoding.UTF8.GetString(Take(ReadInt32()));

    public T ReadEnum<T>()
        where T : struct, Enum
    {
        var value = (T)Enum.ToObject(typeof(T), ReadInt32());
        Require(Enum.IsDefined(value), $"unknown {typeof(T).Name}");
        return value;
    }

    public T[] ReadArray<T>()
        where T : unmanaged => ReadSpan<T>().ToArray();

    /// <summary>An array where it lies, for a loader that keeps no copy of it.</summary>
    public ReadOnlySpan<T> ReadSpan<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take((long)ReadInt32() * Unsafe.SizeOf<T>()));

    public string[] ReadStrings() => ReadList(ReadString);

    public string? ReadOptionalString() => ReadStrings().FirstOrDefault();

    public T[] ReadList<T>(Func<T> readItem)
    {
        var count = ReadInt32();
        Require(count >= 0 && count <= _rest.Length, "a list is longer than the file");
        var items = new T[count];
        for (var index = 0; index < count; index++)
        {
            items[index] = readItem();
        }

        return items;
    }

    private T ReadValue<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    private ReadOnlySpan<byte> Take(long length)
    {
        Require(length >= 0 && length <= _rest.Length, "it ends too soon");
        var taken = _rest.Span[..(int)length];
        _rest = _rest[(int)length..];
        return taken;
    }
}
