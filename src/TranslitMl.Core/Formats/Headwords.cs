using System.Text.RegularExpressions;

namespace TranslitMl.Formats;

/// <summary>Finds the word in a line of a dictionary, among numbering, frequencies, tags and glosses.</summary>
internal static partial class Headwords
{
    // The pattern takes memory for each character of a word, and a line can have millions.
    private const int LongestSearch = 1000;

    /// <summary>
    /// The word, and whatever follows it. A line without Chinese loses only a frequency and what follows.
    /// </summary>
    public static (string Word, string Remainder) Split(string entry)
    {
        if (!Cells.HasChinese(entry))
        {
            var parts = entry.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries);
            var hasFrequency = parts.Length > 1 && parts[1].All(char.IsAsciiDigit);
            return (hasFrequency ? parts[0] : entry, "");
        }

        // Most entries are a bare word, and the pattern is slow beside this test.
        if (entry.All(unit => char.IsLetter(unit) || char.IsSurrogate(unit)))
        {
            return (entry, "");
        }

        var searched = Math.Min(entry.Length, LongestSearch);
        for (var match = Word().Match(entry, 0, searched); match.Success; match = match.NextMatch())
        {
            if (Cells.HasChinese(match.Value))
            {
                var word = Numbering().Replace(match.Value, "").TrimEnd('，', '、', '；', '。');
                return (word, entry[(match.Index + match.Length)..]);
            }
        }

        return (entry, "");
    }

    /// <summary>CC-CEDICT follows the traditional form with the simplified one, and then pinyin in brackets.</summary>
    public static string? FindSimplifiedForm(string remainder) =>
        remainder.Contains('[') && remainder.Split(' ', 4) is ["", var form, ['[', ..], ..] ? form : null;

    /// <summary>It ends at a space, a bracket, or a sign that brings in a tag or a gloss.</summary>
    [GeneratedRegex("""(?:(?![，、；][\p{IsBasicLatin}\p{IsLatinExtended-A}])[^\s/|:：=＝,;"“”()（）\[\]【】「」《》])+""")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?:\d+[.．、]|[-*•·]+)")]
    private static partial Regex Numbering();
}
