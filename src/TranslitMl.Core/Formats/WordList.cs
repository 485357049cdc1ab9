using System.Text;

namespace TranslitMl.Formats;

/// <summary>Reads dictionaries and other lists of words: one a line, or a column of a table.</summary>
public static class WordList
{
    private static readonly string[] ColumnNames =
        ["term", "terms", "word", "words", "headword", "headwords", "name", "names", "candidate", "candidates", "chinese", "詞", "词", "詞條", "词条"];

    /// <summary>
    /// The words in the file's order, trimmed and without repeats. Blank lines, comments (<c># </c>) and a header are left out.
    /// Of a table, the column headed "term", "word" or the like is read, or else the first.
    /// </summary>
    /// <param name="path">A text file, which may be gzipped.</param>
    /// <param name="encoding">The file's encoding; by default the bytes decide.</param>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static IReadOnlyList<string> Read(string path, Encoding? encoding = null)
    {
        using var input = TextInput.Open(path, encoding);
        return Read(input);
    }

    internal static IReadOnlyList<string> Read(TextInput input)
    {
        var table = Table.Read(input, ColumnNames);
        var column = Math.Max(0, table.Column(ColumnNames));

        // In a list, a first row without a count or a gloss is as likely a word as a title.
        var rows = table.Header is null ? table.Titles.Concat(table.Rows) : table.Rows;
        return [.. rows.Select(row => WithoutFrequency(row[column])).Where(word => word.Length > 0).Distinct()];
    }

    /// <summary>Other segmenters' dictionaries follow a word with a space, its frequency and perhaps a part of speech.</summary>
    private static string WithoutFrequency(string entry) =>
        entry.Contains(' ') && entry.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var word, var frequency, ..] && frequency.All(char.IsAsciiDigit)
            ? word
            : entry;
}
