using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>
/// Reads dictionaries and other lists of words: one a line, a column of a table, or a TEI dictionary.
/// </summary>
/// <example>
/// <code>
/// var words = WordList.ReadChinese("terms.csv", new ReadingOptions { OnWarning = Console.Error.WriteLine });
/// </code>
/// </example>
public static class WordList
{
    private static readonly string[] ColumnNames =
    [
        "term", "terms", "word", "words", "headword", "headwords", "name", "names", "candidate", "candidates",
        "chinese", "lemma", "entry", "詞", "词", "詞條", "词条", "詞目", "词目", "詞彙", "词汇", "詞語", "词语", "漢譯", "汉译",
    ];

    /// <summary>
    /// The words in the file's order, trimmed and without repeats. Blank lines, comments (<c># </c>) and a header are
    /// left out. Of a table, the column headed "term", "word" or the like is read, or else the first that holds words.
    /// </summary>
    /// <param name="path">A text file, which may be gzipped; or xlsx, with the package TranslitMl.Documents.</param>
    /// <param name="encoding">The file's encoding; by default the bytes decide.</param>
    /// <exception cref="InputException">The file cannot be read, or holds no word.</exception>
    public static IReadOnlyList<string> Read(string path, Encoding? encoding = null)
    {
        using var input = TextInput.Open(path, encoding);
        return Read(input);
    }

    /// <summary>
    /// As <see cref="Read(string, Encoding?)"/>, but of a table the column of Chinese headwords is read, wherever it
    /// stands and whatever it is called. Entries and columns that are lost or can have no effect are warned of.
    /// </summary>
    /// <param name="path">A text file, which may be gzipped; or xlsx, with the package TranslitMl.Documents.</param>
    /// <param name="options">The encoding, and who is told of warnings.</param>
    /// <exception cref="InputException">The file cannot be read, or holds no Chinese word.</exception>
    public static IReadOnlyList<string> ReadChinese(string path, ReadingOptions? options = null)
    {
        using var input = TextInput.Open(path, options);
        return ReadChinese(input);
    }

    internal static IReadOnlyList<string> Read(TextInput input)
    {
        var words = Collect(input, ReadEntries(input, FindWordColumn), wantsChinese: false);
        if (words.Count == 0)
        {
            throw new InputException(input.Name, null, "the list holds no word");
        }

        return words;
    }

    internal static IReadOnlyList<string> ReadChinese(TextInput input) =>
        Collect(input, ReadEntries(input, FindChineseColumn), wantsChinese: true);

    private static int FindWordColumn(Table table)
    {
        var named = table.Column(ColumnNames);
        if (named >= 0)
        {
            return named;
        }

        return Enumerable.Range(0, table.Width)
            .FirstOrDefault(column => table.KindOf(column) is CellKind.Chinese or CellKind.Alphabetic);
    }

    // A sorted list may start with many entries in Latin letters, so no Chinese in the first rows is no fault yet.
    private static int FindChineseColumn(Table table) =>
        table.FindColumn(CellKind.Chinese, ColumnNames) is >= 0 and var column ? column : FindWordColumn(table);

    private static IEnumerable<(long Line, string Entry)> ReadEntries(TextInput input, Func<Table, int> findColumn)
    {
        if (MarkupSignatures.IsXml(input.Preview(TextInput.LengthToJudgeBy)))
        {
            return TeiHeadwords.Read(input);
        }

        var table = Table.Read(input, ColumnNames);
        var headwords = findColumn(table);
        var otherForms = table.ColumnsOf(CellKind.Chinese)
            .Where(column => column != headwords && HoldsOtherForms(table, column, headwords));
        int[] columns = [headwords, .. otherForms];
        var kind = table.KindOf(headwords);
        if (kind != CellKind.Empty)
        {
            table.WarnOfUnread(kind, columns);
        }

        return ReadColumns(input, table, columns);
    }

    private static IEnumerable<(long Line, string Entry)> ReadColumns(TextInput input, Table table, int[] columns)
    {
        var misplaced = new SkippedRows(input, "is left out, as it does not stand in the column of words");
        foreach (var row in table.Entries)
        {
            if (row[columns[0]].Length > 0)
            {
                yield return (row.Line, row[columns[0]]);
            }
            else if (Array.Find(row.Cells, Cells.HasChinese) is { } cell)
            {
                misplaced.Add(row.Line, cell);
            }

            for (var other = 1; other < columns.Length; other++)
            {
                if (Cells.HasChinese(row[columns[other]]))
                {
                    yield return (row.Line, row[columns[other]]);
                }
            }
        }

        misplaced.Warn();
    }

    /// <summary>Whether a column gives the headwords again in other characters, such as the simplified ones.</summary>
    private static bool HoldsOtherForms(Table table, int column, int headwords)
    {
        var rows = table.Sample.Where(row => Cells.HasChinese(row[column])).ToList();
        return 2 * rows.Count(row => AreFormsOfOneWord(row[column], row[headwords])) > rows.Count;
    }

    private static bool AreFormsOfOneWord(string first, string second) =>
        first.Length == second.Length && CharacterVariants.Fold(first).SequenceEqual(CharacterVariants.Fold(second));

    private static List<string> Collect(
        TextInput input, IEnumerable<(long Line, string Entry)> entries, bool wantsChinese)
    {
        var words = new List<string>();
        var notChinese = new SkippedRows(input, "has no Chinese in it");
        var prose = new SkippedRows(input, "has punctuation, but is taken for one word; put each word on its own line");
        var cut = new SkippedRows(input, "is read only as far as its first word; put each word on its own line");
        foreach (var (line, entry) in entries)
        {
            var (word, remainder) = Headwords.Split(entry);
            words.Add(word);
            if (wantsChinese && !Cells.HasChinese(word))
            {
                notChinese.Add(line, entry);
            }
            else if (Headwords.FindSimplifiedForm(remainder) is { } simplified)
            {
                words.Add(simplified);
            }
            else if (Cells.IsProse(word))
            {
                prose.Add(line, entry);
            }
            else if (Cells.HasChinese(remainder))
            {
                cut.Add(line, entry);
            }
        }

        if (wantsChinese && notChinese.Count == words.Count)
        {
            throw new InputException(input.Name, null, "the list holds no Chinese word, so it would have no effect");
        }

        notChinese.Warn();
        prose.Warn();
        cut.Warn();
        return [.. words.Distinct()];
    }
}
