using TranslitMl.Formats;

namespace TranslitMl.Tagging;

/// <summary>
/// CoNLL's columns: a token a line, with a blank line after each sentence. Cells are parted by tabs if the line has
/// any, and otherwise by spaces.
/// </summary>
internal static class ConllFile
{
    private const string DocumentStart = "-DOCSTART-";

    // CoNLL-U has ten columns, and starts each line with the token's number.
    private const int UniversalColumns = 10;

    /// <summary>Each sentence as its columns, each column with a cell for each token.</summary>
    public static List<string[][]> Read(TextInput input, int columnCount)
    {
        List<string[][]> sentences = [];
        List<string[]> tokens = [];
        foreach (var line in input.ReadLines().Append(""))
        {
            var cells = Split(line);
            if (cells.Length == 0 && tokens.Count > 0)
            {
                sentences.Add(ToColumns(tokens, columnCount));
                tokens.Clear();
            }

            if (cells.Length == 0 || IsNoToken(line, cells, columnCount, isFirst: tokens.Count == 0))
            {
                continue;
            }

            if (cells.Length != columnCount)
            {
                throw input.Error($"the line has {cells.Length} columns, but {columnCount} are named");
            }

            tokens.Add(cells);
        }

        if (sentences.Count == 0)
        {
            throw new InputException(input.Name, null, "the file holds no tokens");
        }

        return sentences;
    }

    /// <summary>Writes one sentence, given as its columns.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="columns">Equally long.</param>
    /// <param name="fault">Makes the error for a cause, with the place.</param>
    public static void Write(TextWriter output, string[][] columns, Func<string, InputException> fault)
    {
        for (var token = 0; token < columns[0].Length; token++)
        {
            var cells = Array.ConvertAll(columns, column => column[token]);
            var line = string.Join('\t', cells);
            if (line.AsSpan().ContainsAny('\r', '\n') || !Split(line).SequenceEqual(cells))
            {
                throw fault($"token {token + 1} is blank, or holds white space that a CoNLL file cannot");
            }

            output.Write(line);
            output.Write('\n');
        }

        output.Write('\n');
    }

    private static string[][] ToColumns(List<string[]> tokens, int columnCount)
    {
        var columns = new string[columnCount][];
        for (var column = 0; column < columnCount; column++)
        {
            columns[column] = [.. tokens.Select(token => token[column])];
        }

        return columns;
    }

    private static string[] Split(string line)
    {
        if (line.AsSpan().Trim(" \t").IsEmpty)
        {
            return [];
        }

        return line.Contains('\t', StringComparison.Ordinal)
            ? Array.ConvertAll(line.Split('\t'), cell => cell.Trim(' '))
            : line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>
    /// A mark between documents, a comment, or CoNLL-U's line for a multiword token or an empty node.
    /// </summary>
    private static bool IsNoToken(string line, string[] cells, int columnCount, bool isFirst)
    {
        // # is a token too, so a comment is known by not having the columns of one.
        var lacksColumns = cells.Length != columnCount
            || (columnCount == UniversalColumns && !line.Contains('\t', StringComparison.Ordinal));
        var isComment = isFirst && line.StartsWith('#') && (lacksColumns || cells is ["#", _, "=", ..]);
        var isExtraNode = cells.Length == UniversalColumns
            && cells[0].Split('-', '.') is [var first, var second]
            && int.TryParse(first, out _)
            && int.TryParse(second, out _);
        return isComment || isExtraNode || cells[0] == DocumentStart;
    }
}
