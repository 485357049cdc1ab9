using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// References to printed lines in CBETA's form, <c>T02n0099_p0297b19</c>: volume, work, page, column and line.
/// </summary>
internal static class Taisho
{
    /// <summary>The length of a page, column and line, such as <c>0297b19</c>.</summary>
    public const int LineLength = 7;

    /// <summary>The length of a page and column, such as <c>0297b</c>.</summary>
    public const int PageLength = 5;

    /// <summary>The length of <c>GA000n0000_p</c> and one more.</summary>
    private const int LongestWork = 13;

    /// <summary>This work fills three volumes of 200 fascicles, which CBETA calls a, b, and c onwards.</summary>
    private const int LargePerfectionOfWisdom = 220;
    private const int FasciclesInItsVolumes = 200;
    private const int ItsFurtherVolumes = 2;

    /// <summary>The manuscripts from Dunhuang, which follow thirty volumes of Japanese works.</summary>
    private const int DunhuangVolume = 85;
    private const int FirstDunhuangWork = 2732;
    private const int LastDunhuangWork = 2920;

    /// <summary>The number of the last work in each of volumes 1 to 55.</summary>
    private static ReadOnlySpan<short> LastWorks =>
    [
        98, 151, 191, 219, 220, 220, 220, 261, 278, 309, 320, 396, 424, 584, 655, 720, 847, 917, 1029, 1198, 1420, 1434,
        1447, 1504, 1518, 1544, 1545, 1557, 1563, 1584, 1627, 1692, 1717, 1730, 1735, 1743, 1764, 1782, 1803, 1820,
        1823, 1828, 1834, 1851, 1910, 1956, 2000, 2025, 2039, 2065, 2101, 2120, 2122, 2144, 2184,
    ];

    public static string Location(string? work, ReadOnlySpan<char> line) =>
        work is null ? line.ToString() : string.Concat(work, "_p", line);

    /// <summary>
    /// Whether this is a page, column and line. Front matter has a letter for the page's first digit.
    /// </summary>
    public static bool IsLine(ReadOnlySpan<char> text) =>
        text.Length == LineLength
        && char.IsAsciiLetterOrDigit(text[0])
        && IsNumber(text[1..4])
        && char.IsAsciiLetterLower(text[4])
        && IsNumber(text[5..]);

    /// <summary>
    /// Whether this is a volume and work, such as <c>T02n0099</c>, <c>T02n0150A</c> or <c>J31nB269</c>.
    /// </summary>
    public static bool IsWork(ReadOnlySpan<char> text)
    {
        // Before the n stand the canon's letters and two or three digits; after it, four places and perhaps a letter.
        var n = text.IndexOf('n');
        var workLength = text.Length - n - 1;
        return n is >= 3 and <= 5
            && workLength is (4 or 5)
            && char.IsAsciiLetterUpper(text[0])
            && IsNumber(text[(n - 2)..n])
            && IsNumber(text.Slice(n + 2, 3));
    }

    /// <summary>The length of the reference that <paramref name="text"/> starts with, or zero.</summary>
    public static int LengthOfLocation(ReadOnlySpan<char> text)
    {
        // A letter after the work's number takes the place of the underscore, and the page too may start with a p.
        var start = text[..Math.Min(text.Length, LongestWork)];
        for (var page = start.LastIndexOf('p'); page > 0; page = start[..page].LastIndexOf('p'))
        {
            var end = page + 1 + LineLength;
            if (end <= text.Length && IsWork(text[..page].TrimEnd('_')) && IsLine(text[(page + 1)..end]))
            {
                return end;
            }
        }

        return 0;
    }

    /// <summary>Puts the volume into a work's number: <c>T0099</c> becomes <c>T02n0099</c>. Other names stay.</summary>
    public static string WithVolume(string work, string fascicle)
    {
        if (work.Length is not (5 or 6) || work[0] != 'T' || !IsNumber(work.AsSpan(1, 4)))
        {
            return work;
        }

        var number = short.Parse(work.AsSpan(1, 4), CultureInfo.InvariantCulture);
        var volume = number is >= FirstDunhuangWork and <= LastDunhuangWork
            ? DunhuangVolume
            : LastWorks.IndexOfAnyInRange(number, short.MaxValue) + 1;
        if (number == LargePerfectionOfWisdom)
        {
            volume += Math.Clamp(PartOfLargePerfection(work, fascicle), 0, ItsFurtherVolumes);
        }

        return volume == 0 ? work : string.Create(CultureInfo.InvariantCulture, $"T{volume:00}n{work.AsSpan(1)}");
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

    private static int PartOfLargePerfection(string work, string fascicle)
    {
        if (!char.IsAsciiDigit(work[^1]))
        {
            return work[^1] - 'a';
        }

        var isNumbered = int.TryParse(fascicle, CultureInfo.InvariantCulture, out var number);
        return isNumbered ? (number - 1) / FasciclesInItsVolumes : 0;
    }
}
