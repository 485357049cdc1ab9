using System.IO.Compression;
using System.Text;

namespace TranslitMl.Interop;

/// <summary>
/// Saves one of our steps as <c>Model.Save</c> would, but unpacked. ML.NET's own writer goes through the disk and then
/// compresses, which gains a third on a CRF's weights and takes a tenth as long as training them.
/// </summary>
internal static class LoneStepZip
{
    private const string StepFile = "TransformerChain/Model.key";
    private const int HeaderLength = 256;

    // ML.NET's numbers for the form of its header, and for the first form of a step.
    private const int HeaderVersion = 0x00010002;
    private const int StepVersion = 0x00010001;

    // The places of the header's fields that do not follow the one before.
    private const int KindField = 64;
    private const int TailField = 128;

    private static ReadOnlySpan<byte> Tail => "LEDOM\0LM"u8;

    public static void Write(ColumnTransformer step, Stream stream)
    {
        using var state = new MemoryStream();
        StepFormat.Write(step, new BinaryWriter(state));
        var assembly = Encoding.Unicode.GetBytes(nameof(TranslitMl));

        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        using var entry = zip.CreateEntry(StepFile, CompressionLevel.NoCompression).Open();
        entry.Write(Header(state.Length, assembly.Length));
        state.WriteTo(entry);
        entry.Write(assembly);
        entry.Write(Tail);
    }

    private static byte[] Header(long stateLength, long assemblyLength)
    {
        var header = new byte[HeaderLength];
        using var fields = new BinaryWriter(new MemoryStream(header));
        fields.Write("ML\0MODEL"u8);
        fields.Write(HeaderVersion);
        fields.Write(HeaderVersion);
        fields.Write((long)HeaderLength);
        fields.Write(stateLength);

        fields.Seek(KindField, SeekOrigin.Begin);
        fields.Write("TRANSLIT"u8);
        fields.Write(StepVersion);
        fields.Write(StepVersion);
        fields.Write(Encoding.ASCII.GetBytes(ColumnTransformer.LoaderSignature));

        var assemblyStart = HeaderLength + stateLength;
        var tailStart = assemblyStart + assemblyLength;
        fields.Seek(TailField, SeekOrigin.Begin);
        fields.Write(tailStart);
        fields.Write(tailStart + Tail.Length);
        fields.Write(assemblyStart);
        fields.Write(assemblyLength);
        return header;
    }
}
