using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace TranslitMl.Documents;

/// <summary>
/// Writes a table as xlsx, a row at a time and in constant memory. Text is stored as text, so no cell runs as a
/// formula. Rows past the most that Excel allows go on in further sheets. It is not safe for concurrent use.
/// </summary>
/// <example>
/// <code>
/// using var file = File.Create("terms.xlsx");
/// using var workbook = new WorkbookWriter(file, "Terms", ["term", "count"]);
/// workbook.AddRow("舍利弗", 12);
/// workbook.Finish();
/// </code>
/// </example>
public sealed partial class WorkbookWriter : IDisposable
{
    // Ten Chinese characters, which are twice as wide as the digits that widths are counted in.
    private const int ColumnWidth = 22;

    // Excel allows 31 characters, and a further sheet's number needs some.
    private const int LongestSheetName = 25;

    private readonly Spreadsheet _spreadsheet;
    private readonly string _sheetName;
    private readonly string[] _columns;
    private readonly DataCell[] _cells;
    private readonly StyleId _headerStyle;
    private int _sheets;

    /// <summary>Starts a workbook, whose header row is frozen.</summary>
    /// <param name="output">Where to write. It need not seek, and is left open.</param>
    /// <param name="sheetName">The first sheet's name, of at most 25 characters.</param>
    /// <param name="columns">The header's cells.</param>
    /// <exception cref="ArgumentException">Excel does not allow the sheet's name.</exception>
    public WorkbookWriter(Stream output, string sheetName, IEnumerable<string> columns)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentException.ThrowIfNullOrEmpty(sheetName);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sheetName.Length, LongestSheetName);
        _sheetName = sheetName;
        _columns = [.. columns];
        _cells = new DataCell[_columns.Length];
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true, DocumentProperties = null };
        _spreadsheet = Spreadsheet.CreateNewAsync(output, options).AsTask().GetAwaiter().GetResult();
        _headerStyle = _spreadsheet.AddStyle(new Style { Font = { Bold = true } });
        StartSheet();
    }

    /// <summary>The rows of a sheet, its header included.</summary>
    internal int RowsPerSheet { get; init; } = DocumentLimits.SheetRows;

    /// <summary>
    /// Adds a row. Numbers stay numbers, null is an empty cell, and anything else is written as its text.
    /// </summary>
    /// <exception cref="ArgumentException">There are more cells than columns.</exception>
    /// <exception cref="InputException">A text is longer than the 32,767 characters that Excel allows.</exception>
    public void AddRow(params ReadOnlySpan<object?> cells)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cells.Length, _cells.Length);
        if (_spreadsheet.NextRowNumber > RowsPerSheet)
        {
            StartSheet();
        }

        for (var column = 0; column < cells.Length; column++)
        {
            _cells[column] = ToCell(cells[column]);
        }

        Wait(_spreadsheet.AddRowAsync(_cells.AsMemory(0, cells.Length)));
    }

    /// <summary>Completes the file, which cannot be opened without this.</summary>
    public void Finish() => Wait(_spreadsheet.FinishAsync());

    /// <inheritdoc/>
    public void Dispose() => _spreadsheet.Dispose();

    private static DataCell ToCell(object? value) => value switch
    {
        int number => new DataCell(number),
        long number => new DataCell(number),
        decimal number => new DataCell(number),
        float number when float.IsFinite(number) => new DataCell(number),
        double number when double.IsFinite(number) => new DataCell(number),
        _ => ToTextCell(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static DataCell ToTextCell(string text)
    {
        if (text.Length > DocumentLimits.CellLength)
        {
            throw new InputException(Formats.Limits.TooLong("a cell for Excel", DocumentLimits.CellLength));
        }

        if (text.AsSpan().ContainsAnyExceptInRange(' ', '\uFFFD'))
        {
            text = string.Concat(text.Select(unit => IsForbiddenInXml(unit) ? '\uFFFD' : unit));
        }

        return text.Length == 0 ? default : new DataCell(LikeEscape().Replace(text, "_x005F_"));
    }

    /// <summary>Excel would read <c>_x0041_</c> as A, unless its underscore is itself escaped.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LikeEscape();

    private static bool IsForbiddenInXml(char unit) => unit is (< ' ' and not ('\t' or '\n')) or > '\uFFFD';

    /// <summary>The library is asynchronous, but only waits when its buffer is full.</summary>
    private static void Wait(ValueTask write) => write.AsTask().GetAwaiter().GetResult();

    private void StartSheet()
    {
        _sheets++;
        var name = _sheets == 1 ? _sheetName : string.Create(CultureInfo.InvariantCulture, $"{_sheetName} {_sheets}");
        var options = new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = ColumnWidth };
        Wait(_spreadsheet.StartWorksheetAsync(name, options));
        Wait(_spreadsheet.AddHeaderRowAsync(_columns, _headerStyle));
    }
}
