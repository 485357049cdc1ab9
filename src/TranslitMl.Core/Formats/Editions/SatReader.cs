namespace TranslitMl.Formats.Editions;

/// <summary>Text from the SAT Daizōkyō database: <c>T0099_.02.0001a06: 如是我聞</c>.</summary>
internal sealed class SatReader(TextInput input, ReadingOptions options) : MarkedUpTextReader(input, options)
{
    private const int ReferenceLength = 17;

    // The parts of a reference such as T0099_.02.0001a06. A letter after the work's number replaces the underscore.
    private const int WorkLetter = 5;
    private static readonly Range WorkNumber = 1..WorkLetter;
    private static readonly Range Volume = 7..9;
    private static readonly Range PageAndLine = 10..ReferenceLength;

    /// <summary>A page has fewer than a hundred footnotes.</summary>
    private const int LongestFootnoteNumber = 2;

    /// <summary>Whether a line starts with a work's number and letter, the volume, and the page and line.</summary>
    public static bool IsOwnLine(ReadOnlySpan<char> line) =>
        line.Length >= ReferenceLength
        && line[0] == 'T'
        && Taisho.IsNumber(line[WorkNumber])
        && (line[WorkLetter] == '_' || char.IsAsciiLetter(line[WorkLetter]))
        && line[WorkLetter + 1] is ('.' or ',')
        && Taisho.IsNumber(line[Volume])
        && line[Volume.End] is ('.' or ',')
        && Taisho.IsLine(line[PageAndLine]);

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        if (IsOwnLine(line))
        {
            var letter = line.Slice(WorkLetter, 1).TrimEnd('_');
            Builder.Location = $"T{line[Volume]}n{line[WorkNumber]}{letter}_p{line[PageAndLine]}";
            var rest = line[ReferenceLength..];
            var text = rest is [':' or '：', ..] ? rest[1..] : rest;
            ReadPrintedLine(text.TrimStart(" \t"));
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
