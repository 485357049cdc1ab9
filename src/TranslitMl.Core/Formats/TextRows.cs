using System.Text;

namespace TranslitMl.Formats;

/// <summary>The sentences of a labelled file, which is a table or plain lines.</summary>
internal static class TextRows
{
    private static readonly string[] TextColumns = ["text", "sentence", "marked"];
    private static readonly string[] WorkColumns = ["work", "document", "source"];
    private static readonly string[] Columns = [.. TextColumns, .. WorkColumns, "fascicle", "juan", "line"];

    public static IEnumerable<(long Line, string Work, string Text)> Read(TextInput input)
    {
        var fileName = Path.GetFileNameWithoutExtension(input.Name);
        if (!IsTable(input.Preview(1 << 14)))
        {
            return input.ReadLines().Select(line => (input.LineNumber, Work: fileName, Text: line.Trim()))
                .Where(row => row.Text.Length > 0 && !(row.LineNumber == 1 && TextColumns.Contains(row.Text, StringComparer.OrdinalIgnoreCase)));
        }

        var table = Table.Read(input, Columns);
        var text = table.Column(TextColumns);
        var work = table.Header is null ? 0 : table.Column(WorkColumns);
        if (table.Header is not null && text < 0)
        {
            throw new InputException(input.Name, null, $"the table has no 'text' column, only: {string.Join(", ", table.Header)}");
        }

        return table.RowsWithinHeader.Select(row =>
        {
            // Without a header the text is last.
            var column = text >= 0 ? text : row.Cells.Length - 1;
            return row.Cells.Length == 1 && column > 0 && !Ascii.IsValid(row[0])
                ? throw table.Error(row, "the row has one cell, where the header has more")
                : (row.Line, work != column && row[work].Length > 0 ? row[work] : fileName, row[column]);
        });
    }

    /// <summary>Sentences can hold commas and semicolons too, but then they do not begin with a column's name or a work's number.</summary>
    private static bool IsTable(ReadOnlySpan<char> start) => Table.FindSeparator(start, Columns) switch
    {
        null => false,
        '\t' => true,
        var separator => start.ToString().Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Take(4)
            .Any(line => line.Split(separator.Value) is [{ Length: > 0 } first, _, ..] && Ascii.IsValid(first.AsSpan().Trim())),
    };
}
