using TranslitMl.Formats;

namespace TranslitMl.Cli.Segmentation;

/// <summary>
/// The text, line for line, with a separator between words. The text's own white space stays, set off like a word.
/// </summary>
internal sealed class SeparatedWordWriter(Segmenter segmenter, string separator) : WordWriter(segmenter)
{
    private readonly bool _separatesBySpace = separator == " ";

    protected override void Write(Passage passage, IReadOnlyList<Range> words, TextBuffer output)
    {
        if (separator is [var mark] && passage.StartsLine && words is Range[] all && Cover(all, passage.Text))
        {
            WriteAdjoining(passage.Text, all, mark, output);
        }
        else
        {
            WriteWithSpaces(passage, words, output);
        }

        output.Append(passage.EndsLine ? "\n" : "");
    }

    private static bool Cover(Range[] words, string text)
    {
        var covered = 0;
        foreach (var word in words)
        {
            covered += word.End.Value - word.Start.Value;
        }

        return covered == text.Length && covered > 0;
    }

    /// <summary>
    /// The usual line, without a branch for each word: a mark follows every unit, and stays only after a word's last.
    /// </summary>
    private static void WriteAdjoining(string text, Range[] words, char mark, TextBuffer output)
    {
        var line = output.Extend(text.Length + words.Length);
        var wordsDone = 0;
        for (var index = 0; index < text.Length; index++)
        {
            line[index + wordsDone] = text[index];
            line[index + wordsDone + 1] = mark;
            wordsDone += words[wordsDone].End.Value == index + 1 ? 1 : 0;
        }

        // The last word needs none.
        output.Length--;
    }

    private void WriteWithSpaces(Passage passage, IReadOnlyList<Range> words, TextBuffer output)
    {
        var text = passage.Text.AsSpan();
        var isFirst = passage.StartsLine;
        var done = 0;
        for (var index = 0; index < words.Count; index++)
        {
            var word = words[index];
            if (word.Start.Value > done)
            {
                AppendWhiteSpace(text[done..word.Start], output, ref isFirst);
            }

            Append(text[word], output, ref isFirst);
            done = word.End.Value;
        }

        AppendWhiteSpace(text[done..], output, ref isFirst);
    }

    /// <summary>Where a space is the separator, one that was there already does its work.</summary>
    private void AppendWhiteSpace(ReadOnlySpan<char> space, TextBuffer output, ref bool isFirst)
    {
        space = _separatesBySpace ? space.Trim(' ') : space;
        if (!space.IsEmpty)
        {
            Append(space, output, ref isFirst);
        }
    }

    private void Append(ReadOnlySpan<char> word, TextBuffer output, ref bool isFirst)
    {
        output.Append(isFirst ? "" : separator);
        output.Append(word);
        isFirst = false;
    }
}
