using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Trainers;

/// <summary>
/// How <c>PredictedLabelKey</c> numbers its labels, and the type of their values. Where the training labels were keys,
/// it follows them, so the two columns can be compared and <c>MapKeyToValue</c> gives back what went in.
/// </summary>
/// <param name="Leading">The labels that come first, in this order. The model's others follow.</param>
/// <param name="ValueType">The type of the keys' values.</param>
internal sealed record LabelKeys(string[] Leading, PrimitiveDataViewType ValueType)
{
    // Keys without values are listed one by one, which a hash of many bits would not allow.
    private const int MostKeysWithoutValues = 1 << 20;

    // A zip stores a place in this list. Labels of any other type come back as text.
    private static readonly PrimitiveDataViewType[] ValueTypes =
    [
        TextDataViewType.Instance, NumberDataViewType.Int32, NumberDataViewType.Int64,
        NumberDataViewType.Single, NumberDataViewType.Double, BooleanDataViewType.Instance,
    ];

    /// <summary>The model's own order, as text.</summary>
    public static LabelKeys Default { get; } = new([], TextDataViewType.Instance);

    public bool AreText => ValueType is TextDataViewType;

    /// <summary>All that is known before fitting: the type.</summary>
    public static LabelKeys Like(ColumnType label) =>
        new([], Array.Find(ValueTypes, type => type.Equals(label.ValueType)) ?? TextDataViewType.Instance);

    public static LabelKeys Like(DataViewSchema.Column label)
    {
        var keys = Like(ColumnType.Of(label));
        if (ColumnType.ItemOf(label.Type) is not KeyDataViewType key)
        {
            return keys;
        }

        if (Keys.ValueNames(label) is { } names)
        {
            return keys with { Leading = names };
        }

        if (key.Count > MostKeysWithoutValues)
        {
            throw new ArgumentException(
                $"Column '{label.Name}' has {key.Count} keys without values; make labels with MapValueToKey.");
        }

        var numbers = Enumerable.Range(1, (int)key.Count)
            .Select(number => number.ToString(CultureInfo.InvariantCulture));
        return keys with { Leading = [.. numbers] };
    }

    public static LabelKeys Load(ModelReader reader)
    {
        var leading = reader.ReadStrings();
        var type = reader.ReadInt32();
        ModelReader.Require((uint)type < ValueTypes.Length, "the labels' type is unknown");
        return new LabelKeys(leading, ValueTypes[type]);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteStrings(Leading);
        writer.Write(Array.IndexOf(ValueTypes, ValueType));
    }

    /// <summary>The value of each key.</summary>
    public string[] ValuesFor(IReadOnlyList<string> labels) => [.. Leading, .. labels.Except(Leading)];

    /// <summary>The key of each label.</summary>
    public uint[] KeysOf(IReadOnlyList<string> labels)
    {
        var keys = ValuesFor(labels).Index().ToLookup(value => value.Item, value => (uint)value.Index + 1);
        return [.. labels.Select(label => keys[label].First())];
    }
}
