using System.Text;

namespace TranslitMl.Formats;

/// <summary>The forms that segmented corpora come in.</summary>
internal static class SegmentedText
{
    private const int RowsToJudgeBy = 200;
    private const int ConlluColumns = 10;

    // A title in Chinese and its text make two cells; more than that, all in Chinese, are words.
    private const int MostChineseCellsInTable = 2;

    public static IEnumerable<LabelledText> Read(TextInput input)
    {
        var start = input.Preview(TextInput.LengthToJudgeBy);
        if (IsConllu(start))
        {
            return ReadConllu(input);
        }

        var rows = (HasTabsBetweenWords(start) ? TextRows.ReadLines(input) : TextRows.Read(input)).ToList();
        var firstTokens = rows.Take(RowsToJudgeBy).SelectMany(row => SplitAtSpaces(row.Text));
        var split = ChooseSplitter([.. firstTokens]);
        var sentences = rows.ConvertAll(row => Join(row.Work, split(row.Text)));
        if (sentences.Count > 0 && sentences.TrueForAll(sentence => sentence.Ranges.Count <= 1))
        {
            input.Warn(null, "no line is cut into words, so each is taken for one; put spaces or slashes between them");
        }

        return sentences;
    }

    private static Func<string, IEnumerable<string>> ChooseSplitter(List<string> tokens)
    {
        var areMostlyTagged = 2 * tokens.Count(token => TagStart(token) > 0) > tokens.Count;
        if (areMostlyTagged)
        {
            return text => SplitAtSpaces(text).Select(WithoutTag);
        }

        var areFullOfSlashes = 2 * tokens.Sum(token => token.AsSpan().Count('/')) > tokens.Count;
        if (areFullOfSlashes)
        {
            return text => SplitAtSpaces(text.Replace('/', ' '));
        }

        return SplitAtSpaces;
    }

    /// <summary>
    /// As <c>segment --separator \t</c> writes: no spaces, and rows of many cells, none of them a work's number.
    /// </summary>
    private static bool HasTabsBetweenWords(ReadOnlySpan<char> start)
    {
        var rows = start.ToString().Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split('\t'))
            .ToList();
        return !start.ContainsAny(' ', '/')
            && 2 * rows.Count(cells => Ascii.IsValid(cells[0])) < rows.Count
            && rows.Exists(cells => cells.Count(Cells.HasChinese) > MostChineseCellsInTable);
    }

    private static string[] SplitAtSpaces(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The index of the slash in <c>word/POS</c>, or -1.</summary>
    private static int TagStart(string token)
    {
        var slash = token.LastIndexOf('/');
        var tag = token.AsSpan(slash + 1);
        return slash > 0 && tag is [var first, ..] && char.IsAsciiLetter(first) && Ascii.IsValid(tag) ? slash : -1;
    }

    private static string WithoutTag(string token) => TagStart(token) is > 0 and var slash ? token[..slash] : token;

    private static LabelledText Join(string work, IEnumerable<string> words)
    {
        var text = new StringBuilder();
        var ranges = new List<Range>();
        foreach (var word in words)
        {
            var start = text.Length;
            text.Append(word);
            ranges.Add(start..text.Length);
        }

        return new LabelledText(work, text.ToString(), ranges);
    }

    private static bool IsConllu(ReadOnlySpan<char> start)
    {
        foreach (var line in start.EnumerateLines())
        {
            if (!line.IsWhiteSpace() && line[0] != '#')
            {
                return line is ['1', '\t' or '-', ..] && line.Count('\t') == ConlluColumns - 1;
            }
        }

        return false;
    }

    private static IEnumerable<LabelledText> ReadConllu(TextInput input)
    {
        const string NewDocument = "# newdoc id =";
        var work = Path.GetFileNameWithoutExtension(input.Name);
        var words = new List<string>();
        foreach (var line in input.ReadLines().Append(""))
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                yield return Join(work, words);
                words.Clear();
            }
            else if (line[0] == '#')
            {
                if (line.StartsWith(NewDocument, StringComparison.Ordinal))
                {
                    work = line[NewDocument.Length..].Trim();
                }
            }
            else if (line.Split('\t') is not { Length: ConlluColumns } cells)
            {
                var columns = line.AsSpan().Count('\t') + 1;
                throw input.Error($"a CoNLL-U word line has {ConlluColumns} columns, but this has {columns}");
            }
            else if (cells[0].All(char.IsAsciiDigit))
            {
                // Other lines, numbered 1-2 or 1.1, are multiword tokens and empty nodes.
                words.AddRange(SplitAtSpaces(cells[1]));
            }
        }
    }
}
