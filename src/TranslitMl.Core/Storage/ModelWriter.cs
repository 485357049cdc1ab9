using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace TranslitMl.Storage;

/// <summary>Writes a model's state, little-endian, for <see cref="ModelReader"/> to read in the same order.</summary>
internal sealed class ModelWriter
{
    /// <summary>
    /// Raise this when any stored state changes, and have its loader branch on <see cref="ModelReader.Version"/>.
    /// </summary>
    public const int Version = 2;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    public void Write(bool value) => Write(value ? 1 : 0);

    public void Write(int value) => WriteValue(value);

    public void Write(float value) => WriteValue(value);

    public void Write(string value) => WriteArray<byte>(Encoding.UTF8.GetBytes(value));

    public void WriteArray<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Write(values.Length);
        _bytes.Write(MemoryMarshal.AsBytes(values));
    }

    public void WriteStrings(IReadOnlyCollection<string> values) => WriteList(values, Write);

    public void WriteOptional(string? value) => WriteStrings(value is null ? [] : [value]);

    public void WriteList<T>(IReadOnlyCollection<T> items, Action<T> writeItem)
    {
        Write(items.Count);
        foreach (var item in items)
        {
            writeItem(item);
        }
    }

    private void WriteValue<T>(T value)
        where T : unmanaged => _bytes.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
}
