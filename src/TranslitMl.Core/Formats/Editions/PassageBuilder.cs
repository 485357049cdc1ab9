using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Gathers wrapped text into passages. A word stays whole across a printed line's end. It does across a note in small
/// print too: the note is lifted out, and follows its paragraph as a passage of its own.
/// </summary>
internal sealed class PassageBuilder
{
    /// <summary>Books nest notes two deep. Past this depth, a note is read as part of the one that holds it.</summary>
    public const int DeepestNote = 4;

    private static readonly SearchValues<char> Numerals = SearchValues.Create("一二三四五六七八九十百千〇廿卅");

    private readonly string _file;
    private readonly Func<long> _currentLine;
    private readonly bool _keepSources;
    private readonly Queue<Passage> _finished = [];
    private readonly Action<Passage> _enqueue;
    private readonly Action<Passage> _liftNote;

    /// <summary>The paragraph, and then the note at each depth.</summary>
    private readonly PassageDraft[] _drafts = new PassageDraft[DeepestNote + 1];

    private PassageDraft _current;
    private int _noteDepth;
    private int _passagesEnded;

    /// <summary>A line whose number is still to come. Finished passages wait for it.</summary>
    private LineAhead? _lineAhead;

    // What is held in memory until the paragraph ends, which the limits bound.
    private long _heldLength;
    private int _heldParts;

    public PassageBuilder(string file, Func<long> currentLine, bool keepSources = false)
    {
        _file = file;
        _currentLine = currentLine;
        _keepSources = keepSources;
        _enqueue = _finished.Enqueue;
        _liftNote = note => _drafts[Math.Min(_noteDepth, DeepestNote) - 1].AddNote(note);
        _current = new PassageDraft(keepSources);
        _drafts[0] = _current;
    }

    /// <summary>The printed line that the next text stands on. While it is null, the file's lines are cited.</summary>
    public string? Location
    {
        get;
        set
        {
            field = value;
            if (_lineAhead is not null)
            {
                _lineAhead.Location = value ?? _lineAhead.Location;
                _lineAhead = null;
            }
        }
    }

    /// <summary>
    /// Whether the next text stands on the line after <see cref="Location"/>, whose number is to come.
    /// </summary>
    public bool IsOnNextLine { get; set; }

    /// <summary>The role of a paragraph that starts now. Its notes are small print whatever this is.</summary>
    public PassageRole Role { get; set; }

    /// <summary>Whether a passage that starts now is marked as a dharani.</summary>
    public bool IsDharani { get; set; }

    public WorkHeader? Work { get; set; }

    public bool InNote => _noteDepth > 0;

    /// <summary>Whether the text so far ends a sentence, so that nothing is cut by ending the passage.</summary>
    public bool AtSentenceEnd => !InNote && _current.Text.Span.TrimEnd("」』”’）") is [.., '。' or '！' or '？'];

    /// <summary>The paragraph so far, without its notes.</summary>
    public ReadOnlySpan<char> Paragraph => _drafts[0].Text.Span;

    /// <summary>The end of the text so far, for <see cref="AddGloss"/>.</summary>
    public TextPosition Position => new(_current, _passagesEnded, _current.Text.Length);

    /// <summary>
    /// Adds text in which ASCII white space is layout: a run of it is one space, or nothing if it holds a line break.
    /// </summary>
    public void Append(ReadOnlySpan<char> text, ReadOnlySpan<Range> sources = default)
    {
        while (!text.IsEmpty)
        {
            var length = text.IndexOfAnyInRange('\0', ' ');
            if (length != 0)
            {
                length = length < 0 ? text.Length : length;
                AppendWord(text[..length], _keepSources ? sources[..length] : default);
            }
            else
            {
                length = 1;
                var holdsLineBreak = text[0] is ('\n' or '\r') || _current.Gap == Gap.Wrap;
                _current.Gap = holdsLineBreak ? Gap.Wrap : Gap.Space;
            }

            text = text[length..];
            sources = _keepSources ? sources[length..] : default;
        }
    }

    /// <summary>Adds text that stands for one piece of markup, such as a rare character.</summary>
    public void AppendFor(string text, Range source) =>
        Append(text, _keepSources ? [.. Enumerable.Repeat(source, text.Length)] : default);

    public void WrapLine() => _current.Gap = Gap.Wrap;

    /// <summary>Joins what comes next to the last word, even in Latin script.</summary>
    public void JoinLine() => _current.Gap = Gap.None;

    /// <summary>Keeps the next word from the last: by a full-width space, if nothing else comes between.</summary>
    public void EndPhrase() => _current.PhraseEnded = true;

