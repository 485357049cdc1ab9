namespace TranslitMl.Formats.Editions;

/// <summary>Text from the SAT Daizōkyō database: <c>T0099_.02.0001a06: 如是我聞</c>.</summary>
internal sealed class SatReader(TextInput input, ReadingOptions options) : MarkedUpTextReader(input, options)
{
    private const int ReferenceLength = 17;

    /// <summary>A page has fewer than a hundred footnotes.</summary>
    private const int LongestFootnoteNumber = 2;

    /// <summary>Whether a line starts with a work's number and letter, the volume, and the page and line.</summary>
    public static bool IsOwnLine(ReadOnlySpan<char> line) =>
        line is ['T', _, _, _, _, var letter, '.' or ',', _, _, '.' or ',', _, _, _, _, _, _, _, ..]
        && (letter == '_' || char.IsAsciiLetter(letter))
        && Taisho.IsNumber(line[1..5])
        && Taisho.IsNumber(line[7..9])
        && Taisho.IsLine(line[10..ReferenceLength]);

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        if (IsOwnLine(line))
        {
            Builder.Location = $"T{line[7..9]}n{line[1..6].TrimEnd('_')}_p{line[10..ReferenceLength]}";
            var rest = line[ReferenceLength..];
            ReadPrintedLine((rest is [':' or '：', .. var text] ? text : rest).TrimStart(" \t"));
        }
        else if (!line.IsWhiteSpace())
        {
            // A copy from a browser may have blank lines between the printed ones, but this is not a printed line.
            Builder.EndParagraph();
            Builder.Location = null;
            AppendMarkedUp(line);
            Builder.EndParagraph();
        }
    }

    private void ReadPrintedLine(ReadOnlySpan<char> text)
    {
        if (text.IsWhiteSpace() || CbetaMarks.IsWorkNumber(text))
        {
            Builder.EndParagraph();
            return;
        }

        AppendWithoutFootnoteMarks(text);
        EndLineOrSentence();
    }

    /// <summary>The Taisho's text has no Arabic numerals, so a number or star before a character is a mark.</summary>
    private void AppendWithoutFootnoteMarks(ReadOnlySpan<char> text)
    {
        var done = 0;
        for (var index = 0; index < text.Length; index++)
        {
            var end = index;
            while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] == '＊'))
            {
                end++;
            }

            if (end - index is > 0 and <= LongestFootnoteNumber && HanText.Starts(text[end..]))
            {
                AppendMarkedUp(text[done..index]);
                done = end;
            }

            index = end;
        }

        AppendMarkedUp(text[done..]);
    }
}
