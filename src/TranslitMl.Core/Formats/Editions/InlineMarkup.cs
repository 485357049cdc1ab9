using System.Buffers;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// The marks within a line that CBETA's text formats share, and that Kanripo took over: <c>(small print)</c>, <c>[口*栗]</c>,
/// <c>&amp;CB00069;</c>, <c>[wrong&gt;right]</c>, <c>[03]</c> for a footnote, <c>[0297b19]</c> and <c>&lt;tags&gt;</c>.
/// </summary>
internal sealed class InlineMarkup(PassageBuilder builder, RareCharacters rare, TextFormat format)
{
    // Searches for a closing mark are bounded, so that a line of opening marks takes linear time.
    private const int LongestMark = 200;

    private static readonly SearchValues<char> Marks = SearchValues.Create("[<&()/◎＝ＰＳｓＷＺＩＭＲｊＴＤＱＡＹＢＥ");
    private static readonly SearchValues<char> CompositionSigns = SearchValues.Create("*/@-+?");

    /// <summary>The volume and work, for marks that give only the line.</summary>
    public string? Work { get; set; }

    public void Append(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny(Marks) is >= 0 and var index)
        {
            builder.Append(text[..index]);
            var length = ReadMark(text[index..Math.Min(text.Length, index + LongestMark)]);
            if (length == 0)
            {
                builder.Append(text.Slice(index, length = 1));
            }

            text = text[(index + length)..];
        }

        builder.Append(text);
    }

    /// <summary>The length of the mark that the text starts with, or zero if that is ordinary text.</summary>
    private int ReadMark(ReadOnlySpan<char> text)
    {
        switch (text[0])
        {
            case '[':
                return LengthOfBrackets(text) is > 0 and var length && ReadBrackets(text[..length]) ? length : 0;
            case '<' when text.IndexOf('>') is > 1 and var end && (format != TextFormat.CbetaParagraphs || text[1] == '□'):
                ReadTag(text[1..end]);
                return end + 1;
            case '&' when text.IndexOf(';') is > 4 and < 12 and var end && System.Text.Ascii.IsValid(text[..end]):
                builder.Append(rare.ById(text[1..end].ToString()));
                return end + 1;
            case '(':
                builder.BeginNote();
                return 1;
            case ')' when builder.InNote:
                builder.EndNote();
                return 1;
            case '/':
                // Kanripo marks where small print moves to its second column.
                return format == TextFormat.Kanripo && builder.InNote ? 1 : 0;
            case '◎':
                return 1;
            case '＝' when format == TextFormat.Kanripo && text.IndexOf('】') is > 3 and < 16 and var end:
                // Here and there a footnote, ＝reading【witness】, has slipped into Kanripo's text.
                return end + 1;
            case >= 'Ａ' when format == TextFormat.CbetaBm:
                builder.EndPassage();
                return 1;
            default:
                return 0;
        }
    }

    private static int LengthOfBrackets(ReadOnlySpan<char> text)
    {
        var depth = 0;
        for (var index = 0; index < text.Length; index++)
        {
            depth += text[index] switch { '[' => 1, ']' => -1, _ => 0 };
            if (depth == 0)
            {
                return index + 1;
            }
        }

        return 0;
    }

    private bool ReadBrackets(ReadOnlySpan<char> brackets)
    {
        var content = brackets[1..^1];
        if (Taisho.IsLine(content))
        {
            builder.Location = Taisho.Location(Work, content);
            builder.WrapLine();
        }
        else if (content.IndexOf('>') is >= 0 and var arrow)
        {
            Append(content[(arrow + 1)..]);
        }
        else if (content.IndexOf('=') is > 0 and var equals)
        {
            // The form as printed, then its usual form.
            Append(content[..equals]);
        }
        else if (content.ContainsAny(CompositionSigns) && !System.Text.Ascii.IsValid(content))
        {
            builder.Append(rare.ByComposition(brackets.ToString()));
        }
        else
        {
            return IsFootnoteMark(content);
        }

        return true;
    }

    private static bool IsFootnoteMark(ReadOnlySpan<char> content) =>
        content is "＊" or "*" || (content.Length <= 5 && Taisho.IsNumber(content.Trim("ABCDEabcde")));

    /// <summary>Most of BM's tags open or close a block. These number a fascicle or set a style.</summary>
    private static bool IsInline(ReadOnlySpan<char> tag) =>
        tag.StartsWith("mj") || tag.StartsWith("no_") || tag.TrimStart('/') is "i" or "b" or "it" or "sub" or "sup" or "kai";

    private void ReadTag(ReadOnlySpan<char> tag)
    {
        if (tag is "□")
        {
            builder.Append(tag);
        }
        else if (format == TextFormat.CbetaBm && !IsInline(tag))
        {
            builder.EndPassage();
        }
    }
}
