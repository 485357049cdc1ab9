using System.Globalization;
using TranslitMl.Formats;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>Reads lists of names in two scripts.</summary>
public static class NameFiles
{
    private static readonly string[] LatinColumns = ["english", "indic", "sanskrit", "pali", "original", "英文", "英語", "英语", "梵文", "梵語", "梵语", "原文"];
    private static readonly string[] ChineseColumns = ["chinese", "中文", "漢語", "汉语", "漢譯", "汉译", "譯名", "译名"];
    private static readonly string[] CountColumns = ["count", "frequency", "freq", "次數", "次数"];
    private static readonly string[] NeutralColumns = ["name", "names", "term", "source", "target"];

    /// <summary>
    /// Reads a table or NEWS XML. A row holds a name in Latin letters and one or more in Chinese, in either order: the script tells
    /// them apart, and <paramref name="direction"/> says which is the source. Rows with one source become one entry.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, is empty, or has a row without both scripts.</exception>
    public static IReadOnlyList<NameEntry> Read(string path, NameDirection direction)
    {
        using var input = TextInput.Open(path);
        return Orient(ReadPairs(input), direction);
    }

    internal static List<(string Latin, string Chinese)> ReadPairs(TextInput input)
    {
        List<(string, string)> pairs = NewsXml.IsXml(input)
            ? [.. ToPairs(NewsXml.Read(input, needsTargets: true))]
            : [.. ReadTable(Table.Read(input, [.. LatinColumns, .. ChineseColumns, .. NeutralColumns]))];
        return pairs.Count > 0 ? pairs : throw new InputException(input.Name, null, "there are no pairs of names");
    }

    internal static List<NameEntry> Orient(IEnumerable<(string Latin, string Chinese)> pairs, NameDirection direction) =>
    [
        .. pairs.Select(pair => direction == NameDirection.ToChinese ? pair : (pair.Chinese, pair.Latin))
            .GroupBy(pair => pair.Item1, pair => pair.Item2, StringComparer.OrdinalIgnoreCase)
            .Select(name => new NameEntry(name.Key, [.. name.Distinct()])),
    ];

    /// <summary>As <see cref="Read"/>, but NEWS XML in the right direction keeps its repeats, which the official scores depend on.</summary>
    internal static List<NameEntry> ReadReferences(TextInput input, NameDirection direction)
    {
        if (!NewsXml.IsXml(input))
        {
            return Orient(ReadPairs(input), direction);
        }

        var entries = NewsXml.Read(input, needsTargets: true);
        return entries.Exists(entry => IsChinese(entry.Name) != (direction == NameDirection.ToChinese)) ? entries : Orient(ToPairs(entries), direction);
    }

    /// <summary>Chinese terms with their counts: a table's count column, or else the number of times that each is listed.</summary>
    internal static Dictionary<string, long> ReadTermCounts(TextInput input)
    {
        var table = Table.Read(input, [.. NeutralColumns, .. ChineseColumns, .. CountColumns, "terms", "word", "詞", "词"]);
        var (termColumn, countColumn) = (table.Column([.. ChineseColumns, "term", "terms", "word", "詞", "词"]), table.Column(CountColumns));
        return Rows(table).Select(row => (Term: termColumn >= 0 ? row[termColumn] : Array.Find(row.Cells, IsChinese) ?? row[0], Count: Count(row)))
            .Where(row => row.Term.Length > 0)
            .AggregateBy(row => row.Term.Replace('\t', ' ').ReplaceLineEndings(" "), 0L, (total, row) => total + row.Count).ToDictionary();

        long Count(TableRow row) =>
            uint.TryParse(row[table.Header is null ? 1 : countColumn], NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var count) ? count
            : row[countColumn].Length == 0 ? 1
            : throw table.Error(row, $"the count '{row[countColumn]}' is not a whole number");
    }

    /// <summary>The names to convert, in order and with repeats: a line each, a table's column in the source script, or the sources of NEWS XML.</summary>
    internal static IEnumerable<(string Name, long? Line)> ReadSources(TextInput input, NameDirection direction) =>
        ReadColumn(input, isChinese: direction != NameDirection.ToChinese, NeutralColumns);

    /// <summary>The words to rank: a line each, or a table's column in Latin letters.</summary>
    internal static List<string> ReadCandidates(TextInput input) =>
        ReadColumn(input, isChinese: false, ["candidate", "candidates", .. NeutralColumns]).Select(word => word.Name).ToList() is [_, ..] words
            ? words
            : throw new InputException(input.Name, null, "the list of candidates is empty");

    private static IEnumerable<(string Name, long? Line)> ReadColumn(TextInput input, bool isChinese, string[] otherNames)
    {
        if (NewsXml.IsXml(input))
        {
            return NewsXml.Read(input, needsTargets: false).Select(entry => (entry.Name.Trim(), (long?)null));
        }

        // In a plain list, a first line such as "English" or "Pali" may be a name, which must not go missing.
        var isList = Table.FindSeparator(input.Preview(1 << 14), [.. LatinColumns, .. ChineseColumns, .. otherNames]) is null;
        var table = Table.Read(input, [.. isList && !isChinese ? [] : LatinColumns, .. ChineseColumns, .. otherNames]);
        var column = table.Column([.. isChinese ? ChineseColumns : LatinColumns, .. otherNames]);

        return Rows(table).Select(row => (Pick(row), (long?)row.Line));

        // "Smith, John" is one name, though a comma may make it look like two cells.
        string Pick(TableRow row) => column >= 0 ? row[column]
            : table.Separator == ',' && !row.Cells.Any(cell => IsChinese(cell) || cell.Any(char.IsDigit)) ? string.Join(", ", row.Cells)
            : Array.Find(row.Cells, cell => cell.Any(char.IsLetter) && IsChinese(cell) == isChinese) ?? row[0];
    }

    private static IEnumerable<(string Latin, string Chinese)> ReadTable(Table table)
    {
        var (latinColumn, chineseColumn) = (table.Column(LatinColumns), table.Column(ChineseColumns));
        foreach (var row in table.Rows)
        {
            var latin = latinColumn >= 0 ? row[latinColumn] : Array.Find(row.Cells, cell => cell.Any(char.IsLetter) && !IsChinese(cell));
            string[] chinese = [.. row.Cells.Skip(chineseColumn).SkipWhile(cell => chineseColumn < 0 && !IsChinese(cell)).TakeWhile(IsChinese)];
            if (string.IsNullOrEmpty(latin) || chinese.Length == 0)
            {
                throw table.Error(row, "a row needs a name in Latin letters and one in Chinese characters, separated by a tab, comma or semicolon");
            }

            // A row that goes on to a reading lists forms of one name (simplified, traditional, pinyin), not further references.
            foreach (var form in row.Cells[^1] == chinese[^1] ? chinese : chinese[..1])
            {
                yield return (latin, form);
            }
        }
    }

    private static IEnumerable<(string Latin, string Chinese)> ToPairs(List<NameEntry> entries) =>
        entries.SelectMany(entry => entry.References.Select(target => IsChinese(entry.Name) ? (target, entry.Name) : (entry.Name, target)));

    // In a list, a first row of one cell is as likely a name as a title.
    private static IEnumerable<TableRow> Rows(Table table) => table.Header is null ? table.Titles.Concat(table.Rows) : table.Rows;

    private static bool IsChinese(string text) => Characters.ToScalars(text).Any(Characters.IsHan);
}
