using System.Buffers.Binary;
using System.Text;
using TranslitMl.Storage;

namespace TranslitMl.Interop;

/// <summary>
/// A file <c>Model.key</c> of an ML.NET zip, which holds one step. Its header says where the step's state and its
/// strings are, and which kind of step it is.
/// </summary>
internal sealed class ModelEntry(byte[] bytes)
{
    // The places of the header's fields. Each of the first three is an offset and then a length, of 64 bits each.
    private const int StateField = 16;
    private const int StringEndsField = 32;
    private const int StringUnitsField = 48;
    private const int KindField = 64;
    private const int VersionField = 72;
    private const int HeaderLength = 256;

    // ML.NET's number for the first stored form of any step. It has changed none of those that we read.
    private const int FirstVersion = 0x00010001;

    public ReadOnlyMemory<byte> State => Section(StateField);

    /// <summary>Whether the step has this signature of eight letters, and is in its first stored form.</summary>
    public bool Is(ReadOnlySpan<byte> signature) =>
        bytes.Length >= HeaderLength
        && bytes.AsSpan(KindField).StartsWith(signature)
        && BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(VersionField)) == FirstVersion;

    public string ReadString(int number)
    {
        var start = number == 0 ? 0 : EndOfString(number - 1);
        return Encoding.Unicode.GetString(Section(StringUnitsField).Span[start..EndOfString(number)]);
    }

    private int EndOfString(int number) =>
        checked((int)BinaryPrimitives.ReadInt64LittleEndian(Section(StringEndsField).Span[(number * sizeof(long))..]));

    private ReadOnlyMemory<byte> Section(int field)
    {
        var offset = BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(field));
        var length = BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(field + sizeof(long)));
        ModelReader.Require(offset >= 0 && length >= 0 && length <= bytes.Length - offset, "a step's header is wrong");
        return bytes.AsMemory((int)offset, (int)length);
    }
}
