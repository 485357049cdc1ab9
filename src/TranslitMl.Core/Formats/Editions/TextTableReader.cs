namespace TranslitMl.Formats.Editions;

/// <summary>A table with a passage in each row: any with a <c>text</c> column, or rows of <c>work, juan, line, kind, text</c> without a header.</summary>
internal static class TextTableReader
{
    private const string TextColumn = "text";
    private const int LinesToSearch = 4;

    public static bool Recognises(ReadOnlySpan<char> start)
    {
        var searched = 0;
        foreach (var line in start.EnumerateLines())
        {
            if (line.ContainsAny('\t', ',', ';') && (IsHeader(line.ToString()) || IsCanonRow(line.ToString())))
            {
                return true;
            }

            if (!line.IsWhiteSpace() && ++searched == LinesToSearch)
            {
                break;
            }
        }

        return false;
    }

    public static IEnumerable<Passage> Read(TextInput input)
    {
        var table = Table.Read(input, TextColumn, "work", "juan", "fascicle", "line", "location");
        var (work, fascicle, line, text) = table.Header is null
            ? (0, 1, 2, -1)
            : (table.Column("work"), table.Column("juan", "fascicle"), table.Column("line", "location"), table.Column(TextColumn));
        foreach (var row in table.RowsWithinHeader)
        {
            var location = Taisho.IsLine(row[line]) ? Taisho.Location(row[work].Length > 0 ? Taisho.WithVolume(row[work], row[fascicle]) : null, row[line])
                : Taisho.LengthOfLocation(row[line]) > 0 ? row[line]
                : null;
            foreach (var part in (text < 0 ? row.Cells[^1] : row[text]).Split('\n'))
            {
                yield return new Passage(input.Name, part, row.Line, location is null ? null : [new(0, location)]);
            }
        }
    }

    private static bool IsHeader(string line) =>
        line.Split('\t', ',', ';').Any(cell => cell.AsSpan().Trim().Trim('"').Equals(TextColumn, StringComparison.OrdinalIgnoreCase));

    private static bool IsCanonRow(string line) =>
        line.Split('\t', ',', ';') is [_, var fascicle, var printedLine, _, ..] && Taisho.IsNumber(fascicle) && Taisho.IsLine(printedLine);
}
