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

        // Excel reads a first line such as "sep=;" as the name of the separator.
        return rows.Where(row => row.Cells.Length > 0 && !IsComment(row[0]) && row is not (1, ["sep="]));
    }

    /// <summary>A remark, or the fence round a table that was copied from Markdown.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) => line.StartsWith("# ") || line.StartsWith("```");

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
        while (EndsInOpenCell(line) && CountLinesToClose(input.Preview(TextInput.LengthToJudgeBy)) is > 0 and var count)
        {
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

    private static bool EndsInOpenCell(ReadOnlySpan<char> line) =>
        line[(line.LastIndexOf('\t') + 1)..] is ['"', ..] cell && cell.Count('"') % 2 == 1;

    private static int CountLinesToClose(ReadOnlySpan<char> ahead)
    {
        var count = 0;
        foreach (var line in ahead.EnumerateLines())
        {
            count++;
            var cell = line.IndexOf('\t') is >= 0 and var tab ? line[..tab] : line;
            if (cell.Count('"') % 2 == 1)
            {
                return cell.EndsWith('"') ? count : 0;
            }

            if (cell.Length < line.Length)
            {
                break;
            }
        }

        return 0;
    }

    /// <summary>Tab-separated files have no quoting as a rule, but spreadsheets add it round some cells.</summary>
    private static string Unquote(string cell) =>
        cell is ['"', .. var inner, '"'] && inner.Length > 0 && !inner.Replace("\"\"", "").Contains('"')
            ? inner.Replace("\"\"", "\"")
            : cell;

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
            if (unbalanced || (cells[^1].Contains('\n') && parser.RawRecord.AsSpan().Count('"') % 2 == 1))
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
            inQuotes ^= line.AsSpan().Count('"') % 2 == 1;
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
