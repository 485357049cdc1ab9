using System.Text;

namespace TranslitMl.Formats;

/// <summary>A sentence of a labelled file, with its marks or separators.</summary>
internal readonly record struct TextRow(long Line, string Work, string Text);

/// <summary>The sentences of a labelled file, which is a table or plain lines.</summary>
internal static class TextRows
{
    private const int LinesToJudgeBy = 4;

    private static readonly string[] TextColumns = ["text", "sentence", "marked"];
    private static readonly string[] WorkColumns = ["work", "document", "source"];
    private static readonly string[] Columns = [.. TextColumns, .. WorkColumns, "fascicle", "juan", "line"];

    public static IEnumerable<TextRow> Read(TextInput input)
    {
        Table.RefuseMarkup(input);
        return IsTable(input) ? ReadTable(Table.Read(input, Columns)) : ReadLines(input);
    }

    public static IEnumerable<TextRow> ReadLines(TextInput input)
    {
        var work = Path.GetFileNameWithoutExtension(input.Name);
        foreach (var line in input.ReadLines())
        {
            var text = line.Trim();
            var isHeader = input.LineNumber == 1 && TextColumns.Contains(text, StringComparer.OrdinalIgnoreCase);
            if (text.Length > 0 && !isHeader)
            {
                yield return new TextRow(input.LineNumber, work, text);
            }
        }
    }

    private static IEnumerable<TextRow> ReadTable(Table table)
    {
        var fileName = Path.GetFileNameWithoutExtension(table.Name);
        var text = FindText(table);
        var work = table.Header is null ? 0 : table.Column(WorkColumns);
        foreach (var row in table.RowsWithinHeader)
        {
            var column = text >= 0 ? text : row.Cells.Length - 1;
            if (row.Cells.Length == 1 && column > 0 && !Ascii.IsValid(row[0]))
            {
                throw table.Error(row, "the row has one cell, where the others have more");
            }

            var hasWork = work != column && row[work].Length > 0;
            yield return new TextRow(row.Line, hasWork ? row[work] : fileName, row[column]);
        }
    }

    /// <summary>The column named so, or else the one with the most Chinese; -1 for the last cell of each row.</summary>
    private static int FindText(Table table)
    {
        if (table.Column(TextColumns) is >= 0 and var named)
        {
            return named;
        }

        // Of two Chinese columns, one may be the raw text and the other the labelled one.
        var chinese = table.ColumnsOf(CellKind.Chinese).Where(column => column != table.Column(WorkColumns)).ToList();
        if (table.Header is not null && chinese.Count != 1)
        {
            var columns = string.Join(", ", table.Header);
            throw new InputException(table.Name, null, $"the table has no 'text' column, only: {columns}");
        }

        if (chinese.Count == 0)
        {
            return -1;
        }

        var longest = chinese.MaxBy(column => table.Sample.Sum(row => (long)row[column].Length));
        if (table.Header is null && longest == table.Width - 1)
        {
            // The usual form without a header: the work, perhaps its place, and the text.
            table.WarnOfUnread(CellKind.Chinese, 0, longest);
            return -1;
        }

        table.Warn($"the table has no 'text' column, so {table.Describe(longest)} is read as the text");
        return longest;
    }

    /// <summary>
    /// Sentences can hold commas and semicolons too, but then they do not begin with a column's name or a work's
    /// number.
    /// </summary>
    private static bool IsTable(TextInput input)
    {
        if (Table.FindSeparator(input, Columns) is not { } separator)
        {
            return false;
        }

        if (separator == '\t')
        {
            return true;
        }

        var start = input.Preview(TextInput.LengthToJudgeBy).ToString();
        var lines = start.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
        return lines.Take(LinesToJudgeBy).Any(line => StartsWithAsciiCell(line.Split(separator)));
    }

    private static bool StartsWithAsciiCell(string[] cells) =>
        cells.Length > 1 && cells[0].Length > 0 && Ascii.IsValid(cells[0].Trim());
}
