using System.Buffers.Binary;
using System.IO.Hashing;
using System.Reflection;
using Microsoft.ML.Runtime;
using TranslitMl.Features;
using TranslitMl.Mantras;
using TranslitMl.Spans;
using TranslitMl.Storage;
using TranslitMl.Trainers;

namespace TranslitMl.Interop;

/// <summary>
/// Names a transformer in saved zips, so the name never changes. The class needs a private constructor
/// <c>(IHostEnvironment, ModelReader)</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StoredAsAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>One saved step: format version, length, XXH3 checksum, then the step's stored name and its state.</summary>
internal static class StepFormat
{
    public const int Version = ModelWriter.Version;

    private const int HeaderLength = sizeof(int) + sizeof(int) + sizeof(ulong);

    // The shipped text models' steps are looked at first. Listing every type takes longer than loading a model.
    private static readonly Type[] UsualTypes =
    [
        typeof(CharacterSplittingTransformer), typeof(VariantFoldingTransformer), typeof(HanFlagTransformer),
        typeof(SpanTaggingTransformer), typeof(SpanKnowledgeTransformer), typeof(CrfTransformer),
        typeof(SpanDecodingTransformer), typeof(MantraTransformer), typeof(CharacterTypeTransformer),
        typeof(CohesionTransformer), typeof(ChunkKeepingTransformer),
    ];

    public static IEnumerable<Type> StoredTypes
    {
        get
        {
            foreach (var type in typeof(StepFormat).Assembly.GetExportedTypes())
            {
                if (type.IsSealed && type.IsSubclassOf(typeof(ColumnTransformer)))
                {
                    yield return type;
                }
            }
        }
    }

    public static string NameOf(Type type) =>
        type.GetCustomAttribute<StoredAsAttribute>()?.Name
            ?? throw new InvalidOperationException($"{type.Name} lacks [StoredAs].");

    public static void Write(ColumnTransformer step, BinaryWriter output)
    {
        var state = new ModelWriter();
        state.Write(NameOf(step.GetType()));
        step.Save(state);
        output.Write(Version);
        output.Write(state.Written.Length);
        output.Write(XxHash3.HashToUInt64(state.Written));
        output.Write(state.Written);
    }

    public static ColumnTransformer Read(IHostEnvironment environment, BinaryReader input)
    {
        var header = input.ReadBytes(HeaderLength);
        var length = ReadLength(header, input.BaseStream.Length);
        return Read(environment, header, input.ReadBytes(length));
    }

    /// <summary>Reads a step that is in memory, without a copy.</summary>
    public static ColumnTransformer Read(IHostEnvironment environment, ReadOnlyMemory<byte> step)
    {
        var length = ReadLength(step.Span, step.Length - HeaderLength);
        return Read(environment, step.Span, step.Slice(HeaderLength, length));
    }

    /// <summary>Checks the header's version, and gives the length of the state.</summary>
    private static int ReadLength(ReadOnlySpan<byte> header, long longestPossible)
    {
        ModelReader.Require(header.Length >= HeaderLength, "it ends too soon");
        var version = BinaryPrimitives.ReadInt32LittleEndian(header);
        if (version > Version)
        {
            var cause = $"the model has format version {version}, and this TranslitMl reads up to {Version}";
            throw new InputException($"{cause}: upgrade TranslitMl");
        }

        var length = BinaryPrimitives.ReadInt32LittleEndian(header[sizeof(int)..]);
        ModelReader.Require(version > 0 && length >= 0 && length <= longestPossible, "its header is wrong");
        return length;
    }

    private static ColumnTransformer Read(
        IHostEnvironment environment, ReadOnlySpan<byte> header, ReadOnlyMemory<byte> bytes)
    {
        var checksum = BinaryPrimitives.ReadUInt64LittleEndian(header[(HeaderLength - sizeof(ulong))..]);
        ModelReader.Require(XxHash3.HashToUInt64(bytes.Span) == checksum, "its checksum does not match");

        var state = new ModelReader(bytes, version: BinaryPrimitives.ReadInt32LittleEndian(header));
        var constructor = FindLoadingConstructor(state.ReadString());
        object[] arguments = [environment, state];
        var step = constructor.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
        ModelReader.Require(state.AtEnd, "a step has bytes left over");
        return (ColumnTransformer)step;
    }

    private static ConstructorInfo FindLoadingConstructor(string name)
    {
        bool HasName(Type type) => NameOf(type) == name;

        var type = Array.Find(UsualTypes, HasName) ?? StoredTypes.FirstOrDefault(HasName);
        if (type is null)
        {
            throw new InputException(
                $"the model has a step, '{name}', that this TranslitMl does not know: upgrade TranslitMl");
        }

        Type[] parameters = [typeof(IHostEnvironment), typeof(ModelReader)];
        return type.GetConstructor(BindingFlags.NonPublic | BindingFlags.Instance, parameters)
            ?? throw new InvalidOperationException($"{type.Name} lacks a loading constructor.");
    }
}
