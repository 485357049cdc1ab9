using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Gathers wrapped text into passages. A word stays whole across a printed line's end. It does across a note in small print too:
/// the note is lifted out, and follows its paragraph as a passage of its own.
/// </summary>
internal sealed class PassageBuilder(string file, Func<long> currentLine, bool keepSources = false)
{
    private static readonly SearchValues<char> Numerals = SearchValues.Create("一二三四五六七八九十百千〇廿卅");

    private readonly Queue<Passage> _finished = [];
    private readonly List<Passage> _notes = [];
    private readonly Draft _main = new();
    private readonly Draft _note = new();
    private int _noteDepth;
    private long _notesLength;

    private enum Gap
    {
        None,
        Space,
        Wrap,
    }

    /// <summary>The printed line that the next text stands on. While it is null, the file's own line numbers are used.</summary>
    public string? Location { get; set; }

    /// <summary>The role of a paragraph that starts now. Its notes are small print whatever this is.</summary>
    public PassageRole Role { get; set; }

    public bool InNote => _noteDepth > 0;

    /// <summary>Whether the text so far ends a sentence, so that nothing is cut by ending the passage.</summary>
    public bool AtSentenceEnd => !InNote && _main.Text.Span.TrimEnd("」』”’）") is [.., '。' or '！' or '？'];

    private Draft Current => InNote ? _note : _main;

    /// <summary>Adds text in which ASCII white space is layout: a run of it is one space, or nothing if it holds a line break.</summary>
    public void Append(ReadOnlySpan<char> text, ReadOnlySpan<Range> sources = default)
    {
        while (!text.IsEmpty)
        {
            var length = text.IndexOfAnyInRange('\0', ' ');
            if (length != 0)
            {
                length = length < 0 ? text.Length : length;
                AppendWord(text[..length], keepSources ? sources[..length] : default);
            }
            else
            {
                length = 1;
                Current.Gap = text[0] is '\n' or '\r' || Current.Gap == Gap.Wrap ? Gap.Wrap : Gap.Space;
            }

            text = text[length..];
            sources = keepSources ? sources[length..] : default;
        }
    }

    /// <summary>Adds text that stands for one piece of markup, such as a rare character.</summary>
    public void AppendFor(string text, Range source) => Append(text, keepSources ? [.. Enumerable.Repeat(source, text.Length)] : default);

    public void WrapLine() => Current.Gap = Gap.Wrap;

    /// <summary>Joins what comes next to the last word, even in Latin script.</summary>
    public void JoinLine() => Current.Gap = Gap.None;

    public void BeginNote() => _noteDepth++;

    public void EndNote()
    {
        if (InNote && --_noteDepth == 0)
        {
            // A bare number counts off the phrases of a mantra, so it stands between words.
            if (_note.Text.Length > 0 && !_note.Text.Span.ContainsAnyExcept(Numerals))
            {
                _main.PhraseEnded = true;
            }

            FinishNote();
        }
    }

    /// <summary>Ends the paragraph, or within a note, the note's paragraph.</summary>
    public void EndPassage()
    {
        if (InNote)
        {
            FinishNote();
            return;
        }

        if (Finish(_main) is { } passage)
        {
            _finished.Enqueue(passage);
        }

        _notes.ForEach(_finished.Enqueue);
        _notes.Clear();
        _notesLength = 0;
    }

    /// <summary>Ends the paragraph, and any note that was left open.</summary>
    public void EndParagraph()
    {
        FinishNote();
        _noteDepth = 0;
        EndPassage();
    }

    public void AddBlankLine() => _finished.Enqueue(new Passage(file, "", currentLine()));

    public bool TryTake([NotNullWhen(true)] out Passage? passage) => _finished.TryDequeue(out passage);

    private static bool IsSpacedScript(char character) => character is > ' ' and < '\u2000';

    private void AppendWord(ReadOnlySpan<char> word, ReadOnlySpan<Range> sources)
    {
        var draft = Current;
        if (draft.Text.Span is [.., var last])
        {
            if (draft.Gap == Gap.Space || (draft.Gap == Gap.Wrap && IsSpacedScript(last) && IsSpacedScript(word[0])))
            {
                draft.AppendSpace(' ', keepSources);
            }
            else if (draft.PhraseEnded && !IsSeparator(last) && !IsSeparator(word[0]))
            {
                draft.AppendSpace('　', keepSources);
            }
        }

        if (draft.Text.Length == 0)
        {
            draft.Role = InNote ? PassageRole.SmallPrint : Role;
        }

        var line = Location is null ? currentLine() : 0;
        if (draft.Anchors.Count == 0 || line != draft.Line || (Location is not null && !ReferenceEquals(draft.Anchors[^1].Location, Location)))
        {
            draft.Anchors.Add(new(draft.Text.Length, Location ?? line.ToString(CultureInfo.InvariantCulture)));
        }

        (draft.Gap, draft.PhraseEnded, draft.Line) = (Gap.None, false, line);
        draft.Text.Append(word);
        draft.Sources.AddRange(sources);

        if (_main.Text.Length + _note.Text.Length + _notesLength > Limits.LineLength)
        {
            throw new InputException(file, currentLine(), Limits.TooLong("the paragraph", Limits.LineLength));
        }

        if (_main.Anchors.Count + _note.Anchors.Count + _notes.Count + _finished.Count > Limits.ParagraphParts)
        {
            throw new InputException(file, currentLine(), Limits.TooMany("the paragraph", Limits.ParagraphParts, "lines and notes"));
        }

        static bool IsSeparator(char character) => char.IsWhiteSpace(character) || char.IsPunctuation(character);
    }

    private void FinishNote()
    {
        if (Finish(_note) is { } note)
        {
            _notes.Add(note);
            _notesLength += note.Text.Length;
        }
    }

    private Passage? Finish(Draft draft)
    {
        var passage = draft.Text.Span.IsWhiteSpace()
            ? null
            : new Passage(file, draft.Text.ToString(), 0, [.. draft.Anchors]) { Role = draft.Role, Sources = keepSources ? [.. draft.Sources] : null };
        draft.Clear();
        return passage;
    }

    private sealed class Draft
    {
        public TextBuffer Text { get; } = new();

        public List<Passage.Anchor> Anchors { get; } = [];

        public List<Range> Sources { get; } = [];

        public PassageRole Role { get; set; }

        public Gap Gap { get; set; }

        public bool PhraseEnded { get; set; }

        public long Line { get; set; }

        public void AppendSpace(char space, bool withSource)
        {
            Text.Append(space);
            if (withSource)
            {
                Sources.Add(Sources[^1].End..Sources[^1].End);
            }
        }

        public void Clear()
        {
            (Text.Length, Gap, PhraseEnded) = (0, Gap.None, false);
            Anchors.Clear();
            Sources.Clear();
        }
    }
}
