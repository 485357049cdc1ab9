using System.Text.RegularExpressions;

namespace TranslitMl.Survey.Catalogue;

/// <summary>CBETA's numbers for works, without the volume: <c>T0099</c>, <c>T0150A</c>, <c>JB269</c>.</summary>
internal static partial class WorkCodes
{
    private const int Digits = 4;

    /// <summary>The work of a location such as <c>T02n0099_p0297b19</c>, or null if it names none.</summary>
    public static string? OfLocation(string location) =>
        Location().Match(location) is { Success: true } match ? Normalize(match.Groups["work"].Value) : null;

    /// <summary>Gives <c>T0099</c> for T02n0099, T99, t 99 and T02n0099_001. Other names stay.</summary>
    public static string Normalize(string name)
    {
        if (Number().Match(name) is not { Success: true } match)
        {
            return name;
        }

        var canon = match.Groups["canon"].Value.ToUpperInvariant();
        var series = match.Groups["series"].Value;
        var number = match.Groups["number"].Value.PadLeft(Digits - series.Length, '0');
        return canon + series + number + match.Groups["part"].Value;
    }

    /// <summary>A file's name without its extensions.</summary>
    public static string WithoutExtension(string path) => Extension().Replace(path, "");

    [GeneratedRegex("^(?<work>.+?)_?p[0-9A-Za-z][0-9]{3}[a-z][0-9]{2}$")]
    private static partial Regex Location();

    [GeneratedRegex(
        @"^(?:(?<canon>[A-Z]{1,2})[0-9]{2,3}n(?<series>[A-Za-z]?)|(?<canon>[TtXx])[. ]*)"
        + "(?<number>[0-9]{1,4})(?<part>[A-Za-z]?)(?:_[0-9]{2,3})?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<=[^/\\])\.[A-Za-z]{2,5}(?:\.gz)?$")]
    private static partial Regex Extension();
}
