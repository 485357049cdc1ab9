using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>A line of text for each span.</summary>
internal abstract class SpanWriter : ResultWriter<IReadOnlyList<Transliteration>>
{
    // A confidence is counted in ten-thousandths.
    private const int ConfidenceSteps = 10_000;

    private readonly ExtraColumn[] _extras;
    private readonly string[] _prefixes;

    /// <param name="finder">The extractor.</param>
    /// <param name="extras">The columns after the usual ones.</param>
    /// <param name="prefix">What stands before a column's value, given its name and its number from 0.</param>
    protected SpanWriter(SpanFinder finder, ExtraColumn[] extras, Func<string, int, string> prefix)
        : base(finder.FindAll)
    {
        _extras = extras;
        Columns = SpanRecord.NameColumns(extras);
        _prefixes = [.. Columns.Select(prefix)];
    }

    protected string[] Columns { get; }

    /// <summary>The confidence to four decimal places, as every format gives it.</summary>
    public static decimal Round(float confidence) => (decimal)CountSteps(confidence) / ConfidenceSteps;

    /// <summary>Writes <see cref="Round"/>, without the cost of general number formatting.</summary>
    public static void AppendConfidence(TextBuffer output, float confidence)
    {
        var rest = CountSteps(confidence);
        var digits = output.Extend("0.0000".Length);
        for (var index = digits.Length - 1; index >= "0.".Length; index--)
        {
            digits[index] = (char)('0' + (rest % 10));
            rest /= 10;
        }

        digits[0] = (char)('0' + rest);
        digits[1] = '.';
    }

    protected abstract void AppendText(TextBuffer output, ReadOnlySpan<char> text);

    protected virtual void EndRow(TextBuffer output, Passage passage) => output.Append('\n');

    protected override void Write(Passage passage, IReadOnlyList<Transliteration> spans, TextBuffer output)
    {
        var offsets = new CodePointCounter(passage);
        for (var index = 0; index < spans.Count; index++)
        {
            Write(new SpanRecord(passage, spans[index], ref offsets), output);
        }
    }

    private static int CountSteps(float confidence) => (int)((Math.Clamp(confidence, 0, 1) * ConfidenceSteps) + 0.5);

    private void Write(in SpanRecord record, TextBuffer output)
    {
        var column = 0;
        AppendText(NextCell(), record.Passage.File);
        AppendText(NextCell(), record.Location);
        NextCell().Append(record.Start);
        NextCell().Append(record.End);
        AppendText(NextCell(), record.Term);
        AppendConfidence(NextCell(), record.Span.Confidence);
        AppendText(NextCell(), record.Left);
        AppendText(NextCell(), record.Right);
        foreach (var extra in _extras)
        {
            AppendText(NextCell(), extra.Value(record));
        }

        EndRow(output, record.Passage);

        TextBuffer NextCell()
        {
            output.Append(_prefixes[column]);
            column++;
            return output;
        }
    }
}
