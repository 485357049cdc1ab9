namespace TranslitMl.Formats;

/// <summary>The place in a paragraph from which a note in small print was lifted.</summary>
public sealed class NoteAnchor
{
    private readonly int _codePointsBefore;

    internal NoteAnchor(Passage paragraph, int index, int codePointsBefore)
    {
        Paragraph = paragraph;
        Index = index;
        _codePointsBefore = codePointsBefore;
    }

    /// <summary>The passage that the note interrupts.</summary>
    public Passage Paragraph { get; }

    /// <summary>The note stood before this UTF-16 index of the paragraph's text, which may be its length.</summary>
    public int Index { get; }

    /// <summary>The same place as a number of Unicode code points in the file's text as read.</summary>
    public long Offset => Paragraph.Offset + _codePointsBefore;
}
