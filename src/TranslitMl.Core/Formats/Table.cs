namespace TranslitMl.Formats;

/// <summary>
/// A table as a spreadsheet or a person writes it: separated by tabs, commas or semicolons, with or without a header
/// or a title row, with blank rows and stray spaces. The rows stream, and can be read once.
/// </summary>
internal sealed partial class Table
{
    private const int RowsToJudgeBy = 20;
    private const int CellsToJudgeBy = 20;
    private const int MostTitleRows = 3;

    private readonly TextInput _input;

    private Table(TextInput input, string[] columnNames)
    {
        _input = input;
        RefuseMarkup(input);
        Separator = FindSeparator(input, columnNames);
        var rest = DelimitedRows.Read(input, Separator).GetEnumerator();
        var head = ReadHead(rest);
        var titles = CountTitles(head);
        var header = FindHeader(head, titles, columnNames);
        if (header < 0)
        {
            Titles = head[..titles];
            Sample = head[titles..];
        }
        else
        {
            Header = head[header].Cells;
            Titles = head[..header];
            Sample = head[(header + 1)..];
        }

        Rows = Sample.Concat(Drain(rest));
    }

    public string Name => _input.Name;

    /// <summary>Null for a table of one column.</summary>
    public char? Separator { get; }

    /// <summary>The header's cells, or null if the table has none.</summary>
    public string[]? Header { get; }

    /// <summary>The rows of one cell that stand above a wider table.</summary>
    public IReadOnlyList<TableRow> Titles { get; }

    /// <summary>The first few of <see cref="Rows"/>, to judge the columns by.</summary>
    public IReadOnlyList<TableRow> Sample { get; }

    /// <summary>The rows below the header and the titles.</summary>
    public IEnumerable<TableRow> Rows { get; }

    /// <summary>For lists, where a first row without a count or a gloss is as likely an entry as a title.</summary>
    public IEnumerable<TableRow> Entries => Header is null ? Titles.Concat(Rows) : Rows;

    /// <summary>For tables of running text, where a stray separator would cut a sentence short unnoticed.</summary>
    public IEnumerable<TableRow> RowsWithinHeader => Rows.Select(CheckWithinHeader);

    /// <summary>
    /// Starts to read. The first row is a header if it holds one of <paramref name="columnNames"/>, in any letter
    /// case, and no data; or if it differs in kind from the rows below it.
    /// </summary>
    public static Table Read(TextInput input, params string[] columnNames) => new(input, columnNames);

    /// <summary>The separator of the header, or else the one that half of the first lines have, or null.</summary>
    public static char? FindSeparator(TextInput input, string[] columnNames)
    {
        var start = input.Preview(TextInput.LengthToJudgeBy);
        if (input.IsSheet)
        {
            return start.Contains('\t') ? '\t' : null;
        }

        return FindSeparator(start, columnNames);
    }

    /// <inheritdoc cref="FindSeparator(TextInput, string[])"/>
    public static char? FindSeparator(ReadOnlySpan<char> text, string[] columnNames)
    {
        var lines = text.ToString().Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !string.IsNullOrWhiteSpace(line) && !DelimitedRows.IsComment(line))
            .Take(RowsToJudgeBy)
            .ToArray();
        foreach (var separator in "\t;,")
        {
            var first = TableRow.Trim(line: 1, lines.FirstOrDefault("").Split(separator, CellsToJudgeBy));
            if (first.Cells.Length > 1 && TableHeaders.HasNames(first, columnNames))
            {
                return separator;
            }
        }

        var enough = Math.Max(1, (lines.Length + 1) / 2);
        if (lines.Count(line => line.AsSpan().Trim().Contains('\t')) >= enough)
        {
            return '\t';
        }

        var semicolons = lines.Count(line => line.Contains(';'));
        var commas = lines.Count(line => line.Contains(','));
        if (Math.Max(semicolons, commas) < enough)
        {
            return null;
        }

        return semicolons >= commas ? ';' : ',';
    }

    public InputException Error(TableRow row, string cause) => new(Name, row.Line, cause);

    public void Warn(string cause) => _input.Warn(null, cause);

    /// <summary>Refuses a document whose markup would be taken for entries.</summary>
    public static void RefuseMarkup(TextInput input)
    {
        var start = input.Preview(TextInput.LengthToJudgeBy);
        var format = start switch
        {
            _ when MarkupSignatures.IsHtml(start) => "HTML",
            _ when MarkupSignatures.IsXml(start) => "XML",
            _ when MarkupSignatures.IsJson(start) => "JSON",
            _ => null,
        };
        if (format is not null)
        {
            throw new InputException(input.Name, null, $"this is {format}, not a list or a table; give CSV or xlsx");
        }
    }

    private static IEnumerable<TableRow> Drain(IEnumerator<TableRow> rows)
    {
        while (rows.MoveNext())
        {
            yield return rows.Current;
        }
    }

    /// <summary>The rows to judge the table by. A pipe that pauses is judged by what has come.</summary>
    private List<TableRow> ReadHead(IEnumerator<TableRow> rows)
    {
        var head = new List<TableRow>();
        while (rows.MoveNext())
        {
            head.Add(rows.Current);
            if (head.Count == RowsToJudgeBy || _input.HasPaused())
            {
                break;
            }
        }

        return head;
    }

    private int CountTitles(List<TableRow> head)
    {
        // A title need not stand in the first column.
        var firstWide = head.FindIndex(row => row.Cells.Count(cell => cell.Length > 0) > 1);
        return Separator is not null && firstWide is > 0 and <= MostTitleRows ? firstWide : 0;
    }

    /// <summary>The first wide row is the likeliest header, but a header of one name can pass for a title.</summary>
    private int FindHeader(List<TableRow> head, int titles, string[] columnNames)
    {
        if (head.Count == 0)
        {
            return -1;
        }

        var row = head[titles];
        if (TableHeaders.HasNames(row, columnNames))
        {
            return titles;
        }

        if (Separator is not null && TableHeaders.GroupsColumns(row, head[(titles + 1)..], columnNames))
        {
            return titles + 1;
        }

        if (Separator is not null && TableHeaders.DiffersFrom(row, head[(titles + 1)..]))
        {
            if (!TableHeaders.HasCommonName(row))
            {
                var text = Cells.Quote(string.Join(' ', row.Cells));
                _input.Warn(row.Line, $"{text} is taken for a header, not for data");
            }

            return titles;
        }

        return head.FindIndex(0, titles, title => TableHeaders.HasNames(title, columnNames));
    }

    private TableRow CheckWithinHeader(TableRow row)
    {
        if (row.Cells.Length > Header?.Length)
        {
            throw Error(row, $"the row has {row.Cells.Length} cells, but the header has {Header.Length}");
        }

        return row;
    }
}
