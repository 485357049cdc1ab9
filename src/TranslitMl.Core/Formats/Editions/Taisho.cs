using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>References to printed lines in CBETA's form, <c>T02n0099_p0297b19</c>: volume, work, page, column and line.</summary>
internal static class Taisho
{
    public const int LineLength = 7;

    private const int LargePerfectionOfWisdom = 220;

    /// <summary>The number of the last work in each of volumes 1 to 55.</summary>
    private static ReadOnlySpan<short> LastWorks =>
    [
        98, 151, 191, 219, 220, 220, 220, 261, 278, 309, 320, 396, 424, 584, 655, 720, 847, 917, 1029, 1198, 1420, 1434, 1447, 1504, 1518, 1544, 1545, 1557,
        1563, 1584, 1627, 1692, 1717, 1730, 1735, 1743, 1764, 1782, 1803, 1820, 1823, 1828, 1834, 1851, 1910, 1956, 2000, 2025, 2039, 2065, 2101, 2120,
        2122, 2144, 2184,
    ];

    public static string Location(string? work, ReadOnlySpan<char> line) => work is null ? line.ToString() : string.Concat(work, "_p", line);

    /// <summary>Whether this is a page, column and line, such as <c>0297b19</c>. Front matter has a letter for the page's first digit.</summary>
    public static bool IsLine(ReadOnlySpan<char> text) =>
        text.Length == LineLength && char.IsAsciiLetterOrDigit(text[0]) && IsNumber(text[1..4]) && char.IsAsciiLetterLower(text[4]) && IsNumber(text[5..]);

    /// <summary>Whether this is a volume and work, such as <c>T02n0099</c>, <c>T02n0150A</c> or <c>J31nB269</c>.</summary>
    public static bool IsWork(ReadOnlySpan<char> text)
    {
        var n = text.IndexOf('n');
        return n is >= 3 and <= 5 && text.Length - n is 5 or 6 && char.IsAsciiLetterUpper(text[0]) && IsNumber(text[(n - 2)..n]) && IsNumber(text.Slice(n + 2, 3));
    }

    /// <summary>The length of the reference that <paramref name="text"/> starts with, or zero.</summary>
    public static int LengthOfLocation(ReadOnlySpan<char> text)
    {
        // A letter after the work's number takes the place of the underscore.
        var page = text[..Math.Min(text.Length, 13)].LastIndexOf('p');
        return page > 0 && text.Length > page + LineLength && IsWork(text[..page].TrimEnd('_')) && IsLine(text.Slice(page + 1, LineLength)) ? page + 1 + LineLength : 0;
    }

    /// <summary>Puts the volume into a work's number: <c>T0099</c> becomes <c>T02n0099</c>. Any other name stays as it is.</summary>
    public static string WithVolume(string work, string fascicle)
    {
        if (work.Length is not (5 or 6) || work[0] != 'T' || !IsNumber(work.AsSpan(1, 4)))
        {
            return work;
        }

        var number = int.Parse(work.AsSpan(1, 4), CultureInfo.InvariantCulture);
        var volume = number is >= 2732 and <= 2920 ? 85 : LastWorks.IndexOfAnyInRange((short)number, short.MaxValue) + 1;
        if (number == LargePerfectionOfWisdom)
        {
            // It fills three volumes of 200 fascicles, which CBETA calls a, b, and c onwards.
            volume += work.Length == 6 ? Math.Clamp(work[5] - 'a', 0, 2)
                : int.TryParse(fascicle, CultureInfo.InvariantCulture, out var juan) ? Math.Clamp((juan - 1) / 200, 0, 2)
                : 0;
        }

        return volume == 0 ? work : string.Concat("T", volume.ToString("00", CultureInfo.InvariantCulture), "n", work.AsSpan(1));
    }

    public static bool IsNumber(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
            {
                return false;
            }
        }

        return !text.IsEmpty;
    }
}
