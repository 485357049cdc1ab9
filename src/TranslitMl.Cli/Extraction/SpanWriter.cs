using System.Runtime.CompilerServices;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>A record for each span: its place, its confidence, and the text on either side.</summary>
internal abstract class SpanWriter(FindSpans find, string[] punctuation) : PassageWriter
{
    protected static readonly string[] Columns = ["file", "location", "start", "end", "term", "confidence", "left", "right"];

    private const int ContextLength = 10;

    /// <summary>Four decimals, without the cost of general number formatting.</summary>
    public static void AppendConfidence(TextBuffer output, float confidence)
    {
        var rest = (int)((Math.Clamp(confidence, 0, 1) * 10_000) + 0.5);
        var digits = output.Extend(6);
        for (var index = 5; index > 1; index--, rest /= 10)
        {
            digits[index] = (char)('0' + (rest % 10));
        }

        (digits[0], digits[1]) = ((char)('0' + rest), '.');
    }

    /// <summary>What stands before each column's value, and after the last.</summary>
    protected static string[] Separated(string separator) => ["", .. Columns[1..].Select(_ => separator), "\n"];

    protected abstract void AppendText(TextBuffer output, ReadOnlySpan<char> text);

    protected override void Write(Passage passage, TextBuffer output)
    {
        var text = passage.Text;
        var spans = find(text);
        var offsets = new CodePointCounter(passage);
        for (var index = 0; index < spans.Count; index++)
        {
            var span = spans[index];
            var (start, end) = (span.Range.Start.Value, span.Range.End.Value);
            output.Append(punctuation[0]);
            AppendText(output, passage.File);
            output.Append(punctuation[1]);
            AppendText(output, passage.GetLocation(start));
            output.Append(punctuation[2]);
            output.Append(offsets.At(start));
            output.Append(punctuation[3]);
            output.Append(offsets.At(end));
            output.Append(punctuation[4]);
            AppendText(output, text.AsSpan(start..end));
            output.Append(punctuation[5]);
            AppendConfidence(output, span.Confidence);
            output.Append(punctuation[6]);
            AppendText(output, text.AsSpan(CharacterStart(text, start - ContextLength)..start));
            output.Append(punctuation[7]);
            AppendText(output, text.AsSpan(end..Math.Max(end, CharacterStart(text, end + ContextLength))));
            output.Append(punctuation[8]);
        }
    }

    /// <summary>Moves back out of a surrogate pair or a variation selector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CharacterStart(string text, int index)
    {
        index = Math.Clamp(index, 0, text.Length);
        while (index > 0 && index < text.Length && text[index] is '\uDB40' or (>= '\uDC00' and <= '\uDFFF') or (>= '\uFE00' and <= '\uFE0F'))
        {
            index--;
        }

        return index;
    }
}

internal sealed class TsvSpanWriter(FindSpans find) : SpanWriter(find, Separated("\t"))
{
    protected override string Opening => string.Join('\t', Columns) + "\n";

    protected override void AppendText(TextBuffer output, ReadOnlySpan<char> text) => output.AppendTsv(text);
}

internal sealed class CsvSpanWriter(FindSpans find) : SpanWriter(find, Separated(","))
{
    // Excel reads CSV as UTF-8 only after a byte order mark.
    protected override string Opening => '\uFEFF' + string.Join(',', Columns) + "\n";

    protected override void AppendText(TextBuffer output, ReadOnlySpan<char> text) => output.AppendCsv(text);
}

internal sealed class JsonSpanWriter(FindSpans find) : SpanWriter(find, [.. Columns.Select((name, index) => $"{(index == 0 ? '{' : ',')}\"{name}\":"), "}\n"])
{
    protected override void AppendText(TextBuffer output, ReadOnlySpan<char> text) => output.AppendJson(text);
}
