using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace TranslitMl.Formats;

/// <summary>A row that is not blank: its one-based line, and its cells, trimmed, without the empty ones at its end.</summary>
internal readonly record struct TableRow(long Line, string[] Cells)
{
    /// <summary>The cell in a column, or an empty string if the row has none there.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

/// <summary>
/// A table as a spreadsheet or a person writes it: separated by tabs, commas or semicolons, with or without a header or a title
/// row, with blank rows and stray spaces. The rows stream, and can be read once.
/// </summary>
internal sealed class Table
{
    private const int RowsToJudgeBy = 20;
    private const int MostTitleRows = 3;

    private Table(TextInput input, string[] columnNames)
    {
        Name = input.Name;
        Separator = FindSeparator(input.Preview(1 << 14), columnNames);
        var rest = (Separator is ',' or ';' ? ReadQuoted(input, Separator.Value) : ReadTabbed(input))
            .Where(row => row.Cells.Length > 0 && !row[0].StartsWith("# ", StringComparison.Ordinal)).GetEnumerator();
        var head = new List<TableRow>();
        while (head.Count < RowsToJudgeBy && rest.MoveNext())
        {
            head.Add(rest.Current);
        }

        var titles = Separator is null ? 0 : head.FindIndex(row => row.Cells.Length > 1);
        titles = titles is > 0 and <= MostTitleRows ? titles : 0;
        var header = head.FindIndex(0, Math.Min(titles + 1, head.Count), row => IsHeader(row, columnNames));
        header = header >= 0 && header < titles && IsHeader(head[titles], columnNames) ? titles : header;
        Header = header < 0 ? null : head[header].Cells;
        Titles = head[..(header < 0 ? titles : header)];
        Rows = head.Skip(header < 0 ? titles : header + 1).Concat(Drain(rest));
    }

    public string Name { get; }

    /// <summary>Null for a table of one column.</summary>
    public char? Separator { get; }

    /// <summary>The header's cells, or null if the table has none.</summary>
    public string[]? Header { get; }

    /// <summary>The rows of one cell that stand above a wider table.</summary>
    public IReadOnlyList<TableRow> Titles { get; }

    /// <summary>The rows below the header and the titles.</summary>
    public IEnumerable<TableRow> Rows { get; }

    /// <summary>Starts to read. The first row is a header if it holds one of <paramref name="columnNames"/>, in any letter case, and no data.</summary>
    public static Table Read(TextInput input, params string[] columnNames) => new(input, columnNames);

    /// <summary>The separator of the header, or else the one that at least half of the first lines have, or null.</summary>
    public static char? FindSeparator(ReadOnlySpan<char> text, string[] columnNames)
    {
        var lines = text.ToString().Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !string.IsNullOrWhiteSpace(line)).Take(RowsToJudgeBy).ToArray();
        foreach (var separator in "\t;,")
        {
            if (lines is [var first, ..] && Row(0, first.Split(separator, RowsToJudgeBy)) is { Cells.Length: > 1 } row && IsHeader(row, columnNames))
            {
                return separator;
            }
        }

        var (tabs, semicolons, commas) = (0, 0, 0);
        foreach (var line in lines)
        {
            tabs += line.AsSpan().Trim().Contains('\t') ? 1 : 0;
            semicolons += line.Contains(';') ? 1 : 0;
            commas += line.Contains(',') ? 1 : 0;
        }

        var enough = Math.Max(1, (lines.Length + 1) / 2);
        return tabs >= enough ? '\t' : Math.Max(semicolons, commas) < enough ? null : semicolons >= commas ? ';' : ',';
    }

    /// <summary>The column that the header calls by the earliest of <paramref name="names"/>, or -1.</summary>
    public int Column(params string[] names)
    {
        foreach (var name in names)
        {
            if (Array.FindIndex(Header ?? [], cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var column)
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>For tables of running text, where a stray separator would otherwise cut a sentence short unnoticed.</summary>
    public IEnumerable<TableRow> RowsWithinHeader =>
        Rows.Select(row => row.Cells.Length > Header?.Length ? throw Error(row, $"the row has {row.Cells.Length} cells, but the header has {Header.Length}") : row);

    public InputException Error(TableRow row, string cause) => new(Name, row.Line, cause);

    /// <summary>A name such as "English" can be data too, but then its neighbours are Chinese text that names no column.</summary>
    private static bool IsHeader(TableRow row, string[] columnNames)
    {
        var others = row.Cells.Where(cell => !columnNames.Contains(cell, StringComparer.OrdinalIgnoreCase)).ToArray();
        var named = row.Cells.Length - others.Length;
        return named > 1 || (named == 1 && others.All(cell => System.Text.Ascii.IsValid(cell)));
    }

    private static IEnumerable<TableRow> Drain(IEnumerator<TableRow> rows)
    {
        while (rows.MoveNext())
        {
            yield return rows.Current;
        }
    }

    private static IEnumerable<TableRow> ReadTabbed(TextInput input)
    {
        while (input.TryReadLine(out var line))
        {
            CheckWidth(input, line.Count('\t'));
            var cells = line.ToString().Split('\t');
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = Unquote(cells[column].Trim());
            }

            yield return Row(input.LineNumber, cells);
        }
    }

    /// <summary>Tab-separated files have no quoting as a rule, but spreadsheets add it round a cell that holds a comma or a quotation mark.</summary>
    private static string Unquote(string cell) =>
        cell is ['"', .. var inner, '"'] && inner.Length > 0 && !inner.Replace("\"\"", "").Contains('"') ? inner.Replace("\"\"", "\"") : cell;

    private static IEnumerable<TableRow> ReadQuoted(TextInput input, char separator)
    {
        var unbalanced = false;
        using var parser = new CsvParser(new CheckedLines(input, separator), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' ', '\u3000'],
            BadDataFound = bad => unbalanced |= bad.Field.Contains('\n'),
        });
        for (var line = 1L; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = parser.Record!;
            if (unbalanced || (cells[^1].Contains('\n') && parser.RawRecord.AsSpan().Count('"') % 2 == 1))
            {
                throw new InputException(input.Name, line, "a quotation mark opens a cell and is never closed");
            }

            yield return Row(line, cells);
        }
    }

    private static TableRow Row(long line, string[] cells)
    {
        var width = 0;
        for (var column = 0; column < cells.Length; column++)
        {
            // Files that were joined together carry byte order marks on later rows.
            cells[column] = cells[column].Trim().Trim('\uFEFF', '\u200B').Trim();
            width = cells[column].Length > 0 ? column + 1 : width;
        }

        return new TableRow(line, width == cells.Length ? cells : cells[..width]);
    }

    private static void CheckWidth(TextInput input, int separators)
    {
        if (separators >= Limits.TableColumns)
        {
            throw input.Error(Limits.TooMany("the row", Limits.TableColumns, "columns"));
        }
    }

    /// <summary>Feeds the CSV parser whole lines, so that the limits hold for it too.</summary>
    private sealed class CheckedLines(TextInput input, char separator) : TextReader
    {
        private ReadOnlyMemory<char> _rest;
        private long _quotedLength;
        private int _separators;
        private bool _inQuotes;

        public override int Read(char[] buffer, int index, int count)
        {
            var written = 0;
            while (written < count && (!_rest.IsEmpty || ReadNextLine()))
            {
                var length = Math.Min(count - written, _rest.Length);
                _rest[..length].CopyTo(buffer.AsMemory(index + written));
                _rest = _rest[length..];
                written += length;
            }

            return written;
        }

        private bool ReadNextLine()
        {
            if (!input.TryReadLine(out var line))
            {
                return false;
            }

            _separators = (_inQuotes ? _separators : 0) + line.Count(separator);
            CheckWidth(input, _separators);
            _inQuotes ^= line.Count('"') % 2 == 1;
            _quotedLength = _inQuotes ? _quotedLength + line.Length + 1 : 0;
            _rest = _quotedLength <= Limits.LineLength
                ? string.Concat(line, "\n").AsMemory()
                : throw input.Error(Limits.TooLong("a quoted cell", Limits.LineLength));
            return true;
        }
    }
}
