using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using TranslitMl.Storage;

namespace TranslitMl.Custom;

/// <summary>
/// Stores a <see cref="CustomStep"/> as its assembly's simple name, its type's name, and its state in JSON.
/// </summary>
internal static class CustomStepJson
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly JsonSerializerOptions Options = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static void Save(CustomStep step, ModelWriter writer)
    {
        var type = step.GetType();
        writer.Write(type.Assembly.GetName().Name!);
        writer.Write(type.FullName!);
        writer.Write(JsonSerializer.Serialize(step, type, Options));
    }

    public static CustomStep Load(ModelReader reader)
    {
        var assembly = reader.ReadString();
        var name = reader.ReadString();
        var json = reader.ReadString();

        // Only a step is ever built from a zip, whatever type the zip names.
        var type = FindAssembly(assembly)?.GetType(name);
        if (type is null || !type.IsSubclassOf(typeof(CustomStep)))
        {
            throw new InputException(
                $"the model needs the step {name} from the assembly '{assembly}', which this program does not have");
        }

        try
        {
            return Parse(json, type);
        }
        catch (JsonException fault)
        {
            throw new InputException(
                $"the step {name} has changed since the model was saved ({fault.Message.TrimEnd('.')})");
        }
    }

    /// <summary>The step as a zip would give it back, so that a fitted model and a loaded one cannot differ.</summary>
    /// <exception cref="InvalidOperationException">Some of the step's state would be lost.</exception>
    public static CustomStep CopyAsSaved(CustomStep step)
    {
        var copy = Parse(JsonSerializer.Serialize(step, step.GetType(), Options), step.GetType());
        for (var type = step.GetType(); type != typeof(CustomStep); type = type.BaseType!)
        {
            var fields = type.GetFields(OwnFields);
            var lost = Array.Find(fields, field => IsLost(field.GetValue(step), field.GetValue(copy)));
            if (lost is not null)
            {
                // A property's field is named <Property>k__BackingField.
                var member = lost.Name.TrimStart('<').Split('>')[0];
                throw new InvalidOperationException(
                    $"A zip would lose {type.Name}.{member}. "
                    + "Keep a step's state in public properties with get and init.");
            }
        }

        return copy;
    }

    private static CustomStep Parse(string json, Type type) =>
        JsonSerializer.Deserialize(json, type, Options) as CustomStep ?? throw new JsonException("It has no state.");

    private static bool IsLost(object? original, object? copy) => original switch
    {
        null => false,
        string or Enum or IConvertible => !original.Equals(copy),
        IEnumerable items =>
            copy is not IEnumerable copied || items.Cast<object>().Count() != copied.Cast<object>().Count(),
        _ => copy is null,
    };

    private static Assembly? FindAssembly(string name)
    {
        var loaded = Array.Find(AppDomain.CurrentDomain.GetAssemblies(), assembly => assembly.GetName().Name == name);
        try
        {
            return loaded ?? Assembly.Load(new AssemblyName { Name = name });
        }
        catch (Exception fault) when (fault is IOException or BadImageFormatException or ArgumentException)
        {
            return null;
        }
    }
}
