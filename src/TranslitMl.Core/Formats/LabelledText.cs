using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>A sentence with its labelled stretches: the transliterations in it, or all its words.</summary>
/// <param name="Work">The work that the sentence is from, or the file's name where the file does not say.</param>
/// <param name="Text">The sentence without marks or separators.</param>
/// <param name="Ranges">The stretches in order, in UTF-16 units of <paramref name="Text"/>.</param>
public sealed record LabelledText(string Work, string Text, IReadOnlyList<Range> Ranges)
{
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
        foreach (var sentence in sentences)
        {
            var places = AppendWithoutPunctuation(text, sentence.Text);
            foreach (var range in sentence.Ranges)
            {
                var start = places[range.Start.GetOffset(sentence.Text.Length)];
                var end = places[range.End.GetOffset(sentence.Text.Length)];
                if (start != end)
                {
                    ranges.Add(start..end);
                }
            }
        }

        return new LabelledText(sentences.Count == 0 ? "" : sentences[0].Work, text.ToString(), ranges);
    }

    internal static IReadOnlyList<LabelledText> ReadMarked(TextInput input) =>
        NotEmpty(input, TextRows.Read(input).Select(row =>
        {
            var (text, ranges) = MarkedText.Parse(row.Text, input.Name, row.Line);
            return new LabelledText(row.Work, text, ranges);
        }));

    internal static IReadOnlyList<LabelledText> ReadSegmented(TextInput input) =>
        NotEmpty(input, SegmentedText.Read(input));

    /// <summary>Returns where each boundary between the sentence's characters has come to stand.</summary>
    private static int[] AppendWithoutPunctuation(TextBuffer text, string sentence)
    {
        var places = new int[sentence.Length + 1];
        places[0] = text.Length;
        var offset = 0;
        while (offset < sentence.Length)
        {
            var start = offset;
            if (!Characters.IsSeparator(Characters.Read(sentence, ref offset)))
            {
                text.Append(sentence.AsSpan(start..offset));
            }

            places[offset] = text.Length;
        }

        return places;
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
