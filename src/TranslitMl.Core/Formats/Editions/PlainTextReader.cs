namespace TranslitMl.Formats.Editions;

/// <summary>Text without markup.</summary>
internal static class PlainTextReader
{
    public static IEnumerable<Passage> ReadLines(TextInput input, ReadingOptions options)
    {
        var pasted = new PastedText(input, options);
        while (input.TryReadLine(out var line))
        {
            yield return new Passage(input.Name, pasted.Clean(line).ToString(), input.LineNumber);
        }
    }

    /// <summary>A passage runs on to a blank line, or to a line that ends a sentence.</summary>
    public static IEnumerable<Passage> ReadJoined(TextInput input, ReadingOptions options) =>
        new Joiner(input, new PastedText(input, options)).Read();

    private sealed class Joiner(TextInput input, PastedText pasted) : WrappedTextReader(input)
    {
        protected override void ReadLine(ReadOnlySpan<char> line)
        {
            line = pasted.Clean(line);
            if (line.IsWhiteSpace())
            {
                Builder.EndPassage();
                Builder.AddBlankLine();
            }
            else
            {
                Builder.Append(line);
                EndLineOrSentence();
            }
        }
    }
}
