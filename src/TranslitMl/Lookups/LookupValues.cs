using System.Globalization;
using System.Runtime.InteropServices;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Lookups;

/// <summary>
/// The distinct values of a user's table, numbered from 1: names of categories, or rows of real numbers.
/// Number 0 is for whatever the table lacks: an empty name, or zeros.
/// </summary>
internal sealed class LookupValues
{
    private static readonly Type[] RealTypes = [typeof(float), typeof(double), typeof(float[]), typeof(double[])];

    private readonly List<string> _names = [""];
    private readonly List<float> _numbers = [];
    private readonly Dictionary<string, int> _numberOfValue = new() { [""] = 0 };

    private LookupValues(bool areReal) => AreReal = areReal;

    public bool AreReal { get; }

    /// <summary>How many real numbers each value has.</summary>
    public int Width { get; private set; } = 1;

    public int Count => AreReal ? Math.Max(1, _numbers.Count / Width) : _names.Count;

    /// <exception cref="ArgumentException">Values of this type have no plain name.</exception>
    public static LookupValues For<T>()
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        var isReal = RealTypes.Contains(type);
        if (!isReal && !type.IsPrimitive && !type.IsEnum && type != typeof(string))
        {
            const string Allowed = "text, whole numbers, Booleans, enums, floats or arrays of floats";
            throw new ArgumentException($"A feature's values must be {Allowed}, not {type.Name}.");
        }

        return new LookupValues(isReal);
    }

    public static LookupValues Load(ModelReader reader)
    {
        var areReal = reader.ReadBoolean();
        var width = reader.ReadInt32();
        var values = new LookupValues(areReal) { Width = width };
        values._names.AddRange(reader.ReadStrings());
        values._numbers.AddRange(reader.ReadArray<float>());
        ModelReader.Require(
            values.Width > 0 && values._numbers.Count % values.Width == 0, "a table's values are uneven");
        return values;
    }

    public void Save(ModelWriter writer)
    {
        writer.Write(AreReal);
        writer.Write(Width);
        writer.WriteStrings(_names[1..]);
        writer.WriteArray<float>([.. _numbers]);
    }

    public OutputColumn Column(string name) =>
        AreReal ? OutputColumn.SingleVector(name) : OutputColumn.TextVector(name);

    public string Name(int value) => _names[value];

    public void CopyNumbers(int value, Span<float> destination)
    {
        destination.Clear();
        if (value > 0)
        {
            _numbers.Slice(value * Width, Width).CopyTo(destination);
        }
    }

    /// <summary>The number of a value, which is added if it is new.</summary>
    /// <param name="value">Null for none.</param>
    /// <param name="key">What it is the value of, for errors.</param>
    public int Add(object? value, string key)
    {
        float[]? numbers = value switch
        {
            float single => [single],
            double single => [(float)single],
            float[] several => several,
            double[] several => Array.ConvertAll(several, number => (float)number),
            _ => null,
        };

        // A row of numbers is known by its bytes, so that equal rows are stored once.
        var name = numbers is null
            ? string.Create(CultureInfo.InvariantCulture, $"{value}")
            : Convert.ToBase64String(MemoryMarshal.AsBytes(numbers.AsSpan()));
        if (_numberOfValue.TryGetValue(name, out var known))
        {
            return known;
        }

        if (numbers is null)
        {
            _names.Add(name);
        }
        else
        {
            AddNumbers(numbers, key);
        }

        var newest = Count - 1;
        _numberOfValue[name] = newest;
        return newest;
    }

    private void AddNumbers(float[] numbers, string key)
    {
        if (_numbers.Count == 0)
        {
            // The first value sets the width. Before it comes the row of zeros.
            Width = numbers.Length;
            _numbers.AddRange(new float[Width]);
        }

        if (numbers.Length != Width || !Array.TrueForAll(numbers, float.IsFinite))
        {
            throw new ArgumentException($"The value of '{key}' must be {Width} finite numbers, as the others are.");
        }

        _numbers.AddRange(numbers);
    }
}
