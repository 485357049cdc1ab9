using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// CBETA's text with a paragraph a line: its download, which opens with a notice and may have footnotes, and its web
/// edition, which closes with the notice and starts paragraphs with marks such as <c>[0001a06]</c>.
/// </summary>
internal class CbetaTextReader(TextInput input, ReadingOptions options) : MarkedUpTextReader(input, options)
{
    // How far each search looks, in UTF-16 units, so that a file without the mark that is sought takes linear time.
    private const int LongestFascicle = 1 << 21;
    private const int LongestNote = 4096;
    private const int LongestPicture = 200;
    private const int LongestSourceLine = 60;

    // A look ahead costs a copy of all that it sees, so the first is short, and each is this many times the last.
    private const int FirstLookAhead = 1 << 12;
    private const int LookAheadGrowth = 8;

    private const int DigitsOfWorkNumber = 4;

    /// <summary>The download indents each footnote so, and uses only full-width spaces in its text.</summary>
    private const string FootnoteIndent = "    ";

    private string? _work;
    private bool _workIsSought;
    private bool _inNotice;
    private bool _isDownload;

    public static bool IsOwnLine(ReadOnlySpan<char> line) =>
        line.TrimStart('#').StartsWith(CbetaMarks.SourceNotice) || StartsWithLineMark(line);

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        Builder.EndPassage();
        if (ReadNotice(line) || IsEditorial(line))
        {
            return;
        }

        if (!_workIsSought && StartsWithLineMark(line))
        {
            // Looking ahead may move the buffer that the line lies in.
            line = line.ToString();
            _work = FindWorkAhead() ?? _work;
            _workIsSought = true;
        }

        // The web edition was saved as Markdown, where a star starts an item.
        AppendMarkedUp(line.TrimStart(' ') is ['*', ' ', .. var item] ? item : line);
        if (Builder.InNote && NoteClosesSoon())
        {
            Builder.EndPassage();
        }
        else
        {
            Builder.EndParagraph();
        }
    }

    protected override int ReadMark(ReadOnlySpan<char> text)
    {
        // A picture in Markdown: ![name](address).
        var start = text[..Math.Min(text.Length, LongestPicture)];
        var end = start.StartsWith("![") ? start.IndexOf(')') : -1;
        if (end > 0 && start[..end].IndexOf("](") > 0)
        {
            Builder.EndPhrase();
            return end + 1;
        }

        return base.ReadMark(text);
    }

    protected override void ReadLineMark(ReadOnlySpan<char> line)
    {
        Builder.Location = Taisho.Location(_work, line);
        Builder.WrapLine();
    }

    /// <summary>Ends a notice that no blank line or rule has ended.</summary>
    protected void EndNotice() => _inNotice = false;

    private static bool StartsWithLineMark(ReadOnlySpan<char> line) =>
        line.Length > Taisho.LineLength + 1
        && line[0] == '['
        && line[Taisho.LineLength + 1] == ']'
        && Taisho.IsLine(line.Slice(1, Taisho.LineLength));

    /// <summary>Reads <c>【經文資訊】大正藏第 09 冊 No. 0262</c>. Other canons are not named by their codes.</summary>
    private static string? ParseWork(ReadOnlySpan<char> notice)
    {
        var line = notice[..Math.Min(notice.Length, LongestSourceLine)].ToString();
        if (!line.StartsWith(CbetaMarks.SourceNotice + "大正", StringComparison.Ordinal)
            || line.Split("No.") is not [var before, var after, ..])
        {
            return null;
        }

        var work = string.Concat(after.TrimStart().TakeWhile(char.IsAsciiLetterOrDigit));
        var number = string.Concat(work.TakeWhile(char.IsAsciiDigit));
        if (number.Length == 0)
        {
            return null;
        }

        work = number.PadLeft(DigitsOfWorkNumber, '0') + work[number.Length..];
        var volumeDigits = before.SkipWhile(sign => !char.IsAsciiDigit(sign)).TakeWhile(char.IsAsciiDigit).ToArray();
        return int.TryParse(volumeDigits, CultureInfo.InvariantCulture, out var volume)
            ? string.Create(CultureInfo.InvariantCulture, $"T{volume:00}n{work}")
            : Taisho.WithVolume($"T{work}", fascicle: "");
    }

    /// <summary>Tells whether the line belongs to a notice, whose own lines may have been wrapped.</summary>
    private bool ReadNotice(ReadOnlySpan<char> line)
    {
        var isRule = line.StartsWith("====") || line.StartsWith("#-") || line.Trim() is ("* * *" or "***");
        if (isRule || line.IsWhiteSpace())
        {
            _inNotice = false;
            return true;
        }

        if (line.TrimStart('#').StartsWith(CbetaMarks.SourceNotice))
        {
            // Fascicles that were joined into one file each have their own notice.
            _isDownload = line[0] == '#';
            _workIsSought = false;
            _work = ParseWork(line.TrimStart('#'));
        }

        // A link in a notice can run on to the next line.
        var isNotice = _inNotice || line[0] == '#' || CbetaMarks.IsNotice(line);
        var unclosed = line.Count('【') - line.Count('】');
        _inNotice = isNotice && (unclosed > 0 || (_inNotice && unclosed == 0));
        return isNotice;
    }

    /// <summary>A note may hold several paragraphs, but a stray bracket must not turn the rest into one.</summary>
    private bool NoteClosesSoon()
    {
        var depth = 1;
        foreach (var character in Input.Preview(LongestNote))
        {
            depth += character == '(' ? 1 : 0;
            depth -= character == ')' ? 1 : 0;
            if (depth is 0 or > PassageBuilder.DeepestNote)
            {
                return depth == 0;
            }
        }

        return false;
    }

    private bool IsEditorial(ReadOnlySpan<char> line) =>
        CbetaMarks.IsWorkNumber(line) || (_isDownload ? line.StartsWith(FootnoteIndent) : CbetaMarks.IsFootnote(line));

    /// <summary>The web edition names the work only after its text.</summary>
    private string? FindWorkAhead()
    {
        for (var length = FirstLookAhead; length <= LongestFascicle; length *= LookAheadGrowth)
        {
            if (Input.Preview(length).IndexOf(CbetaMarks.SourceNotice) is >= 0 and var start)
            {
                return ParseWork(Input.Preview(start + LongestSourceLine)[start..]);
            }
        }

        return null;
    }
}
