using System.Globalization;
using TranslitMl.Documents.Archives;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Documents.Office;

/// <summary>Reads an xlsx file: as a list or table, or as a text.</summary>
internal static class WorkbookReader
{
    private const int MostSheetsToName = 5;

    /// <summary>
    /// The first sheet that is shown and holds anything. The others that hold anything are warned of.
    /// </summary>
    public static IEnumerable<string> ReadLines(Archive archive, TextInput input)
    {
        var workbook = new Workbook(archive, input);
        var sheets = ListFilledSheets(workbook).OrderBy(sheet => sheet.IsHidden).ToList();
        if (sheets.Count > 1)
        {
            input.Warn(null, $"reading the sheet {Describe(sheets[..1])}, and not {Describe(sheets[1..])}");
        }

        return sheets is [var first, ..] ? workbook.ReadLines(first) : [];
    }

    /// <summary>Every sheet that is shown: its <c>text</c> column if it has one, and otherwise all its cells.</summary>
    public static IEnumerable<Passage> ReadPassages(Archive archive, TextInput input, ReadingOptions options)
    {
        var workbook = new Workbook(archive, input);
        var sheets = ListFilledSheets(workbook);
        var hidden = sheets.FindAll(sheet => sheet.IsHidden);
        if (hidden.Count > 0)
        {
            input.Warn(null, $"hidden sheets are left out: {Describe(hidden)}");
        }

        foreach (var sheet in sheets.Where(sheet => !sheet.IsHidden))
        {
            // A table's locations are its rows' numbers, so of several sheets each must be a file of its own.
            var name = sheets.Count == 1 ? archive.Name : $"{archive.Name}/{sheet.Name}";
            using var lines = TextInput.FromSheet(workbook.ReadLines(sheet), name);
            lines.OnWarning = input.OnWarning;
            var passages = TextTableReader.Recognises(lines.Preview(TextInput.LengthToJudgeBy))
                ? Passages.Read(lines, options, TextFormat.Table)
                : ReadCells(lines, archive.Name, sheets.Count == 1 ? "" : $"{sheet.Name}!");
            foreach (var passage in passages)
            {
                yield return passage;
            }
        }
    }

    private static List<Sheet> ListFilledSheets(Workbook workbook) =>
        workbook.Sheets.FindAll(sheet => workbook.ReadLines(sheet).Any());

    private static IEnumerable<Passage> ReadCells(TextInput lines, string file, string sheet)
    {
        foreach (var line in lines.ReadLines())
        {
            foreach (var (column, cell) in line.Split('\t').Index().Where(cell => cell.Item.Length > 0))
            {
                var row = lines.LineNumber.ToString(CultureInfo.InvariantCulture);
                var location = sheet + Workbook.NameColumn(column) + row;
                foreach (var text in cell.Split(DelimitedRows.BreakInCell))
                {
                    yield return new Passage(file, text, location);
                }
            }
        }
    }

    private static string Describe(List<Sheet> sheets)
    {
        var names = string.Join(", ", sheets.Take(MostSheetsToName).Select(sheet => Cells.Quote(sheet.Name)));
        return sheets.Count > MostSheetsToName ? $"{names} and {sheets.Count - MostSheetsToName} more" : names;
    }
}
