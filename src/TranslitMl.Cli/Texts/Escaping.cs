using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>
/// Writes the user's text so that it stays text in each format. Unlike the framework's encoders, these leave all
/// Chinese legible.
/// </summary>
internal static class Escaping
{
    /// <summary>
    /// Tab-separated cells have no quoting, so a tab, or anything that could be taken for a line's end, becomes a
    /// space.
    /// </summary>
    public static void AppendTsv(this TextBuffer output, ReadOnlySpan<char> text)
    {
        var cell = output.Extend(text.Length);
        for (var index = 0; index < text.Length; index++)
        {
            cell[index] = text[index] is < ' ' or '\u0085' or '\u2028' or '\u2029' ? ' ' : text[index];
        }
    }

    /// <summary>A cell that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public static void AppendCsv(this TextBuffer output, ReadOnlySpan<char> text)
    {
        output.Append(Spreadsheets.WouldRunAsFormula(text) ? "\"'" : "\"");
        while (text.IndexOf('"') is >= 0 and var quote)
        {
            output.Append(text[..(quote + 1)]);
            output.Append('"');
            text = text[(quote + 1)..];
        }

        output.Append(text);
        output.Append('"');
    }

    public static void AppendJson(this TextBuffer output, ReadOnlySpan<char> text)
    {
        output.Append('"');
        foreach (var character in text)
        {
            if (character is < ' ' or '\u0085' or '\u2028' or '\u2029')
            {
                output.Append($"\\u{(int)character:x4}");
                continue;
            }

            if (character is '"' or '\\')
            {
                output.Append('\\');
            }

            output.Append(character);
        }

        output.Append('"');
    }

    /// <summary>For HTML and XML, in content and in attributes. Characters that XML forbids become U+FFFD.</summary>
    public static void AppendMarkup(this TextBuffer output, ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            switch (character)
            {
                case '<':
                    output.Append("&lt;");
                    break;
                case '>':
                    output.Append("&gt;");
                    break;
                case '&':
                    output.Append("&amp;");
                    break;
                case '"':
                    output.Append("&quot;");
                    break;
                default:
                    output.Append(character is (< ' ' and not '\t') or >= '\uFFFE' ? '\uFFFD' : character);
                    break;
            }
        }
    }

    public static string ToMarkup(string text)
    {
        var output = new TextBuffer();
        output.AppendMarkup(text);
        return output.ToString();
    }
}
