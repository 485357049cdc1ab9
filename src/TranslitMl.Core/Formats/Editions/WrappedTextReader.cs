namespace TranslitMl.Formats.Editions;

/// <summary>A reader that takes a file line by line and builds paragraphs from it.</summary>
internal abstract class WrappedTextReader(TextInput input)
{
    protected TextInput Input => input;

    protected PassageBuilder Builder { get; } = new(input.Name, () => input.LineNumber);

    public IEnumerable<Passage> Read()
    {
        while (input.TryReadLine(out var line))
        {
            ReadLine(line);
            while (Builder.TryTake(out var passage))
            {
                yield return passage;
            }
        }

        ReadEnd();
        Builder.EndText();
        while (Builder.TryTake(out var passage))
        {
            yield return passage;
        }
    }

    protected abstract void ReadLine(ReadOnlySpan<char> line);

    protected virtual void ReadEnd()
    {
    }

    /// <summary>For formats that mark no paragraphs, where a passage would otherwise be a whole fascicle.</summary>
    protected void EndLineOrSentence()
    {
        Builder.WrapLine();
        if (Builder.AtSentenceEnd)
        {
            Builder.EndPassage();
        }
    }
}
