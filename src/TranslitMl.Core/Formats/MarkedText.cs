using System.Buffers;
using System.Text;

namespace TranslitMl.Formats;

/// <summary>
/// Text with <c>[ ]</c> round each span. A backslash escapes the text's own brackets and backslashes. Where mantras are
/// asked for, <c>{ }</c> stand round each, and the text's own braces are escaped too.
/// </summary>
internal static class MarkedText
{
    private static readonly SearchValues<char> SpanMarks = SearchValues.Create(@"[]\");
    private static readonly SearchValues<char> AllMarks = SearchValues.Create(@"[]{}\");

    public static (string Text, Range[] Spans) Parse(string marked, string? file = null, long? line = null)
    {
        var parsed = Parse(marked, withMantras: false, file, line);
        return (parsed.Text, [.. parsed.Ranges]);
    }

    public static LabelledText Parse(string marked, bool withMantras, string? file = null, long? line = null)
    {
        var marks = withMantras ? AllMarks : SpanMarks;
        var text = new StringBuilder(marked.Length);
        var spans = new Pairs('[', ']', "span", file, line);
        var mantras = new Pairs('{', '}', "mantra", file, line);
        for (var index = 0; index < marked.Length; index++)
        {
            var unit = marked[index];
            if (unit == '\\' && index + 1 < marked.Length && marks.Contains(marked[index + 1]))
            {
                index++;
                text.Append(marked[index]);
            }
            else if (unit is '[' or ']')
            {
                spans.Mark(unit, text.Length);
            }
            else if (withMantras && unit is ('{' or '}'))
            {
                spans.RefuseIfOpen($"'{unit}' stands inside a span");
                mantras.Mark(unit, text.Length);
            }
            else
            {
                text.Append(unit);
            }
        }

        return new LabelledText("", text.ToString(), spans.Finish()) { Mantras = mantras.Finish() };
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
    /// Writes the text from <paramref name="done"/> to the end of a span or mantra, and moves it there.
    /// </summary>
    public static void AppendUpTo(
        TextBuffer output, string text, Range span, ref int done, bool withMantras = false, bool isMantra = false)
    {
        AppendEscaped(output, text.AsSpan(done..span.Start), withMantras);
        output.Append(isMantra ? '{' : '[');
        AppendEscaped(output, text.AsSpan(span), withMantras);
        output.Append(isMantra ? '}' : ']');
        done = span.End.Value;
    }

    public static void AppendEscaped(TextBuffer output, ReadOnlySpan<char> text, bool withMantras = false)
    {
        while (text.IndexOfAny(withMantras ? AllMarks : SpanMarks) is >= 0 and var index)
        {
            output.Append(text[..index]);
            output.Append('\\');
            output.Append(text[index]);
            text = text[(index + 1)..];
        }

        output.Append(text);
    }

    /// <summary>Pairs up the brackets of one kind.</summary>
    private sealed class Pairs(char opening, char closing, string name, string? file, long? line)
    {
        private readonly List<Range> _ranges = [];
        private int? _start;

        public void Mark(char bracket, int offset)
        {
            if (bracket == opening)
            {
                RefuseIfOpen($"'{opening}' stands inside another {name}");
                _start = offset;
                return;
            }

            if (_start is not { } start)
            {
                throw Fault($"'{closing}' has no '{opening}'");
            }

            if (start == offset)
            {
                throw Fault($"a {name} is empty");
            }

            _ranges.Add(start..offset);
            _start = null;
        }

        public void RefuseIfOpen(string cause)
        {
            if (_start is not null)
            {
                throw Fault(cause);
            }
        }

        public Range[] Finish()
        {
            RefuseIfOpen($"'{opening}' has no '{closing}'");
            return _ranges.Count == 0 ? [] : [.. _ranges];
        }

        private InputException Fault(string cause) =>
            new(file, line, $@"{cause} (write \{opening} and \{closing} for brackets of the text)");
    }
}
