namespace TranslitMl.Formats;

/// <summary>The forms that segmented corpora come in.</summary>
internal static class SegmentedText
{
    private const int RowsToJudgeBy = 200;
    private const int ConlluColumns = 10;

    public static IEnumerable<LabelledText> Read(TextInput input)
    {
        if (IsConllu(input.Preview(1 << 14)))
        {
            return ReadConllu(input);
        }

        var rows = TextRows.Read(input).ToList();
        var tokens = rows.Take(RowsToJudgeBy).SelectMany(row => SplitAtSpaces(row.Text)).ToList();
        Func<string, IEnumerable<string>> split =
            2 * tokens.Count(token => TagStart(token) > 0) > tokens.Count ? text => SplitAtSpaces(text).Select(WithoutTag)
            : 2 * tokens.Sum(token => token.AsSpan().Count('/')) > tokens.Count ? text => SplitAtSpaces(text.Replace('/', ' '))
            : SplitAtSpaces;
        return rows.Select(row => Join(row.Work, split(row.Text)));
    }

    private static string[] SplitAtSpaces(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static int TagStart(string token) =>
        token.LastIndexOf('/') is > 0 and var slash && token.AsSpan(slash + 1) is [var first, ..] tag && char.IsAsciiLetter(first) && System.Text.Ascii.IsValid(tag)
            ? slash
            : -1;

    private static string WithoutTag(string token) => TagStart(token) is > 0 and var slash ? token[..slash] : token;

    private static LabelledText Join(string work, IEnumerable<string> words)
    {
        var text = new System.Text.StringBuilder();
        var ranges = new List<Range>();
        foreach (var word in words)
        {
            ranges.Add(text.Length..text.Append(word).Length);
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
                work = line.StartsWith(NewDocument, StringComparison.Ordinal) ? line[NewDocument.Length..].Trim() : work;
            }
            else if (line.Split('\t') is not { Length: ConlluColumns } cells)
            {
                throw input.Error($"a CoNLL-U word line has {ConlluColumns} columns, but this has {line.AsSpan().Count('\t') + 1}");
            }
            else if (cells[0].All(char.IsAsciiDigit))
            {
                // Other lines, numbered 1-2 or 1.1, are multiword tokens and empty nodes.
                words.AddRange(SplitAtSpaces(cells[1]));
            }
        }
    }
}
