namespace TranslitMl.Formats;

/// <summary>A row's one-based line, and its cells, trimmed, without the empty ones at its end.</summary>
internal readonly record struct TableRow(long Line, string[] Cells)
{
    /// <summary>The cell in a column, or an empty string if the row has none there.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    /// <summary>Makes a row of cells as they were written, and changes the array.</summary>
    public static TableRow Trim(long line, string[] cells)
    {
        var width = 0;
        for (var column = 0; column < cells.Length; column++)
        {
            // Files that were joined together carry byte order marks on later rows.
            cells[column] = cells[column].Trim().Trim('\uFEFF', '\u200B').Trim();
            if (cells[column].Length > 0)
            {
                width = column + 1;
            }
        }

        return new TableRow(line, width == cells.Length ? cells : cells[..width]);
    }
}
