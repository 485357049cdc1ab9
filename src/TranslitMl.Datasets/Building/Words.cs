using System.Text;
using System.Text.RegularExpressions;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// What the recipes share. Row numbers and offsets depend on it, so it is frozen, and apart from Core's.
/// </summary>
internal static partial class Words
{
    private static readonly Comparer<byte[]> ByBytes =
        Comparer<byte[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second));

    public static bool IsHan(Rune character) =>
        character.Value is (>= 0x3400 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x3FFFF);

    /// <summary>Whether it is in the blocks that hold the letters of IAST.</summary>
    public static bool IsLatin(Rune character) => character.Value
        is (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') or (>= 0x00C0 and <= 0x024F) or (>= 0x1E00 and <= 0x1EFF);

    /// <summary>In lower case, with IAST's form of the anusvara.</summary>
    public static string InLowerCase(string indic) => indic.ToLowerInvariant().Replace('ṁ', 'ṃ');

    public static int CountHan(string text) => text.EnumerateRunes().Count(IsHan);

    /// <summary>The distinct strings in the order of their code points.</summary>
    public static IEnumerable<string> Sorted(IEnumerable<string> words) =>
        words.Distinct().OrderBy(Encoding.UTF8.GetBytes, ByBytes);

    public static string WithoutTags(string markup, string replacement = "") => Tag().Replace(markup, replacement);

    /// <summary>What the first group of a pattern holds, at each match.</summary>
    public static IEnumerable<string> Captured(this Regex pattern, string text) =>
        pattern.Matches(text).Select(match => match.Groups[1].Value);

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
