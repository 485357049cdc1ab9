using System.Globalization;
using TranslitMl.Formats;

namespace TranslitMl.Names;

/// <summary>Reads lists of names in one script: those to convert, and those to rank.</summary>
internal static class NameLists
{
    private static readonly string[] CandidateHeaders =
        ["candidate", "candidates", "word", "words", "headword", "headwords", "lemma", "terms"];

    /// <summary>
    /// The names to convert, in order and with repeats: a line each, a table's column, or the sources of NEWS XML.
    /// The rows are read as they are asked for.
    /// </summary>
    /// <param name="input">The file or pipe.</param>
    /// <param name="direction">Tells which script to look for.</param>
    /// <param name="column">The header or the number, from 1, of the column to read; null to find it.</param>
    public static IEnumerable<(string Name, long? Line)> ReadSources(
        TextInput input, NameDirection direction, string? column = null)
    {
        if (NewsXml.IsXml(input))
        {
            return NewsXml.Read(input, needsTargets: false).Select(entry => (entry.Name.Trim(), (long?)null));
        }

        var table = Table.Read(input, SourceHeaders(input, direction, column));
        var kind = direction == NameDirection.ToChinese ? CellKind.Alphabetic : CellKind.Chinese;
        if (column is null && HasCommasWithinNames(table))
        {
            return table.Entries.Select(row => (string.Join(", ", row.Cells), (long?)row.Line));
        }

        int[] columns = column is null ? FindColumnsOfEitherScript(table, kind) : [FindChosenColumn(table, column)];
        if (column is null)
        {
            table.WarnOfUnread(columns);
        }

        return ReadNames(input, table, columns, kind);
    }

    /// <summary>
    /// The words to rank: a line each, or a table's column. Headers, blanks and numbers are no candidates.
    /// </summary>
    /// <param name="input">The file.</param>
    /// <param name="allowsChinese">Whether a list with no words in letters may be one of Chinese words.</param>
    public static List<string> ReadCandidates(TextInput input, bool allowsChinese = false)
    {
        var words = new List<string>();
        var skipped = new SkippedRows(input, "is not a word in letters that can be ranked, and is left out");
        var rows = ReadCandidateCells(input, allowsChinese, out var kind);
        foreach (var (word, line) in rows.Where(row => row.Word.Length > 0))
        {
            var canBeRanked = kind == CellKind.Chinese ? Cells.HasChinese(word) : HasLatinSpelling(word);
            if (canBeRanked)
            {
                words.Add(word);
            }
            else
            {
                skipped.Add(line, word);
            }
        }

        if (words.Count == 0)
        {
            var cause = skipped.Count == 0
                ? "the list of candidates is empty"
                : "no candidate is a word in Latin letters, Devanagari or a script of its family";
            throw new InputException(input.Name, null, cause);
        }

        skipped.Warn();
        return words;
    }

    private static IEnumerable<(string Word, long Line)> ReadCandidateCells(
        TextInput input, bool allowsChinese, out CellKind kind)
    {
        kind = CellKind.Alphabetic;
        if (NewsXml.IsXml(input))
        {
            var entries = NewsXml.Read(input, needsTargets: false);
            return entries.Select((entry, index) => (entry.Name.Trim(), index + 1L));
        }

        var table = Table.Read(
            input, [.. NameHeaders.Latin, .. NameHeaders.Chinese, .. NameHeaders.NeutralAndParts, .. CandidateHeaders]);
        if (HasCommasWithinNames(table))
        {
            table.Warn("each line is taken for one candidate, with its commas");
            return table.Entries.Select(row => (string.Join(", ", row.Cells), row.Line));
        }

        if (allowsChinese && table.ColumnsOf(kind).Length == 0 && table.ColumnsOf(CellKind.Chinese).Length > 0)
        {
            kind = CellKind.Chinese;
        }

        var columns = OrFirstColumn(NameHeaders.FindColumns(table, kind, CandidateHeaders));
        table.WarnOfUnread(kind, columns);
        return table.Entries.Select(row => (NameHeaders.Join(row, columns), row.Line));
    }

    private static bool HasLatinSpelling(string word) =>
        !Cells.HasChinese(word) && LatinLetters.Plain(BrahmicScripts.ToIast(word)).Any(char.IsAsciiLetter);

    private static string[] SourceHeaders(TextInput input, NameDirection direction, string? column)
    {
        string[] headers = [.. NameHeaders.Latin, .. NameHeaders.Chinese, .. NameHeaders.NeutralAndParts];
        if (column is not null && !column.All(char.IsAsciiDigit))
        {
            return [column, .. headers];
        }

        // In a plain list, a first line "English" or "Pali" may be a name, which must not go missing.
        var mayStartWithName = direction == NameDirection.ToChinese
            && input.Preview(1) is [var first] && char.IsUpper(first)
            && Table.FindSeparator(input, headers) is null;
        return mayStartWithName ? [.. headers.Except(["english", "pali"])] : headers;
    }

    // "Smith, John" is one name, though its comma makes it look like two cells.
    private static bool HasCommasWithinNames(Table table) => table is { Separator: ',', Header: null }
        && table.Sample.All(row => row.Cells.All(cell => Cells.KindOf(cell) == CellKind.Alphabetic));

    // Names in the wrong script are still read, so that each gets its row and its cause.
    private static int[] FindColumnsOfEitherScript(Table table, CellKind kind)
    {
        var columns = NameHeaders.FindColumns(table, kind);
        if (columns.Length == 0)
        {
            columns = NameHeaders.FindColumns(table, kind == CellKind.Chinese ? CellKind.Alphabetic : CellKind.Chinese);
        }

        return OrFirstColumn(columns);
    }

    private static int[] OrFirstColumn(int[] columns) => columns.Length > 0 ? columns : [0];

    private static int FindChosenColumn(Table table, string column)
    {
        if (table.Column(column) is >= 0 and var named)
        {
            return named;
        }

        if (int.TryParse(column, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= table.Width)
        {
            return number - 1;
        }

        var present = table.Describe(Enumerable.Range(0, table.Width));
        throw new InputException(table.Name, null, $"there is no column {Cells.Quote(column)}, only {present}");
    }

    private static IEnumerable<(string Name, long? Line)> ReadNames(
        TextInput input, Table table, int[] columns, CellKind kind)
    {
        var overlong = new SkippedRows(input, "stands past the table's last column, and is not read");
        var width = table.Width;
        foreach (var row in table.Entries)
        {
            if (row.Cells.Length > width)
            {
                overlong.Add(row.Line, row.Cells[width]);
            }

            // Without a header, a row may be a lone name, or have its names in another order than the rest.
            var name = NameHeaders.Join(row, columns);
            if (table.Header is null && Cells.KindOf(name) != kind)
            {
                var fallback = name.Length > 0 ? name : row[0];
                name = Array.Find(row.Cells, cell => Cells.KindOf(cell) == kind) ?? fallback;
            }

            yield return (name, row.Line);
        }

        overlong.Warn();
    }
}
