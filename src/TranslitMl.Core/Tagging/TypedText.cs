using System.Text;

namespace TranslitMl.Tagging;

/// <summary>
/// A sentence whose spans have types, written <c>[text|type]</c>. A backslash escapes the text's own brackets,
/// bars and backslashes.
/// </summary>
internal sealed record TypedText(string Text, Range[] Spans, string[] Types)
{
    private const string Escaped = @"[]|\";

    /// <param name="marked">The sentence with its marks.</param>
    /// <param name="fault">Makes the error for a cause, with the place.</param>
    public static TypedText Parse(string marked, Func<string, InputException> fault)
    {
        var text = new StringBuilder(marked.Length);
        List<Range> spans = [];
        List<string> types = [];
        int? start = null;
        for (var index = 0; index < marked.Length; index++)
        {
            var unit = marked[index];
            if (unit == '\\'
                && index + 1 < marked.Length
                && Escaped.Contains(marked[index + 1], StringComparison.Ordinal))
            {
                index++;
                text.Append(marked[index]);
            }
            else if (unit == '[' && start is null)
            {
                start = text.Length;
            }
            else if (unit == '|' && start is { } first)
            {
                var close = marked.IndexOf(']', index);
                var type = close < 0 ? "" : marked[(index + 1)..close].Trim();
                if (first == text.Length || type.Length == 0 || type.AsSpan().ContainsAny(Escaped))
                {
                    throw Malformed();
                }

                spans.Add(first..text.Length);
                types.Add(type);
                start = null;
                index = close;
            }
            else if (unit is '[' or ']')
            {
                throw Malformed();
            }
            else
            {
                text.Append(unit);
            }
        }

        if (start is not null)
        {
            throw Malformed();
        }

        return new TypedText(text.ToString(), [.. spans], [.. types]);

        InputException Malformed() =>
            fault(@"a span must be [text|type], with no other inside it (write \[ and \] for brackets of the text)");
    }

    public override string ToString()
    {
        var marked = new StringBuilder();
        var done = 0;
        foreach (var (span, type) in Spans.Zip(Types))
        {
            if (type.Length == 0 || type.AsSpan().ContainsAny(Escaped))
            {
                throw new InputException($"'{type}' cannot be written as the type of a span");
            }

            AppendEscaped(marked, Text.AsSpan(done..span.Start));
            marked.Append('[');
            AppendEscaped(marked, Text.AsSpan(span));
            marked.Append('|').Append(type).Append(']');
            done = span.End.Value;
        }

        AppendEscaped(marked, Text.AsSpan(done));
        return marked.ToString();
    }

    private static void AppendEscaped(StringBuilder output, ReadOnlySpan<char> text)
    {
        foreach (var unit in text)
        {
            if (Escaped.Contains(unit, StringComparison.Ordinal))
            {
                output.Append('\\');
            }

            output.Append(unit);
        }
    }
}
