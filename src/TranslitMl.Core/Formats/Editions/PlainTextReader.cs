namespace TranslitMl.Formats.Editions;

/// <summary>Text without markup.</summary>
internal static class PlainTextReader
{
    public static IEnumerable<Passage> ReadLines(TextInput input)
    {
        while (input.ReadLine() is { } line)
        {
            yield return new Passage(input.Name, line, input.LineNumber);
        }
    }

    /// <summary>A passage runs on to a blank line, or to a line that ends a sentence.</summary>
    public static IEnumerable<Passage> ReadJoined(TextInput input) => new Joiner(input).Read();

    private sealed class Joiner(TextInput input) : WrappedTextReader(input)
    {
        protected override void ReadLine(ReadOnlySpan<char> line)
        {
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
