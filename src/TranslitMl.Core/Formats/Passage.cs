using System.Globalization;
using TranslitMl.Formats.Editions;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>
/// A line of plain text, or a paragraph, heading or verse of an edition, without its markup. A file's passages, each
/// followed by a line feed, are its text as read.
/// </summary>
public sealed class Passage
{
    /// <summary>Where a long passage may be cut: at the end of a sentence, or failing that, of a phrase.</summary>
    private static readonly string[] StopsByPreference = ["。！？", "，、；：　 "];

    private readonly long _line;
    private readonly LineStart[] _lineStarts;

    /// <summary>Makes a passage, for a <see cref="DocumentReader"/>.</summary>
    /// <param name="file">The file that it is from.</param>
    /// <param name="text">Its text.</param>
    /// <param name="location">Where it stands, in the format's own terms: a line, a key or a chapter.</param>
    /// <exception cref="ArgumentException">The text has a line break.</exception>
    public Passage(string file, string text, string location)
        : this(file, text, 0, [new LineStart(0, location)])
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(location);
        if (text.AsSpan().ContainsAny('\n', '\r'))
        {
            throw new ArgumentException("A passage has no line breaks.", nameof(text));
        }
    }

    internal Passage(string file, string text, long line, LineStart[]? lineStarts = null)
    {
        File = file;
        Text = text;
        _line = line;
        _lineStarts = lineStarts ?? [];
    }

    /// <summary>The file that the passage is from.</summary>
    public string File { get; }

    /// <summary>The text, which has no line breaks.</summary>
    public string Text { get; }

    /// <summary>The number of Unicode code points before the passage in the file's text as read.</summary>
    public long Offset { get; internal set; }

    /// <summary>
    /// Where the passage starts: the Taisho line, such as <c>T02n0099_p0297b19</c>, if the file gives it, or else the
    /// line's number.
    /// </summary>
    public string Location => GetLocation(0);

    /// <summary>What the passage is in its book.</summary>
    public PassageRole Role { get; init; }

    /// <summary>
    /// Whether the edition marks the passage as a dharani or mantra, or as small print in one. Many are not marked.
    /// </summary>
    public bool IsDharani { get; init; }

    /// <summary>For small print, where it stood. Null for other roles, and for a note that stands alone.</summary>
    public NoteAnchor? NoteAnchor { get; internal set; }

    /// <summary>What the file's header says of the work, if it has one.</summary>
    internal WorkHeader? Work { get; init; }

    internal string? Title => Work?.Title;

    /// <summary>The Indic words that the edition's footnotes give for parts of the text.</summary>
    internal IReadOnlyList<Gloss> Glosses { get; set; } = [];

    /// <summary>Where each printed line starts in the text.</summary>
    internal IReadOnlyList<LineStart> Anchors => _lineStarts;

    /// <summary>False for all but the first part that <see cref="Cut"/> gives.</summary>
    internal bool StartsLine { get; private init; } = true;

    /// <summary>False for all but the last part that <see cref="Cut"/> gives.</summary>
    internal bool EndsLine { get; private init; } = true;

    /// <summary>For each UTF-16 unit, the stretch of XML that it came from, if the reader was asked for that.</summary>
    internal Range[]? Sources { get; init; }

    /// <summary>
    /// The Taisho line, or else the line's number, of the character at a UTF-16 <paramref name="index"/> of the text.
    /// </summary>
    public string GetLocation(int index)
    {
        var count = CountLinesUpTo(index);
        return count > 0 ? _lineStarts[count - 1].Location : _line.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Returns <see cref="Text"/>.</summary>
    public override string ToString() => Text;

    /// <summary>
    /// Cuts a very long passage at the ends of sentences, so that its parts can be worked on side by side in little
    /// memory.
    /// </summary>
    /// <param name="length">The least length of a part.</param>
    /// <param name="longest">Where a part is cut if no stop has come.</param>
    internal IEnumerable<Passage> Cut(int length, int longest)
    {
        var offset = Offset;
        var start = 0;
        while (start < Text.Length)
        {
            var isLast = Text.Length - start <= 2 * length;
            var end = isLast ? Text.Length : FindCut(start + length, Math.Min(Text.Length, start + longest));
            yield return Slice(start, end, offset);
            offset += Passages.CountCodePoints(Text.AsSpan(start..end));
            start = end;
        }
    }

    private Passage Slice(int start, int end, long offset)
    {
        var lines = _lineStarts[Math.Max(0, CountLinesUpTo(start) - 1)..CountLinesUpTo(end - 1)];
        var movedLines = Array.ConvertAll(lines, line => line with { Index = Math.Max(0, line.Index - start) });
        var glosses = Glosses
            .Where(gloss => gloss.Index >= start && gloss.Index < end)
            .Select(gloss => gloss with
            {
                Index = gloss.Index - start,
                Length = Math.Min(gloss.Length, end - gloss.Index),
            });
        return new Passage(File, Text[start..end], _line, movedLines)
        {
            Offset = offset,
            Role = Role,
            IsDharani = IsDharani,
            NoteAnchor = NoteAnchor,
            Work = Work,
            Glosses = [.. glosses],
            StartsLine = start == 0,
            EndsLine = end == Text.Length,
        };
    }

    private int FindCut(int earliest, int latest)
    {
        // Between a stop and the Han character after it, where neither a word nor a run of punctuation is cut.
        foreach (var stops in StopsByPreference)
        {
            var index = earliest;
            while (Text.AsSpan(index..latest).IndexOfAny(stops) is >= 0 and var distance)
            {
                index += distance + 1;
                if (index < latest && Characters.IsHan(Text[index]))
                {
                    return index;
                }
            }
        }

        // With no stop, at least between two whole characters.
        var cut = latest - 1;
        Characters.Read(Text, ref cut);
        return cut;
    }

    private int CountLinesUpTo(int index)
    {
        var low = 0;
        var high = _lineStarts.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_lineStarts[middle].Index <= index)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
