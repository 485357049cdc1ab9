using System.Runtime.CompilerServices;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>A span with its place and the text on either side: a row of every format that is a table.</summary>
internal readonly struct SpanRecord
{
    private const int ContextLength = 10;

    /// <param name="passage">The passage.</param>
    /// <param name="span">A span in it, after any that <paramref name="offsets"/> has counted to.</param>
    /// <param name="offsets">The passage's counter.</param>
    public SpanRecord(Passage passage, Transliteration span, ref CodePointCounter offsets)
    {
        Passage = passage;
        Span = span;
        Start = offsets.At(span.Range.Start);
        End = offsets.At(span.Range.End);
    }

    public Passage Passage { get; }

    public Transliteration Span { get; }

    /// <summary>In code points from the start of the file's text.</summary>
    public long Start { get; }

    public long End { get; }

    public string Location => Passage.GetLocation(Span.Range.Start.Value);

    public ReadOnlySpan<char> Term => Passage.Text.AsSpan(Span.Range);

    public ReadOnlySpan<char> Left =>
        Passage.Text.AsSpan(CharacterStart(Span.Range.Start.Value - ContextLength)..Span.Range.Start);

    public ReadOnlySpan<char> Right
    {
        get
        {
            var end = Span.Range.End.Value;
            return Passage.Text.AsSpan(end..Math.Max(end, CharacterStart(end + ContextLength)));
        }
    }

    public static string[] NameColumns(IEnumerable<ExtraColumn> extras) =>
    [
        "file", "location", "start", "end", "term", "confidence", "left", "right",
        .. extras.Select(column => column.Name),
    ];

    /// <summary>The second half of a surrogate pair, or the start of a variation selector.</summary>
    private static bool ContinuesCharacter(char unit) =>
        char.IsLowSurrogate(unit) || unit is '\uDB40' or (>= '\uFE00' and <= '\uFE0F');

    /// <summary>The nearest place at or before an index, within the text, that cuts no character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CharacterStart(int index)
    {
        var text = Passage.Text;
        index = Math.Clamp(index, 0, text.Length);
        while (index > 0 && index < text.Length && ContinuesCharacter(text[index]))
        {
            index--;
        }

        return index;
    }
}
