namespace TranslitMl.Formats.Editions;

/// <summary>
/// Cleans plain text that was copied from CBETA's reader, of its footnote marks, footnotes, notices and compositions.
/// Nothing is changed until the text shows a sure sign of that origin, and other brackets always stay.
/// </summary>
internal sealed class PastedText
{
    private readonly TextInput _input;
    private readonly ReadingOptions _options;
    private readonly TextBuffer _cleaned = new();
    private bool _isFromCbeta;
    private bool _hasWarned;
    private bool _inNotice;

    public PastedText(TextInput input, ReadingOptions options)
    {
        _input = input;
        _options = options;
        _isFromCbeta = HasSureMark(input.Preview(TextInput.LengthToJudgeBy));
    }

    /// <summary>The line as it is read. The span is valid until the next call.</summary>
    public ReadOnlySpan<char> Clean(ReadOnlySpan<char> line)
    {
        if (!_isFromCbeta)
        {
            _isFromCbeta = line.StartsWith(CbetaMarks.SourceNotice) || HasSureMark(line);
            if (!_isFromCbeta)
            {
                return line;
            }
        }

        var isNotice = _inNotice || CbetaMarks.IsNotice(line);
        _inNotice = isNotice && line.Count('【') > line.Count('】');
        var cleaned = isNotice || CbetaMarks.IsFootnote(line) ? [] : WithoutMarks(line);
        if (cleaned.Length != line.Length && !_hasWarned)
        {
            _hasWarned = true;
            const string Cause = "read as text copied from CBETA, so its footnotes, marks and notices are left out";
            _options.Warn(_input.Name, _input.LineNumber, Cause);
        }

        return cleaned;
    }

    /// <summary>Looks for a footnote mark between two Han characters, or a composition beside one.</summary>
    private static bool HasSureMark(ReadOnlySpan<char> text)
    {
        for (var start = 0; text[start..].IndexOf('[') is >= 0 and var distance; start++)
        {
            start += distance;
            var length = CbetaMarks.LengthOfMark(text[start..], ']');
            if (length == 0)
            {
                continue;
            }

            var content = text.Slice(start + 1, length - 2);
            var followsHan = HanText.Ends(text[..start]);
            var precedesHan = HanText.Starts(text[(start + length)..]);
            if (followsHan && precedesHan && CbetaMarks.IsFootnoteMark(content))
            {
                return true;
            }

            // A slash or a hyphen alone may be an ordinary one.
            var hasRareSign = content.ContainsAny("*@+");
            if ((followsHan || precedesHan) && hasRareSign && CbetaMarks.IsWellFormedComposition(content))
            {
                return true;
            }
        }

        return false;
    }

    private ReadOnlySpan<char> WithoutMarks(ReadOnlySpan<char> line)
    {
        _cleaned.Length = 0;
        while (line.IndexOf('[') is >= 0 and var start)
        {
            _cleaned.Append(line[..start]);
            line = line[start..];
            var length = CbetaMarks.LengthOfMark(line, ']');
            var content = length > 0 ? line[1..(length - 1)] : [];
            if (CbetaMarks.IsWellFormedComposition(content))
            {
                var rare = _options.RareCharacters ?? RareCharacters.None;
                _cleaned.Append(rare.ByComposition(line[..length].ToString()));
            }
            else if (!CbetaMarks.IsFootnoteMark(content))
            {
                _cleaned.Append('[');
                length = 1;
            }

            line = line[length..];
        }

        _cleaned.Append(line);
        return _cleaned.Span;
    }
}
