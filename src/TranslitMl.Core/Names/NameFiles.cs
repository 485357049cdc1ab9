using System.Globalization;
using TranslitMl.Formats;

namespace TranslitMl.Names;

/// <summary>Reads lists of names in two scripts.</summary>
/// <example>
/// <code>
/// var names = NameFiles.Read("names.tsv", NameDirection.ToChinese);
/// var data = new MLContext().Data.LoadFromEnumerable(names);
/// </code>
/// </example>
public static class NameFiles
{
    private static readonly string[] CountHeaders = ["count", "frequency", "freq", "次數", "次数"];
    private static readonly string[] TermHeaders = [.. NameHeaders.Chinese, "term", "terms", "word", "詞", "词"];

    internal static string[] PairHeaders { get; } =
        [.. NameHeaders.Latin, .. NameHeaders.Chinese, .. NameHeaders.NeutralAndParts];

    /// <summary>
    /// Reads a table or NEWS XML. A row holds a name in Latin letters and one or more in Chinese, in either order: the
    /// script tells them apart, and <paramref name="direction"/> says which is the source. Rows with one source become
    /// one entry. Indic words in Devanagari, Harvard-Kyoto and the like come back in IAST.
    /// </summary>
    /// <exception cref="InputException">
    /// The file cannot be read, is empty, or has a row without both scripts.
    /// </exception>
    public static IReadOnlyList<NameEntry> Read(string path, NameDirection direction)
    {
        using var input = TextInput.Open(path);
        return Orient(ReadPairs(input), direction);
    }

    internal static List<(string Latin, string Chinese)> ReadPairs(TextInput input)
    {
        var pairs = NewsXml.IsXml(input)
            ? ToPairs(NewsXml.Read(input, needsTargets: true)).ToList()
            : ReadPairs(Table.Read(input, PairHeaders)).ToList();
        if (pairs.Count == 0)
        {
            throw new InputException(input.Name, null, "there are no pairs of names");
        }

        return pairs;
    }

    internal static IEnumerable<(string Latin, string Chinese)> ReadPairs(Table table)
    {
        var latinColumns = NameHeaders.FindColumns(table, CellKind.Alphabetic);
        if (table.Column(NameHeaders.Latin) < 0)
        {
            table.WarnOfUnread(CellKind.Alphabetic, latinColumns);
        }

        var chineseColumn = table.Column(NameHeaders.Chinese);
        foreach (var row in table.Rows)
        {
            var latin = table.Header is null ? Array.Find(row.Cells, IsInLetters) : NameHeaders.Join(row, latinColumns);
            var first = chineseColumn >= 0 ? chineseColumn : Array.FindIndex(row.Cells, Cells.HasChinese);
            string[] chinese = [.. row.Cells.Skip(first).TakeWhile(Cells.HasChinese)];
            if (latin is null || !IsInLetters(latin) || chinese.Length == 0)
            {
                throw table.Error(
                    row,
                    "a row needs a name in Latin letters and one in Chinese characters, "
                    + "separated by a tab, comma or semicolon");
            }

            // A row that goes on to a reading lists forms of one name (simplified, traditional), not more references.
            var endsInChinese = row.Cells[^1] == chinese[^1];
            var references = endsInChinese ? chinese : chinese[..1];
            foreach (var form in references)
            {
                yield return (latin, form);
            }
        }
    }

    /// <summary>Makes one side of the pairs the names, and gathers the other as each name's references.</summary>
    internal static List<NameEntry> Orient(IEnumerable<(string Latin, string Chinese)> pairs, NameDirection direction)
    {
        var all = pairs.ToList();
        IReadOnlyList<string> latin = all.ConvertAll(pair => pair.Latin);
        IReadOnlyList<string> chinese = all.ConvertAll(pair => pair.Chinese);
        var oriented = direction switch
        {
            NameDirection.ToChinese => latin.Zip(chinese),
            NameDirection.ToEnglish => chinese.Zip(latin),
            _ => chinese.Zip(IndicScripts.ToIast(latin)),
        };
        var names = oriented.GroupBy(pair => pair.First, pair => pair.Second, StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(name => new NameEntry(name.Key, [.. name.Distinct()]))];
    }

    /// <summary>
    /// As <see cref="Read"/>, but NEWS XML in the right direction keeps its repeats, which the official scores depend
    /// on.
    /// </summary>
    internal static List<NameEntry> ReadReferences(TextInput input, NameDirection direction)
    {
        if (!NewsXml.IsXml(input))
        {
            return Orient(ReadPairs(input), direction);
        }

        var entries = NewsXml.Read(input, needsTargets: true);
        var isFromChinese = direction != NameDirection.ToChinese;
        var isInRightDirection = entries.Exists(entry => Cells.HasChinese(entry.Name) == isFromChinese);
        return isInRightDirection ? entries : Orient(ToPairs(entries), direction);
    }

    /// <inheritdoc cref="NameLists.ReadCandidates"/>
    internal static List<string> ReadCandidates(TextInput input) => NameLists.ReadCandidates(input);

    /// <summary>
    /// Chinese terms with their counts: a table's count column, or else the number of times each is listed.
    /// </summary>
    internal static Dictionary<string, long> ReadTermCounts(TextInput input)
    {
        var table = Table.Read(input, [.. NameHeaders.Neutral, .. TermHeaders, .. CountHeaders]);
        var termColumn = table.Column(TermHeaders);
        var countColumn = table.Column(CountHeaders);
        var counts = new Dictionary<string, long>();
        foreach (var row in table.Entries)
        {
            var cell = termColumn >= 0 ? row[termColumn] : Array.Find(row.Cells, Cells.HasChinese) ?? row[0];
            var term = cell.Replace('\t', ' ').ReplaceLineEndings(" ");
            if (term.Length > 0)
            {
                counts[term] = counts.GetValueOrDefault(term) + ReadCount(table, row, countColumn);
            }
        }

        return counts;
    }

    private static long ReadCount(Table table, TableRow row, int countColumn)
    {
        // Without a header, the second cell is the count if it is a number.
        var cell = row[table.Header is null ? 1 : countColumn];
        if (uint.TryParse(cell, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var count))
        {
            return count;
        }

        if (row[countColumn].Length > 0)
        {
            throw table.Error(row, $"the count '{row[countColumn]}' is not a whole number");
        }

        return 1;
    }

    private static IEnumerable<(string Latin, string Chinese)> ToPairs(List<NameEntry> entries) =>
        from entry in entries
        from target in entry.References
        select Cells.HasChinese(entry.Name) ? (target, entry.Name) : (entry.Name, target);

    private static bool IsInLetters(string cell) => cell.Any(char.IsLetter) && !Cells.HasChinese(cell);
}
