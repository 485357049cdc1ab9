using System.Text;

namespace TranslitMl.Formats;

/// <summary>
/// Text with <c>[ ]</c> round each span. A backslash escapes the text's own brackets and backslashes.
/// </summary>
internal static class MarkedText
{
    public static (string Text, Range[] Spans) Parse(string marked, string? file = null, long? line = null)
    {
        var text = new StringBuilder(marked.Length);
        var spans = new List<Range>();
        var start = -1;
        for (var index = 0; index < marked.Length; index++)
        {
            switch (marked[index])
            {
                case '\\' when marked.AsSpan(index + 1) is ['[' or ']' or '\\', ..]:
                    text.Append(marked[++index]);
                    break;
                case '[' when start >= 0:
                    throw Fault("'[' stands inside another span");
                case '[':
                    start = text.Length;
                    break;
                case ']' when start < 0:
                    throw Fault("']' has no '['");
                case ']' when start == text.Length:
                    throw Fault("a span is empty");
                case ']':
                    spans.Add(start..text.Length);
                    start = -1;
                    break;
                default:
                    text.Append(marked[index]);
                    break;
            }
        }

        if (start >= 0)
        {
            throw Fault("'[' has no ']'");
        }

        return (text.ToString(), [.. spans]);

        InputException Fault(string cause) => new(file, line, $@"{cause} (write \[ and \] for brackets of the text)");
    }

    public static string Format(string text, IEnumerable<Range> spans)
    {
        var marked = new TextBuffer();
        var done = 0;
        foreach (var span in spans)
        {
            AppendUpTo(marked, text, span, ref done);
        }

        AppendEscaped(marked, text.AsSpan(done));
        return marked.ToString();
    }

    /// <summary>
    /// Writes the text from <paramref name="done"/> to the end of <paramref name="span"/>, and moves it there.
    /// </summary>
    public static void AppendUpTo(TextBuffer output, string text, Range span, ref int done)
    {
        AppendEscaped(output, text.AsSpan(done..span.Start));
        output.Append('[');
        AppendEscaped(output, text.AsSpan(span));
        output.Append(']');
        done = span.End.Value;
    }

    public static void AppendEscaped(TextBuffer output, ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny('[', ']', '\\') is >= 0 and var index)
        {
            output.Append(text[..index]);
            output.Append('\\');
            output.Append(text[index]);
            text = text[(index + 1)..];
        }

        output.Append(text);
    }
}
