using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace TranslitMl.Formats;

/// <summary>Cuts lines into cells, within the limits.</summary>
internal static class DelimitedRows
{
    /// <summary>Stands for a line break within a cell, in the lines that a workbook is read as.</summary>
    public const char BreakInCell = '\u2028';

    /// <summary>The rows that are not blank or comments. With no separator, a stray tab still ends a cell.</summary>
    public static IEnumerable<TableRow> Read(TextInput input, char? separator) =>
        (separator is ',' or ';' ? ReadQuoted(input, separator.Value) : ReadTabbed(input))
            .Where(row => row.Cells.Length > 0 && !IsComment(row));

    /// <summary>Excel reads a first line such as <c>sep=;</c> as the name of the separator.</summary>
    private static bool IsComment(TableRow row) =>
        row[0].StartsWith("# ", StringComparison.Ordinal) || (row.Line == 1 && row.Cells is ["sep="]);

    private static IEnumerable<TableRow> ReadTabbed(TextInput input)
    {
        var isSheet = input.IsSheet;
        while (input.TryReadLine(out var line))
        {
            CheckWidth(input, line.Count('\t'));
            var cells = line.ToString().Split('\t');
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = isSheet ? cells[column].Replace(BreakInCell, '\n') : Unquote(cells[column].Trim());
            }

            yield return TableRow.Trim(input.LineNumber, cells);
        }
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
