using System.Buffers;
using System.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>Tells CBETA's marks and notices from text.</summary>
internal static class CbetaMarks
{
    /// <summary>The first line of the notice that opens or closes a fascicle.</summary>
    public const string SourceNotice = "【經文資訊】";

    /// <summary>
    /// A composition can stand in a correction, and that in a move. The bound also ends each search for a closing mark,
    /// so that a line of opening marks takes linear time.
    /// </summary>
    private const int DeepestMark = 4;

    private const int LongestTag = 300;
    private const int LongestComposition = 100;
    private const int LongestFootnoteMark = 7;
    private const char LastOfAlphabets = '\u1FFF';

    private static readonly SearchValues<char> CompositionSigns = SearchValues.Create("*/@-+?");

    private static readonly SearchValues<char> FootnoteMarkCharacters = SearchValues.Create("0123456789-");

    private static readonly string[] Notices =
    [
        SourceNotice, "【版本記錄】", "【發行日期】", "【編輯說明】", "【原始資料】", "【其他事項】", "【其它事項】", "【版權宣告】", "【製作說明】",
        "本網站係採用", "Copyright",
    ];

    /// <summary>The length of the mark that <paramref name="text"/> opens, with those in it, or else zero.</summary>
    public static int LengthOfMark(ReadOnlySpan<char> text, char closing)
    {
        var depth = 0;
        var length = closing == '>' ? Math.Min(text.Length, LongestTag) : text.Length;
        for (var index = 0; index < length && depth <= DeepestMark; index++)
        {
            if (text[index] == text[0])
            {
                depth++;
            }
            else if (text[index] == closing)
            {
                depth--;
                if (depth == 0)
                {
                    return index + 1;
                }
            }
        }

        return 0;
    }

    /// <summary>
    /// Whether the content of brackets points to a footnote: <c>03</c>, <c>13A</c>, <c>04-1</c>, <c>A01</c>,
    /// <c>科02</c>, <c>＊</c> or <c>＊1-2</c>.
    /// </summary>
    public static bool IsFootnoteMark(ReadOnlySpan<char> content)
    {
        if (content is "＊" or "*")
        {
            return true;
        }

        if (content is ['＊' or '科' or '標' or '解' or 'A' or 'a', .. var numbered])
        {
            content = numbered;
        }

        if (content is [_, .., var last] && char.IsAsciiLetter(last))
        {
            content = content[..^1];
        }

        return content.Length is > 0 and < LongestFootnoteMark
            && char.IsAsciiDigit(content[0])
            && !content.ContainsAnyExcept(FootnoteMarkCharacters);
    }

    /// <summary>Whether the content of brackets builds a character of parts, as <c>口*(隸-木+士)</c> does.</summary>
    public static bool IsComposition(ReadOnlySpan<char> content) =>
        content.Length <= LongestComposition
        && content.ContainsAny(CompositionSigns)
        && content.ContainsAnyExceptInRange('\0', LastOfAlphabets)
        && !content.ContainsAny(" ,.");

    /// <summary>Whether no two parts of a composition stand side by side, as they do in words like 阿難/阿難陀.</summary>
    public static bool IsWellFormedComposition(ReadOnlySpan<char> content)
    {
        if (!IsComposition(content))
        {
            return false;
        }

        var followsPart = false;
        foreach (var rune in content.EnumerateRunes())
        {
            var isPart = !rune.IsAscii || Rune.IsLetterOrDigit(rune);
            if (isPart && followsPart)
            {
                return false;
            }

            followsPart = isPart;
        }

        return true;
    }

    /// <summary>Whether a line is one of those that give the source, date and terms of use.</summary>
    public static bool IsNotice(ReadOnlySpan<char> line)
    {
        foreach (var notice in Notices)
        {
            if (line.StartsWith(notice, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a line is a footnote's own text, such as <c>[15] 竭【大】，伽陀【宋】</c>.</summary>
    public static bool IsFootnote(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        var length = line.StartsWith('[') ? LengthOfMark(line, ']') : 0;
        if (length == 0)
        {
            return false;
        }

        // A witness is an edition, such as 【宋】. Pictures and Siddham letters stand in the same brackets.
        var text = line[length..];
        var namesWitness = text.Contains('【') && !text.Contains("【圖", StringComparison.Ordinal)
            && !text.Contains("【◇", StringComparison.Ordinal);
        return IsFootnoteMark(line[1..(length - 1)]) && (namesWitness || text.TrimStart() is ['～', ..]);
    }

    /// <summary>Whether a line is just the editors' number for the work: <c>No. 262 [Nos. 263, 264]</c>.</summary>
    public static bool IsWorkNumber(ReadOnlySpan<char> line) =>
        line.TrimStart().StartsWith("No. ") && !HanText.IsIn(line);
}