    /// <summary>Notes an Indic word for the text since <paramref name="start"/>, if that is in one passage.</summary>
    public void AddGloss(TextPosition start, string text, string language)
    {
        if (start.Draft != _current || start.PassagesEnded != _passagesEnded)
        {
            return;
        }

        var length = _current.Text.Span[start.Index..].TrimStart().Length;
        _current.Glosses.Add(new Gloss(_current.Text.Length - length, length, text, language));
        _heldParts++;
        CheckLimits();
    }

    public void BeginNote()
    {
        _noteDepth++;
        if (_noteDepth <= DeepestNote)
        {
            _drafts[_noteDepth] ??= new PassageDraft(_keepSources);
            _current = _drafts[_noteDepth];
        }
    }

    public void EndNote()
    {
        if (_noteDepth is > 0 and <= DeepestNote)
        {
            // A bare number counts off the phrases of a mantra, so it stands between words.
            var isNumber = _current.Text.Length > 0 && !_current.Text.Span.ContainsAnyExcept(Numerals);
            _current.Finish(_file, Work, _liftNote);
            _current.Glosses.Clear();
            _current = _drafts[_noteDepth - 1];
            _current.PhraseEnded |= isNumber;
        }

        _noteDepth = Math.Max(0, _noteDepth - 1);
    }

    /// <summary>Ends the paragraph, or within a note, the note's paragraph.</summary>
    public void EndPassage()
    {
        _passagesEnded++;
        _current.Finish(_file, Work, InNote ? _liftNote : _enqueue);
        if (!InNote && _lineAhead is null)
        {
            _heldLength = 0;
            _heldParts = _current.Glosses.Count;
        }
    }

    /// <summary>Ends the paragraph, and any note that was left open.</summary>
    public void EndParagraph()
    {
        _noteDepth = Math.Min(_noteDepth, DeepestNote);
        while (InNote)
        {
            EndNote();
        }

        EndPassage();
    }

    /// <summary>Ends the paragraph, and stops waiting for the number of a line.</summary>
    public void EndText()
    {
        _lineAhead = null;
        EndParagraph();
    }

    public void AddBlankLine() => _finished.Enqueue(new Passage(_file, "", _currentLine()));

    public bool TryTake([NotNullWhen(true)] out Passage? passage)
    {
        passage = null;
        return _lineAhead is null && _finished.TryDequeue(out passage);
    }

    private static bool IsSpacedScript(char character) => character is > ' ' and < '\u2000';

    private static bool IsSeparator(char character) => char.IsWhiteSpace(character) || char.IsPunctuation(character);

    private void AppendWord(ReadOnlySpan<char> word, ReadOnlySpan<Range> sources)
    {
        var draft = _current;
        if (draft.Text.Span is not [.., var last])
        {
            draft.Role = InNote ? PassageRole.SmallPrint : Role;
            draft.IsDharani = IsDharani;
        }
        else if (draft.Gap == Gap.Space || (draft.Gap == Gap.Wrap && IsSpacedScript(last) && IsSpacedScript(word[0])))
        {
            draft.AppendSpace(' ');
        }
        else if (draft.PhraseEnded && !IsSeparator(last) && !IsSeparator(word[0]))
        {
            draft.AppendSpace('　');
        }

        MarkLine(draft);
        draft.Gap = Gap.None;
        draft.PhraseEnded = false;
        draft.Append(word, sources);
        _heldLength += word.Length;
        CheckLimits();
    }

    /// <summary>Notes where a line starts, if the next word is on another than the last.</summary>
    private void MarkLine(PassageDraft draft)
    {
        var starts = draft.LineStarts;
        var countBefore = starts.Count;
        if (Location is null)
        {
            var line = _currentLine();
            if (starts.Count == 0 || line != draft.FileLine)
            {
                starts.Add(new LineStart(draft.Text.Length, line.ToString(CultureInfo.InvariantCulture)));
                draft.FileLine = line;
            }
        }
        else if (IsOnNextLine)
        {
            _lineAhead ??= new LineAhead(Location);
            if (starts.Count == 0 || !starts[^1].IsOn(_lineAhead))
            {
                starts.Add(new LineStart(draft.Text.Length, _lineAhead));
            }
        }
        else if (starts.Count == 0 || !starts[^1].IsOn(Location))
        {
            starts.Add(new LineStart(draft.Text.Length, Location));
            draft.FileLine = 0;
        }

        _heldParts += starts.Count - countBefore;
    }

    private void CheckLimits()
    {
        if (_heldLength > Limits.LineLength)
        {
            throw new InputException(_file, _currentLine(), Limits.TooLong("the paragraph", Limits.LineLength));
        }

        if (_heldParts + _finished.Count > Limits.ParagraphParts)
        {
            var cause = Limits.TooMany("the paragraph", Limits.ParagraphParts, "lines and notes");
            throw new InputException(_file, _currentLine(), cause);
        }
    }

    /// <summary>A place in a draft, which holds only until the draft's passage ends.</summary>
    public readonly record struct TextPosition(PassageDraft Draft, int PassagesEnded, int Index);
}
