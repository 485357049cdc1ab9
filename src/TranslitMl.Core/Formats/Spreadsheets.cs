using System.Buffers;

namespace TranslitMl.Formats;

/// <summary>What spreadsheets make of the cells of a CSV file.</summary>
internal static class Spreadsheets
{
    // East Asian editions of Excel take the full-width signs too.
    private static readonly SearchValues<char> FormulaSigns = SearchValues.Create("=+-@＝＋－＠");

    /// <summary>
    /// Whether a cell may be run as a formula, so that it needs an apostrophe before it to stay text. Some programs
    /// trim a cell first.
    /// </summary>
    public static bool WouldRunAsFormula(ReadOnlySpan<char> cell) =>
        cell is ['\t' or '\r', ..] || (cell.TrimStart() is [var first, ..] && FormulaSigns.Contains(first));
}
