namespace TranslitMl.Formats.Editions;

/// <summary>A paragraph or a note while it is being read, with the notes that were lifted out of it.</summary>
internal sealed class PassageDraft(bool keepSources)
{
    private readonly List<Range> _sources = [];
    private readonly List<LiftedNote> _notes = [];

    public TextBuffer Text { get; } = new();

    public List<LineStart> LineStarts { get; } = [];

    public List<Gloss> Glosses { get; } = [];

    public PassageRole Role { get; set; }

    public bool IsDharani { get; set; }

    /// <summary>The layout that stands between the text so far and the next word.</summary>
    public Gap Gap { get; set; }

    /// <summary>Whether the next word must not run on from the last.</summary>
    public bool PhraseEnded { get; set; }

    /// <summary>The line of the file that the last word stood on, if no printed line was known.</summary>
    public long FileLine { get; set; }

    public void Append(ReadOnlySpan<char> word, ReadOnlySpan<Range> sources)
    {
        Text.Append(word);
        if (keepSources)
        {
            _sources.AddRange(sources);
        }
    }

    public void AppendSpace(char space)
    {
        Text.Append(space);
        if (keepSources)
        {
            _sources.Add(_sources[^1].End.._sources[^1].End);
        }
    }

    /// <summary>Adds a note that stands at the end of the text so far, or a note that was lifted out of one.</summary>
    public void AddNote(Passage note) => _notes.Add(new LiftedNote(note, Text.Length));

    /// <summary>Hands over the passage, unless it is blank, and then its notes. The draft is left empty.</summary>
    public void Finish(string file, WorkHeader? work, Action<Passage> deliver)
    {
        if (!Text.Span.IsWhiteSpace())
        {
            var passage = new Passage(file, Text.ToString(), line: 0, [.. LineStarts])
            {
                Role = Role,
                IsDharani = IsDharani,
                Work = work,
                Glosses = Glosses.Count == 0 ? [] : Glosses.ToArray(),
                Sources = keepSources ? [.. _sources] : null,
            };
            AnchorNotes(passage);
            deliver(passage);
            Glosses.Clear();
        }
        else if (Text.Length > 0)
        {
            // Only a gloss that comes before all text waits for the next passage.
            Glosses.Clear();
        }

        foreach (var note in _notes)
        {
            deliver(note.Passage);
        }

        Text.Length = 0;
        Gap = Gap.None;
        PhraseEnded = false;
        LineStarts.Clear();
        _sources.Clear();
        _notes.Clear();
    }

    private void AnchorNotes(Passage paragraph)
    {
        var counted = 0;
        var codePoints = 0;
        foreach (var (note, index) in _notes)
        {
            codePoints += Passages.CountCodePoints(Text.Span[counted..index]);
            counted = index;

            // A note within a note already has its anchor there.
            note.NoteAnchor ??= new NoteAnchor(paragraph, index, codePoints);
        }
    }

    private readonly record struct LiftedNote(Passage Passage, int Index);
}

/// <summary>The layout between two words of the source.</summary>
internal enum Gap
{
    None,
    Space,

    /// <summary>The end of a printed line, which separates words only in scripts that use spaces.</summary>
    Wrap,
}
