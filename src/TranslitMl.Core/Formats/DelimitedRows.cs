using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace TranslitMl.Formats;

/// <summary>Cuts lines into cells, within the limits.</summary>
internal static class DelimitedRows
{
    /// <summary>Stands for a line break within a cell, in the lines that a workbook is read as.</summary>
    public const char BreakInCell = '\u2028';

    /// <summary>The rows that are not blank or comments. With no separator, a stray tab still ends a cell.</summary>
    public static IEnumerable<TableRow> Read(TextInput input, char? separator)
    {
        var rows = separator is ',' or ';'
            ? ReadQuoted(input, separator.Value)
            : ReadTabbed(input, hasColumns: separator is not null);

        return rows.Where(row => row.Cells.Length > 0 && !IsComment(row[0]) && !NamesSeparator(row));
    }

    /// <summary>A remark, or the fence round a table that was copied from Markdown.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) => line.StartsWith("# ") || line.StartsWith("```");

    /// <summary>Excel reads a first line such as "sep=;" as the name of the separator.</summary>
    private static bool NamesSeparator(TableRow row) => row is { Line: 1, Cells: ["sep="] };

    private static bool HasUnpairedQuote(ReadOnlySpan<char> text) => text.Count('"') % 2 == 1;

    private static IEnumerable<TableRow> ReadTabbed(TextInput input, bool hasColumns)
    {
        var isSheet = input.IsSheet;
        while (input.TryReadLine(out var line))
        {
            var number = input.LineNumber;
            var text = hasColumns && !isSheet ? CompleteRow(line.ToString(), input) : line.ToString();
            CheckWidth(input, text.AsSpan().Count('\t'));
            var cells = text.Split('\t');
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = isSheet ? cells[column].Replace(BreakInCell, '\n') : Unquote(cells[column].Trim());
            }

            yield return TableRow.Trim(number, cells);
        }
    }

    /// <summary>
    /// Adds the further lines of a quoted cell. An unquoted text can start with a quotation mark too, so the cell must
    /// close before the next tab.
    /// </summary>
    private static string CompleteRow(string line, TextInput input)
    {
        if (!EndsInOpenCell(line))
        {
            return line;
        }

        var row = new StringBuilder(line);
        while (EndsInOpenCell(line))
        {
            var count = CountLinesToClose(input.Preview(TextInput.LengthToJudgeBy));
            if (count == 0)
            {
                break;
            }

            foreach (var further in input.ReadLines().Take(count))
            {
                row.Append('\n').Append(further);
                line = further;
            }

            if (row.Length > Limits.LineLength)
            {
                throw input.Error(Limits.TooLong("the row", Limits.LineLength));
            }

            // Only a cell after the one that has just closed can be open.
            line = line.Contains('\t') ? line : "";
        }

        return row.ToString();
    }

    private static bool EndsInOpenCell(ReadOnlySpan<char> line)
    {
        var lastCell = line[(line.LastIndexOf('\t') + 1)..];
        return lastCell.StartsWith('"') && HasUnpairedQuote(lastCell);
    }

    /// <summary>How many more lines an open cell takes; 0 if it is not closed as a quoted cell would be.</summary>
    private static int CountLinesToClose(ReadOnlySpan<char> ahead)
    {
        var count = 0;
        foreach (var line in ahead.EnumerateLines())
        {
            count++;
            var tab = line.IndexOf('\t');
            var cell = tab >= 0 ? line[..tab] : line;
            if (HasUnpairedQuote(cell))
            {
                return cell.EndsWith('"') ? count : 0;
            }

            if (tab >= 0)
            {
                break;
            }
        }

        return 0;
    }

    /// <summary>Tab-separated files have no quoting as a rule, but spreadsheets add it round some cells.</summary>
    private static string Unquote(string cell)
    {
        const string DoubledQuote = "\"\"";
        if (cell is not ['"', _, .., '"'])
        {
            return cell;
        }

        var inner = cell[1..^1];
        var hasLoneQuote = inner.Replace(DoubledQuote, "").Contains('"');
        return hasLoneQuote ? cell : inner.Replace(DoubledQuote, "\"");
    }

    private static IEnumerable<TableRow> ReadQuoted(TextInput input, char separator)
    {
        var unbalanced = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' ', '\u3000'],
            BadDataFound = bad => unbalanced |= bad.Field.Contains('\n'),
        };
        using var parser = new CsvParser(new LineJoiner(ReadCheckedLines(input, separator)), configuration);
        for (var line = 1L; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = parser.Record!;
            if (unbalanced || (cells[^1].Contains('\n') && HasUnpairedQuote(parser.RawRecord)))
            {
                throw new InputException(input.Name, line, "a quotation mark opens a cell and is never closed");
            }

            yield return TableRow.Trim(line, cells);
        }
    }

    /// <summary>The CSV parser has no limits of its own, so it gets only lines that keep within ours.</summary>
    private static IEnumerable<string> ReadCheckedLines(TextInput input, char separator)
    {
        var quotedLength = 0L;
        var separators = 0;
        var inQuotes = false;
        foreach (var line in input.ReadLines())
        {
            separators = (inQuotes ? separators : 0) + line.AsSpan().Count(separator);
            CheckWidth(input, separators);
            if (HasUnpairedQuote(line))
            {
                inQuotes = !inQuotes;
            }

            quotedLength = inQuotes ? quotedLength + line.Length + 1 : 0;
            if (quotedLength > Limits.LineLength)
            {
                throw input.Error(Limits.TooLong("a quoted cell", Limits.LineLength));
            }

            yield return line;
        }
    }

    private static void CheckWidth(TextInput input, int separators)
    {
        if (separators >= Limits.TableColumns)
        {
            throw input.Error(Limits.TooMany("the row", Limits.TableColumns, "columns"));
        }
    }
}
