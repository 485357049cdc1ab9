using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Kanripo's Mandoku format: Org mode, with <c>¶</c> at the end of each printed line and <c>&lt;pb:…&gt;</c> at each
/// page.
/// </summary>
internal sealed class KanripoReader(TextInput input, ReadingOptions options) : MarkedUpTextReader(input, options)
{
    private const string PageBreak = "<pb:";
    private const string Property = "#+PROPERTY:";
    private const string TitleDirective = "#+TITLE:";

    /// <summary>Bounds on the length of <c>＝reading【witness】</c>.</summary>
    private const int ShortestFootnote = 5;
    private const int LongestFootnote = 16;

    private readonly KanripoColumns _columns = new(input.Preview(TextInput.LengthToJudgeBy));
    private string? _work;

    /// <summary>The work, page and column, as they start a reference.</summary>
    private string? _page;
    private int _printedLine;
    private bool _inVerse;
    private bool _glossFollows;
    private bool _noteHasColumns;

    /// <summary>Whether a note in two columns reached the foot of its line, and so may go on in the next.</summary>
    private bool _noteMayContinue;

    public static bool Recognises(ReadOnlySpan<char> start) =>
        start.Contains("mode: mandoku", StringComparison.Ordinal)
        || start.Contains(PageBreak + "KR", StringComparison.Ordinal)
        || (start.Contains(Property, StringComparison.Ordinal) && start.Contains('¶'));

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var glossFollowed = _glossFollows;
        _glossFollows = false;
        line = line.TrimEnd(" \t");
        if (line.IsWhiteSpace())
        {
            EndParagraph();
        }
        else if (line[0] == '#' || (line is [':', var initial, ..] && char.IsAsciiLetter(initial)))
        {
            ReadDirective(line);
        }
        else if (line[0] == '*' && line.TrimStart('*') is [' ', .. var heading])
        {
            EndParagraph();
            Builder.Role = PassageRole.Heading;
            ReadText(heading);
            EndParagraph();
            Builder.Role = PassageRole.MainText;
        }
        else if (line.TrimStart(' ') is ['*' or '-' or '+', ' ', .. var item])
        {
            EndParagraph();
            ReadText(item);
        }
        else if (!(glossFollowed && line[0] == '\t'))
        {
            ReadBodyLine(WithoutGloss(line));
        }
    }

    protected override int ReadMark(ReadOnlySpan<char> text)
    {
        switch (text[0])
        {
            case '(':
                _noteHasColumns = false;
                return base.ReadMark(text);
            case '/' when Builder.InNote:
                // Small print moves to its second column.
                _noteHasColumns = true;
                return 1;
            case ')' when Builder.InNote && _noteHasColumns && text.Length == 1:
                _noteMayContinue = true;
                return 1;
            case '＝':
                // Here and there a footnote has slipped into the text.
                var length = text[..Math.Min(text.Length, LongestFootnote)].IndexOf('】') + 1;
                return length >= ShortestFootnote ? length : 0;
            default:
                return base.ReadMark(text);
        }
    }

    protected override bool ReadTag(ReadOnlySpan<char> tag)
    {
        var name = BmTags.NameOf(tag);
        if (name is "img")
        {
            AppendText(RareCharacters.Unknown);
        }
        else if (name is not "md")
        {
            // "md" is a page break of the edition that this one was aligned with.
            Warnings.Unknown($"tag <{name}>", "it is left out, and words run on across it", Input.LineNumber);
        }

        return true;
    }

    private void EndParagraph()
    {
        _noteMayContinue = false;
        Builder.EndParagraph();
    }

    private void ReadBodyLine(ReadOnlySpan<char> line)
    {
        // Texts from CBETA mark their paragraphs, and a space at the head of a line there separates words.
        if (_work is null && !_inVerse)
        {
            if (_columns.StartsParagraph(line))
            {
                EndParagraph();
            }

            line = line.TrimStart('　');
        }

        ReadText(line);
        if (_inVerse && !line.StartsWith(PageBreak) && !line.EndsWith('¶'))
        {
            Builder.EndPassage();
        }
    }

    /// <summary>
    /// A word with a Sanskrit footnote is set as a table of two rows, each behind a tab. The second row is the
    /// footnote, and neither row's ¶ is a line of the page.
    /// </summary>
    private ReadOnlySpan<char> WithoutGloss(ReadOnlySpan<char> line)
    {
        if (!line.Contains('\t'))
        {
            return line;
        }

        // Looking ahead may move the buffer that the line lies in.
        var text = line.ToString();
        _glossFollows = Input.Preview(2) is ['\t', < '\u2000'];
        return _glossFollows ? text.Replace("\t", "").TrimEnd('¶') : text;
    }

    private void ReadDirective(ReadOnlySpan<char> line)
    {
        if (line.StartsWith("#+BEGIN_") || line.StartsWith("#+END_"))
        {
            _inVerse = line.StartsWith("#+BEGIN_VERSE");
            EndParagraph();
        }
        else if (line.StartsWith(TitleDirective))
        {
            Builder.Work = new WorkHeader(line[TitleDirective.Length..].Trim().ToString());
        }
        else if (line.StartsWith(Property))
        {
            ReadProperty(line[Property.Length..].TrimStart(' '));
        }
    }

    private void ReadProperty(ReadOnlySpan<char> property)
    {
        var space = property.IndexOf(' ');
        if (space <= 0)
        {
            return;
        }

        var value = property[space..].TrimStart(' ');
        switch (property[..space])
        {
            case "CBETA_ID" when Taisho.IsWork(value):
                _work = value.ToString();
                break;
            case "LASTPB" when value.StartsWith(PageBreak) && value.IndexOf('>') is > 0 and var end:
                // The page that the file starts on, and a ¶ for each of its lines before the file's first.
                var pageBefore = _page;
                StartPage(value[PageBreak.Length..end], firstLine: 1 + value.Count('¶'));
                if (_page is not null && _page == pageBefore)
                {
                    // Only a work's first file names its page twice, and there the count includes the first line.
                    SetLine(value.Count('¶'));
                }

                break;
        }
    }

    private void ReadText(ReadOnlySpan<char> line)
    {
        if (CbetaMarks.IsWorkNumber(line))
        {
            // The number is left out, but its line still counts.
            line = line[line.TrimEnd('¶').Length..];
        }

        foreach (var range in line.Split('¶'))
        {
            if (range.Start.Value > 0)
            {
                SetLine(_printedLine + 1);
                Builder.WrapLine();
            }

            var rest = line[range];
            while (rest.IndexOf(PageBreak) is >= 0 and var start && rest[start..].IndexOf('>') is > 0 and var length)
            {
                AppendPiece(rest[..start]);
                var page = rest[(start + PageBreak.Length)..(start + length)];
                rest = rest[(start + length + 1)..];

                // The ¶ that follows a page break ends the page before.
                var precedesLineEnd = rest.IsEmpty && range.End.Value < line.Length;
                StartPage(page, firstLine: precedesLineEnd ? 0 : 1);
            }

            AppendPiece(rest);
        }

        Builder.WrapLine();
    }

    /// <summary>Adds text that lies within one printed line.</summary>
    private void AppendPiece(ReadOnlySpan<char> text)
    {
        if (_noteMayContinue && !text.IsEmpty)
        {
            _noteMayContinue = false;
            if (text[0] == '(')
            {
                _noteHasColumns = false;
                text = text[1..];
            }
            else
            {
                Builder.EndNote();
            }
        }

        AppendMarkedUp(text);
    }

    /// <summary>Reads <c>KR6d0001_T_001-0001b</c>. Only pages of the edition that CBETA numbers are cited.</summary>
    private void StartPage(ReadOnlySpan<char> label, int firstLine)
    {
        _page = null;
        if (_work is not null
            && label.ToString().Split('_', '-') is [_, var edition, _, { Length: Taisho.PageLength } page]
            && _work.StartsWith(edition, StringComparison.Ordinal))
        {
            _page = Taisho.Location(_work, page);
        }

        SetLine(firstLine);
    }

    private void SetLine(int line)
    {
        _printedLine = line;
        var padding = line < 10 ? "0" : "";
        Builder.Location = _page is null ? null : _page + padding + line.ToString(CultureInfo.InvariantCulture);
    }
}
