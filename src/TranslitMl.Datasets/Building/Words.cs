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
