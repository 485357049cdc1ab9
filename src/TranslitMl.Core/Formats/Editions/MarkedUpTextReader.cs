using System.Buffers;
using System.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Reads the marks that CBETA's text formats share, and that Kanripo took over: <c>(small print)</c>,
/// <c>[口*栗]</c>, <c>&amp;CB00069;</c>, <c>[wrong&gt;right]</c>, <c>[03]</c> for a footnote, <c>[0297b19]</c> and tags.
/// </summary>
internal abstract class MarkedUpTextReader(TextInput input, ReadingOptions options) : WrappedTextReader(input)
{
    // In UTF-16 units. Bounding each search for a closing mark keeps a line of opening marks to linear time.
    private const int ShortestEntity = 5;
    private const int LongestEntity = 12;
    private const int LongestLabel = 40;

    private static readonly SearchValues<char> Marks = SearchValues.Create("[<&()/!◎＝【");

    private readonly RareCharacters _rare = options.RareCharacters ?? RareCharacters.None;

    protected MarkupWarnings Warnings { get; } = new(input.Name, options);

    /// <summary>Whether the text is being left out. Its tags are still read.</summary>
    protected bool IsLeavingOut { get; set; }

    /// <summary>Whether Siddham letters are left out, as they are when the Chinese for them follows.</summary>
    protected bool IsLeavingOutSiddham { get; set; }

    /// <summary>Whether a correction gives the printed form, and not the editors'.</summary>
    protected bool KeepsPrintedForm { get; set; }

    /// <summary>Whether brackets may also give a standard spelling, after <c>=</c> or <c>||</c>.</summary>
    protected virtual bool HasSpellings => false;

    protected void AppendMarkedUp(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny(Marks) is >= 0 and var index)
        {
            AppendText(text[..index]);
            text = text[index..];
            var length = ReadMark(text);
            if (length == 0)
            {
                length = 1;
                AppendText(text[..length]);
            }

            text = text[length..];
        }

        AppendText(text);
    }

    /// <summary>Reads the mark that the text starts with, and gives its length, or zero for ordinary text.</summary>
    protected virtual int ReadMark(ReadOnlySpan<char> text)
    {
        switch (text[0])
        {
            case '[' when CbetaMarks.LengthOfMark(text, ']') is > 0 and var length:
                return ReadBrackets(text[..length]) ? length : 0;
            case '<' when text.StartsWith("<□>"):
                AppendText(RareCharacters.Lost);
                return "<□>".Length;
            case '<' when CbetaMarks.LengthOfMark(text, '>') is > 2 and var length && StartsTag(text[1]):
                return ReadTag(text[1..(length - 1)]) ? length : 0;
            case '&':
                return ReadEntity(text[..Math.Min(text.Length, LongestEntity)]);
            case '(':
                Builder.BeginNote();
                return 1;
            case ')' when Builder.InNote:
                Builder.EndNote();
                return 1;
            case '◎':
                // The Taisho's sign that other editions divide the text here.
                return 1;
            case '【' when text[..Math.Min(text.Length, LongestLabel)].IndexOf('】') is > 0 and var end:
                return ReadLabel(text[1..end]) ? end + 1 : 0;
            default:
                return 0;
        }
    }

    /// <summary>Reads what stands between angle brackets, and tells whether that was a tag.</summary>
    protected virtual bool ReadTag(ReadOnlySpan<char> tag) => false;

    /// <summary>Reads a mark such as <c>[0297b19]</c>.</summary>
    protected virtual void ReadLineMark(ReadOnlySpan<char> line)
    {
    }

    protected void AppendText(ReadOnlySpan<char> text)
    {
        if (!IsLeavingOut)
        {
            Builder.Append(text);
        }
    }

    private static bool StartsTag(char character) => char.IsAsciiLetter(character) || character is '/' or '㊣';

    /// <summary>Finds the <c>&gt;</c>, <c>=</c> or <c>|</c> of a correction, outside the marks within it.</summary>
    private static int IndexOfCorrectionSign(ReadOnlySpan<char> content)
    {
        for (var index = 0; index < content.Length; index++)
        {
            switch (content[index])
            {
                case '>' or '=':
                case '|' when content[index..].StartsWith("||"):
                    return index;
                case '[':
                    index += Math.Max(0, CbetaMarks.LengthOfMark(content[index..], ']') - 1);
                    break;
                case '<':
                    index += Math.Max(0, CbetaMarks.LengthOfMark(content[index..], '>') - 1);
                    break;
            }
        }

        return -1;
    }

    /// <summary>Reads <c>【圖】</c> for a picture, or <c>【科08】</c> for a note in the Xuzangjing's margin.</summary>
    private bool ReadLabel(ReadOnlySpan<char> label)
    {
        if (label is ['圖'] or ['圖', '：', ..])
        {
            Builder.EndPhrase();
            return true;
        }

        return label is ['科' or '標' or '解', ..] && CbetaMarks.IsFootnoteMark(label);
    }

    private int ReadEntity(ReadOnlySpan<char> text)
    {
        var end = text.IndexOf(';');
        if (end < ShortestEntity || !Ascii.IsValid(text[..end]))
        {
            return 0;
        }

        var isSiddham = text.StartsWith("&SD-") || text.StartsWith("&RJ-");
        if (!(isSiddham && IsLeavingOutSiddham))
        {
            AppendText(_rare.ById(text[1..end].ToString()));
        }

        return end + 1;
    }

    private bool ReadBrackets(ReadOnlySpan<char> brackets)
    {
        var content = brackets[1..^1];
        if (CbetaMarks.IsFootnoteMark(content))
        {
            return true;
        }

        if (Taisho.IsLine(content))
        {
            ReadLineMark(content);
        }
        else if (IndexOfCorrectionSign(content) is >= 0 and var sign && (HasSpellings || content[sign] == '>'))
        {
            // A correction [a>b], a move [a>>b], a standard spelling [a=b] or a usual form [a||b].
            var edited = content[(sign + 1)..];
            var isDoubled = edited.StartsWith(content[sign]);
            if (isDoubled)
            {
                edited = edited[1..];
            }

            AppendMarkedUp(KeepsPrintedForm ? content[..sign] : edited);
        }
        else if (CbetaMarks.IsComposition(content) || _rare.HasComposition(brackets))
        {
            AppendText(_rare.ByComposition(brackets.ToString()));
        }
        else
        {
            return false;
        }

        return true;
    }
}
