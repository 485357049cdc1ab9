using System.Globalization;

namespace TranslitMl.Datasets.Labels;

/// <summary>A run of code points, written <c>OFFSET+LENGTH</c>.</summary>
internal readonly record struct Stretch(int Offset, int Length)
{
    public int End => Offset + Length;

    /// <summary>Reads a stretch that must lie within a text of this length.</summary>
    public static Stretch Parse(string written, int textLength)
    {
        if (written.Split('+') is [var first, var second]
            && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var offset)
            && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var length)
            && length > 0
            && length <= textLength - offset)
        {
            return new Stretch(offset, length);
        }

        throw new InputException($"'{written}' is not an OFFSET+LENGTH within the text's {textLength} characters");
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Offset}+{Length}");
}
