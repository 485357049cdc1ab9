using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>Kanripo's Mandoku format: Org mode, with <c>¶</c> at the end of each printed line and <c>&lt;pb:…&gt;</c> at each page.</summary>
internal sealed class KanripoReader : WrappedTextReader
{
    private const string PageBreak = "<pb:";
    private const string Property = "#+PROPERTY:";

    private readonly InlineMarkup _markup;
    private string? _work;
    private string? _page;
    private int _printedLine;
    private bool _inVerse;
    private bool _glossFollows;

    public KanripoReader(TextInput input, RareCharacters rare)
        : base(input) => _markup = new InlineMarkup(Builder, rare, TextFormat.Kanripo);

    public static bool Recognises(ReadOnlySpan<char> start) =>
        start.Contains("mode: mandoku", StringComparison.Ordinal) || start.Contains(PageBreak + "KR", StringComparison.Ordinal)
        || (start.Contains(Property, StringComparison.Ordinal) && start.Contains('¶'));

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var glossFollowed = _glossFollows;
        _glossFollows = false;
        line = line.TrimEnd(" \t");
        if (line.IsWhiteSpace())
        {
            Builder.EndParagraph();
        }
        else if (line[0] == '#' || (line is [':', var initial, ..] && char.IsAsciiLetter(initial)))
        {
            ReadDirective(line);
        }
        else if (line.TrimStart('*') is [' ', .. var heading] && line[0] == '*')
        {
            Builder.EndParagraph();
            ReadText(heading);
            Builder.EndParagraph();
        }
        else if (!(glossFollowed && line[0] == '\t'))
        {
            line = WithoutGloss(line);
            ReadText(line);
            if (_inVerse && !line.StartsWith(PageBreak) && !line.EndsWith('¶'))
            {
                Builder.EndPassage();
            }
        }
    }

    /// <summary>
    /// A word with a Sanskrit footnote is set as a table of two rows, each behind a tab. The second row is the footnote,
    /// and neither row's ¶ is a line of the page.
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
            Builder.EndParagraph();
        }
        else if (line.StartsWith(Property) && line[Property.Length..].ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var name, var value, ..])
        {
            _work = name == "CBETA_ID" && Taisho.IsWork(value) ? value : _work;
            if (name == "LASTPB" && value.StartsWith(PageBreak, StringComparison.Ordinal))
            {
                StartPage(value.AsSpan(PageBreak.Length).TrimEnd("¶>"), firstLine: 1);
            }
        }
    }

    private void ReadText(ReadOnlySpan<char> line)
    {
        // The work's number is the editors' and not part of the text.
        line = line.StartsWith("No. ") ? line[line.TrimEnd('¶').Length..] : line;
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
                _markup.Append(rest[..start]);
                var page = rest[(start + PageBreak.Length)..(start + length)];
                rest = rest[(start + length + 1)..];

                // The ¶ that follows a page break ends the page before.
                StartPage(page, firstLine: rest.IsEmpty && range.End.Value < line.Length ? 0 : 1);
            }

            _markup.Append(rest);
        }

        Builder.WrapLine();
    }

    /// <summary>Reads <c>KR6d0001_T_001-0001b</c>. Only pages of the edition that CBETA numbers give a Taisho line.</summary>
    private void StartPage(ReadOnlySpan<char> label, int firstLine)
    {
        _page = _work is not null && label.ToString().Split('_', '-') is [_, var edition, _, { Length: 5 } page]
            && _work.StartsWith(edition, StringComparison.Ordinal) ? page : null;
        SetLine(firstLine);
    }

    private void SetLine(int line)
    {
        _printedLine = line;
        Builder.Location = _page is null ? null : Taisho.Location(_work, _page + line.ToString("00", CultureInfo.InvariantCulture));
    }
}
