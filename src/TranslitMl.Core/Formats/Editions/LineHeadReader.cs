using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>CBETA's text with a reference before each printed line: <c>T02n0099_p0001a06(00)║如是我聞</c>.</summary>
internal sealed class LineHeadReader(TextInput input, ReadingOptions options) : CbetaTextReader(input, options)
{
    /// <summary>The length of what stands between a line's reference and its text, or zero if no bar does.</summary>
    public static int LengthOfBar(ReadOnlySpan<char> rest) => rest switch
    {
        ['║' or '∥' or '‖', ..] => "║".Length,
        ['(', _, _, ')', '║' or '∥' or '‖', ..] => "(00)║".Length,
        _ => 0,
    };

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var length = Taisho.LengthOfLocation(line);
        if (length == 0)
        {
            base.ReadLine(line);
            return;
        }

        EndNotice();
        var bar = line.Slice(length, LengthOfBar(line[length..]));
        var text = line[(length + bar.Length)..];
        var moved = CountMovedDown(bar, text);
        AppendMarkedUp(text[..moved]);
        Builder.Location = line[..length].ToString();
        if (text.IsWhiteSpace())
        {
            Builder.EndParagraph();
        }
        else if (!CbetaMarks.IsWorkNumber(text))
        {
            AppendMarkedUp(text[moved..]);
        }

        EndLineOrSentence();
    }

    /// <summary><c>(02)</c> says that two characters were moved from the line before, to keep a phrase whole.</summary>
    private int CountMovedDown(ReadOnlySpan<char> bar, ReadOnlySpan<char> text)
    {
        if (bar is not ['(', .. var digits, ')', _] || Builder.Location is null
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var moved)
            || moved > text.Length)
        {
            return 0;
        }

        // The count does not tell where a mark or a rare character ends.
        var isPlain = !text[..moved].ContainsAny("[&<【") && !text[..moved].ContainsAnyInRange('\uD800', '\uDFFF');
        return isPlain ? moved : 0;
    }
}
