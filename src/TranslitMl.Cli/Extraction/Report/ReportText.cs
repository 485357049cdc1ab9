using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Cli.Extraction.Report;

/// <summary>
/// The report's text: paragraphs and headings with their terms marked, and small print back in its place.
/// </summary>
internal sealed class ReportText(SpanFinder finder)
{
    public const float Sure = 0.95f;
    public const float Likely = 0.75f;

    private long _characters;

    public TermCounts Counts { get; } = new();

    public long Characters => _characters;

    public static string Grade(double confidence) => confidence switch
    {
        >= Sure => "sure",
        >= Likely => "likely",
        _ => "unsure",
    };

    /// <summary>A note whose paragraph is in another batch stands as a paragraph of its own. Thread-safe.</summary>
    public void Write(List<Passage> batch, TextBuffer output)
    {
        var paragraphs = batch.Where(passage => passage.NoteAnchor is null && !IsBlank(passage)).ToHashSet();
        var notes = batch.Where(IsInPlace).ToLookup(note => note.NoteAnchor!.Paragraph);
        foreach (var passage in batch.Where(passage => !IsBlank(passage) && !IsInPlace(passage)))
        {
            var element = passage.Role == PassageRole.Heading ? "h3" : "p";
            output.Append($"<{element}{ClassOf(passage.Role)} data-line=\"");
            output.AppendMarkup(Shorten(passage.Location));
            output.Append("\">");
            WriteMarked(passage, new Queue<Passage>(notes[passage].OrderBy(note => note.NoteAnchor!.Index)), output);
            output.Append($"</{element}>\n");
        }

        bool IsInPlace(Passage passage) => passage.NoteAnchor is { } anchor && paragraphs.Contains(anchor.Paragraph);
    }

    // A word inside a mantra is listed as any term is, and a whole mantra is not.
    private static bool IsTerm(Transliteration span) => span.Kind != TransliterationKind.Mantra;

    private static bool IsBlank(Passage passage) => string.IsNullOrWhiteSpace(passage.Text);

    // The margin has room for a CBETA line's page, column and number, without its work.
    private static string Shorten(string location) =>
        Taisho.LengthOfLocation(location) > 0 ? location.Split('p', 2)[^1] : location;

    private static string ClassOf(PassageRole role) => role switch
    {
        PassageRole.SmallPrint => " class=\"note\"",
        PassageRole.Byline => " class=\"byline\"",
        _ => "",
    };

    private static void WriteMark(Passage passage, Transliteration span, TextBuffer output)
    {
        if (!IsTerm(span))
        {
            output.Append("<span class=\"mantra\" title=\"Mantra\">");
            output.AppendMarkup(span.Term);
            output.Append("</span>");
            return;
        }

        output.Append($"<mark class=\"{Grade(span.Confidence)}\" title=\"");
        output.AppendMarkup(passage.GetLocation(span.Range.Start.Value));
        output.Append(" · ");
        SpanWriter.AppendConfidence(output, span.Confidence);
        output.Append("\">");
        output.AppendMarkup(span.Term);
        output.Append("</mark>");
    }

    private void WriteMarked(Passage passage, Queue<Passage> notes, TextBuffer output)
    {
        var spans = finder.Find(passage.Text);
        Counts.Add([.. spans.Where(IsTerm).Select(span => span with { Kind = TransliterationKind.Term })]);
        Interlocked.Add(ref _characters, Passages.CountCodePoints(passage.Text));
        var done = 0;
        foreach (var span in spans)
        {
            WriteUpTo(span.Range.Start.Value);
            WriteMark(passage, span, output);
            done = span.Range.End.Value;
        }

        WriteUpTo(passage.Text.Length);

        // A note that interrupts a term follows it.
        void WriteUpTo(int end)
        {
            while (notes.TryPeek(out var note) && note.NoteAnchor!.Index <= end)
            {
                var place = Math.Max(done, note.NoteAnchor.Index);
                output.AppendMarkup(passage.Text.AsSpan(done..place));
                done = place;
                output.Append("<small>");
                WriteMarked(notes.Dequeue(), [], output);
                output.Append("</small>");
            }

            output.AppendMarkup(passage.Text.AsSpan(done..end));
        }
    }
}
