namespace TranslitMl.Formats;

// Finding a column, by its name or by its content.
internal sealed partial class Table
{
    private const int MostColumnsToName = 8;

    // An earlier column is preferred unless a later one has clearly more different words.
    private const double NearlyAsVaried = 0.75;

    public int Width => Sample.Select(row => row.Cells.Length).Append(Header?.Length ?? 0).Max();

    /// <summary>The column that the header calls by the earliest of <paramref name="names"/>, or -1.</summary>
    public int Column(params string[] names)
    {
        foreach (var name in names)
        {
            var column = Array.FindIndex(Header ?? [], cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (column >= 0)
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>What most of the column's first cells hold, of those that hold anything.</summary>
    public CellKind KindOf(int column)
    {
        var kinds = Sample.Select(row => Cells.KindOf(row[column])).Where(kind => kind != CellKind.Empty);

        // A tie goes to the kind that is declared later, and a column with nothing in it is of the default kind, Empty.
        var commonestFirst = kinds.CountBy(kind => kind).OrderByDescending(counted => (counted.Value, counted.Key));
        return commonestFirst.FirstOrDefault().Key;
    }

    public int[] ColumnsOf(CellKind kind) => [.. Enumerable.Range(0, Width).Where(column => KindOf(column) == kind)];

    /// <summary>
    /// The column of this kind that has one of the <paramref name="names"/>; or else the first that reads like a list
    /// of words, rather than of categories or definitions; or else any that has one of the names; or else -1.
    /// </summary>
    public int FindColumn(CellKind kind, params string[] names)
    {
        var columns = ColumnsOf(kind);
        var named = names.Select(name => Column(name)).FirstOrDefault(column => columns.Contains(column), -1);
        if (named >= 0)
        {
            return named;
        }

        if (columns.Length == 0)
        {
            return Column(names);
        }

        var most = columns.Max(CountDifferentWords);
        return columns.First(column => CountDifferentWords(column) >= NearlyAsVaried * most);
    }

    /// <summary>
    /// As <see cref="FindColumn"/>, but a table without one is refused as having no column of
    /// <paramref name="content"/>.
    /// </summary>
    public int RequireColumn(CellKind kind, string content, params string[] names)
    {
        var column = FindColumn(kind, names);
        if (column < 0)
        {
            var header = Header is null ? "" : $", only {Describe(Enumerable.Range(0, Header.Length))}";
            throw new InputException(Name, null, $"there is no column of {content}{header}");
        }

        return column;
    }

    /// <summary>Warns once of all the other columns that hold anything.</summary>
    public void WarnOfUnread(params int[] read) =>
        WarnOfUnread(Enumerable.Range(0, Width).Where(column => KindOf(column) != CellKind.Empty), read);

    /// <summary>Warns once of the other columns of this kind, any of which the user might have meant.</summary>
    public void WarnOfUnread(CellKind kind, params int[] read) => WarnOfUnread(ColumnsOf(kind), read);

    /// <summary>Columns for a message: by name, or else by number.</summary>
    public string Describe(params IEnumerable<int> columns)
    {
        var names = columns.Select(NameColumn).ToList();
        var more = names.Count > MostColumnsToName ? $" and {names.Count - MostColumnsToName} more" : "";
        var noun = names.Count == 1 ? "column" : "columns";
        return $"{noun} {string.Join(", ", names.Take(MostColumnsToName))}{more}";
    }

    private string NameColumn(int column) =>
        column < Header?.Length && Header[column].Length > 0 ? Cells.Quote(Header[column]) : $"{column + 1}";

    private void WarnOfUnread(IEnumerable<int> columns, int[] read)
    {
        var unread = columns.Except(read).ToList();
        if (unread.Count > 0)
        {
            Warn($"reading {Describe(read.Where(column => column >= 0).Distinct())}, and not {Describe(unread)}");
        }
    }

    private int CountDifferentWords(int column) =>
        Sample.Select(row => row[column]).Where(cell => cell.Length > 0 && !Cells.IsProse(cell)).Distinct().Count();
}
