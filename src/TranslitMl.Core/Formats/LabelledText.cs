using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>A sentence with its labelled stretches: the transliterations in it, or all its words.</summary>
/// <param name="Work">The work that the sentence is from, or the file's name where the file does not say.</param>
/// <param name="Text">The sentence without marks or separators.</param>
/// <param name="Ranges">The stretches in order, in UTF-16 units of <paramref name="Text"/>.</param>
/// <example>
/// <code>
/// var sentence = new LabelledText("T0262", "佛告舍利弗", [2..5]);
/// var data = ml.Data.LoadLabelledText([sentence, .. LabelledText.ReadMarked("labels.tsv")]);
/// </code>
/// </example>
public sealed record LabelledText(string Work, string Text, IReadOnlyList<Range> Ranges)
{
    /// <summary>
    /// The runs of recited Sanskrit in order, each from its first syllable to its last. By default, none.
    /// </summary>
    public IReadOnlyList<Range> Mantras { get; init; } = [];

    /// <summary>
    /// Reads sentences with <c>[ ]</c> round each transliteration: a table with a <c>text</c> column and perhaps a
    /// <c>work</c> column, or plain lines, as <c>translit extract --format marked</c> writes them.
    /// </summary>
    /// <param name="path">A text file, which may be gzipped.</param>
    /// <param name="encoding">The file's encoding; by default the bytes decide.</param>
    /// <exception cref="InputException">The file cannot be read, holds no text, or has unpaired brackets.</exception>
    public static IReadOnlyList<LabelledText> ReadMarked(string path, Encoding? encoding = null)
    {
        using var input = TextInput.Open(path, encoding);
        return ReadMarked(input);
    }

    /// <summary>
    /// As <see cref="ReadMarked(string, Encoding)"/>, and <c>{ }</c> stand round each mantra, as
    /// <c>translit extract --mantras runs</c> writes them. A backslash escapes the text's own braces.
    /// </summary>
    /// <inheritdoc cref="ReadMarked(string, Encoding)"/>
    public static IReadOnlyList<LabelledText> ReadMarkedWithMantras(string path, Encoding? encoding = null)
    {
        using var input = TextInput.Open(path, encoding);
        return ReadMarked(input, withMantras: true);
    }

    /// <summary>
    /// Reads sentences cut into words. The content tells the form: words separated by spaces or by slashes, or as
    /// <c>word/POS</c>, in plain lines or in a table's <c>text</c> column; or CoNLL-U.
    /// </summary>
    /// <param name="path">A text file, which may be gzipped.</param>
    /// <param name="encoding">The file's encoding; by default the bytes decide.</param>
    /// <exception cref="InputException">The file cannot be read, or holds no text.</exception>
    public static IReadOnlyList<LabelledText> ReadSegmented(string path, Encoding? encoding = null)
    {
        using var input = TextInput.Open(path, encoding);
        return ReadSegmented(input);
    }

    /// <summary>
    /// The sentences run together as an unpunctuated edition would have them, with their labels, in the first one's
    /// work.
    /// </summary>
    public static LabelledText JoinWithoutPunctuation(IReadOnlyList<LabelledText> sentences)
    {
        ArgumentNullException.ThrowIfNull(sentences);
        var text = new TextBuffer();
        List<Range> ranges = [];
        List<Range> mantras = [];
        foreach (var sentence in sentences)
        {
            var places = AppendWithoutPunctuation(text, sentence.Text);
            ranges.AddRange(Move(sentence.Ranges, places));
            mantras.AddRange(Move(sentence.Mantras, places));
        }

        var joined = new LabelledText(sentences.Count == 0 ? "" : sentences[0].Work, text.ToString(), ranges);
        return mantras.Count == 0 ? joined : joined with { Mantras = mantras };
    }

    internal static IReadOnlyList<LabelledText> ReadMarked(TextInput input) => ReadMarked(input, withMantras: false);

    internal static IReadOnlyList<LabelledText> ReadMarked(TextInput input, bool withMantras)
    {
        return NotEmpty(input, TextRows.Read(input).Select(Parse));

        LabelledText Parse(TextRow row) =>
            MarkedText.Parse(row.Text, withMantras, input.Name, row.Line) with { Work = row.Work };
    }

    /// <summary>The stretches between the mantras, each with its labels.</summary>
    internal IEnumerable<LabelledText> WithoutMantras()
    {
        foreach (var stretch in SortedRanges.Without(0..Text.Length, Mantras))
        {
            var start = stretch.Start.Value;
            var inside = Ranges.Where(range => range.Start.Value >= start && range.End.Value <= stretch.End.Value)
                .Select(range => (range.Start.Value - start)..(range.End.Value - start));
            yield return new LabelledText(Work, Text[stretch], [.. inside]);
        }
    }

    internal static IReadOnlyList<LabelledText> ReadSegmented(TextInput input) =>
        NotEmpty(input, SegmentedText.Read(input));

    /// <summary>Returns where each offset of the sentence has gone.</summary>
    private static int[] AppendWithoutPunctuation(TextBuffer text, string sentence)
    {
        var places = new int[sentence.Length + 1];
        places[0] = text.Length;
        for (var offset = 0; offset < sentence.Length;)
        {
            var start = offset;
            var character = Characters.Read(sentence, ref offset);
            if (!Characters.IsSeparator(character))
            {
                text.Append(sentence.AsSpan(start..offset));
            }

            places[offset] = text.Length;
        }

        return places;
    }

    private static IEnumerable<Range> Move(IEnumerable<Range> ranges, int[] places)
    {
        var length = places.Length - 1;
        return ranges.Select(range => places[range.Start.GetOffset(length)]..places[range.End.GetOffset(length)])
            .Where(range => !range.Start.Equals(range.End));
    }

    private static List<LabelledText> NotEmpty(TextInput input, IEnumerable<LabelledText> sentences)
    {
        var list = sentences.Where(sentence => sentence.Text.Length > 0).ToList();
        if (list.Count == 0)
        {
            throw new InputException(input.Name, null, "the file holds no labelled text");
        }

        return list;
    }
}
