using System.IO.Hashing;
using System.Reflection;
using Microsoft.ML.Runtime;
using TranslitMl.Storage;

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

    private static readonly Dictionary<string, Type> Types = typeof(StepFormat).Assembly.GetExportedTypes()
        .Where(type => type.IsSealed && type.IsSubclassOf(typeof(ColumnTransformer)))
        .ToDictionary(NameOf);

    public static IReadOnlyCollection<Type> StoredTypes => Types.Values;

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
        var version = input.ReadInt32();
        if (version > Version)
        {
            throw new InputException(
                $"the model has format version {version}, and this TranslitMl reads up to {Version}: upgrade TranslitMl");
        }

        var length = input.ReadInt32();
        var checksum = input.ReadUInt64();
        ModelReader.Require(version > 0 && length >= 0 && length <= input.BaseStream.Length, "its header is wrong");
        var bytes = input.ReadBytes(length);
        ModelReader.Require(XxHash3.HashToUInt64(bytes) == checksum, "its checksum does not match");

        var state = new ModelReader(bytes, version);
        var name = state.ReadString();
        if (!Types.TryGetValue(name, out var type))
        {
            throw new InputException(
                $"the model has a step, '{name}', that this TranslitMl does not know: upgrade TranslitMl");
        }

        var constructor = type.GetConstructor(
            BindingFlags.NonPublic | BindingFlags.Instance, [typeof(IHostEnvironment), typeof(ModelReader)])
            ?? throw new InvalidOperationException($"{type.Name} lacks a loading constructor.");
        var step =
            (ColumnTransformer)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [environment, state], null);
        ModelReader.Require(state.AtEnd, "a step has bytes left over");
        return step;
    }
}
