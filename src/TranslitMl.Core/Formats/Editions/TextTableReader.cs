namespace TranslitMl.Formats.Editions;

/// <summary>
/// A table with a passage in each row: any with a <c>text</c> column, or rows of <c>work, juan, line, kind, text</c>
/// without a header.
/// </summary>
internal static class TextTableReader
{
    private const string TextColumn = "text";
    private const int LinesToSearch = 4;

    public static bool Recognises(ReadOnlySpan<char> start)
    {
        var searched = 0;
        foreach (var line in start.EnumerateLines())
        {
            var cells = line.ToString().Split('\t', ',', ';');
            if (cells.Length > 1 && (IsHeader(cells) || IsCanonRow(cells)))
            {
                return true;
            }

            searched += line.IsWhiteSpace() ? 0 : 1;
            if (searched == LinesToSearch)
            {
                break;
            }
        }

        return false;
    }

    public static IEnumerable<Passage> Read(TextInput input)
    {
        var table = Table.Read(input, TextColumn, "work", "juan", "fascicle", "line", "location");
        var columns = table.Header is null ? Columns.OfCanon : Columns.Of(table);
        WorkHeader? work = null;
        foreach (var row in table.RowsWithinHeader)
        {
            if (row[columns.Work] != (work?.Id ?? ""))
            {
                work = new WorkHeader(Filled(row[columns.Title]), Filled(row[columns.Byline]), row[columns.Work]);
            }

            var location = Locate(row[columns.Work], row[columns.Fascicle], row[columns.Line]);
            var kind = row[columns.Kind];
            var text = columns.Text < 0 ? row.Cells[^1] : row[columns.Text];
            foreach (var part in text.Split('\n'))
            {
                yield return new Passage(input.Name, part, row.Line, location is null ? null : [new(0, location)])
                {
                    Role = RoleOf(kind, row[columns.Fascicle]),
                    IsDharani = kind == "dharani",
                    Work = work,
                };
            }
        }
    }

    private static string? Filled(string cell) => cell.Length > 0 ? cell : null;

    private static string? Locate(string work, string fascicle, string line)
    {
        if (Taisho.IsLine(line))
        {
            return Taisho.Location(work.Length > 0 ? Taisho.WithVolume(work, fascicle) : null, line);
        }

        return Taisho.LengthOfLocation(line) > 0 ? line : null;
    }

    private static PassageRole RoleOf(string kind, string fascicle) => kind switch
    {
        "head" or "heading" or "juan" => PassageRole.Heading,
        "byline" => PassageRole.Byline,
        "preface" => PassageRole.Preface,
        "note" => PassageRole.SmallPrint,
        "appendix" => PassageRole.Appendix,

        // The canon's tables number what comes before the first fascicle as 0.
        _ when fascicle == "0" => PassageRole.Preface,
        _ => PassageRole.MainText,
    };

    private static bool IsHeader(string[] cells) =>
        cells.Any(cell => cell.AsSpan().Trim().Trim('"').Equals(TextColumn, StringComparison.OrdinalIgnoreCase));

    private static bool IsCanonRow(string[] cells) =>
        cells is [_, var fascicle, var line, _, ..] && Taisho.IsNumber(fascicle) && Taisho.IsLine(line);

    /// <summary>The index of each column, or -1.</summary>
    private sealed record Columns(int Work, int Fascicle, int Line, int Kind, int Text, int Title, int Byline)
    {
        /// <summary>The text is in the last column, since the kind may be missing.</summary>
        public static Columns OfCanon { get; } =
            new(Work: 0, Fascicle: 1, Line: 2, Kind: 3, Text: -1, Title: -1, Byline: -1);

        public static Columns Of(Table table) => new(
            table.Column("work"),
            table.Column("juan", "fascicle"),
            table.Column("line", "location"),
            table.Column("kind"),
            table.Column(TextColumn),
            table.Column("title"),
            table.Column("byline"));
    }
}
