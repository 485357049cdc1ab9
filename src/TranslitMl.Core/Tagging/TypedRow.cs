using TranslitMl.Formats;

namespace TranslitMl.Tagging;

/// <summary>
/// A row of a file of typed text: the sentence, and the row's other cells by the names of their columns.
/// </summary>
internal sealed record TypedRow(TypedText Sentence, IReadOnlyList<KeyValuePair<string, string>> Cells)
{
    private const string TextColumn = "text";
    private const string WorkColumn = "work";

    /// <summary>Reads a table with a <c>text</c> column, or plain lines. A file without works is one work.</summary>
    public static List<TypedRow> Read(TextInput input)
    {
        Table.RefuseMarkup(input);
        var firstLine = input.Preview(TextInput.LengthToJudgeBy).ToString().TrimStart().Split('\n')[0];
        var hasHeader = firstLine.Split('\t', ',', ';')
            .Any(cell => cell.Trim().Trim('"').Equals(TextColumn, StringComparison.OrdinalIgnoreCase));
        var rows = hasHeader ? ReadTable(input) : ReadPlain(input);
        if (!rows.Exists(row => row.Sentence.Text.Length > 0))
        {
            throw new InputException(input.Name, null, "the file holds no labelled text");
        }

        return rows;
    }

    /// <summary>Empty if this row's file has no such column.</summary>
    public string CellUnder(string heading) =>
        Cells.FirstOrDefault(cell => heading.Equals(cell.Key, StringComparison.OrdinalIgnoreCase)).Value ?? "";

    private static List<TypedRow> ReadPlain(TextInput input)
    {
        var rows = new List<TypedRow>();
        foreach (var (line, work, marked) in TextRows.Read(input))
        {
            rows.Add(new TypedRow(Parse(marked, input, line), [new(WorkColumn, work)]));
        }

        return rows;
    }

    private static List<TypedRow> ReadTable(TextInput input)
    {
        var table = Table.Read(input, TextColumn, WorkColumn);
        var text = table.Column(TextColumn);
        var others = table.Header!.Index().Where(column => column.Index != text && column.Item.Length > 0).ToList();
        KeyValuePair<string, string>[] impliedCells = table.Column(WorkColumn) < 0
            ? [new(WorkColumn, Path.GetFileNameWithoutExtension(input.Name))]
            : [];
        var rows = new List<TypedRow>();
        foreach (var row in table.RowsWithinHeader)
        {
            var cells = others.Select(column => KeyValuePair.Create(column.Item, row[column.Index]));
            rows.Add(new TypedRow(Parse(row[text], input, row.Line), [.. impliedCells, .. cells]));
        }

        return rows;
    }

    private static TypedText Parse(string marked, TextInput input, long line) =>
        TypedText.Parse(marked, cause => new InputException(input.Name, line, cause));
}
