using System.Buffers;
using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>Tells what a table's cell holds.</summary>
internal static class Cells
{
    private static readonly SearchValues<char> SentencePunctuation = SearchValues.Create("。，、；：！？");

    public static CellKind KindOf(string cell)
    {
        var hasLetter = false;
        var hasDigit = false;
        foreach (var rune in cell.EnumerateRunes())
        {
            if (Characters.IsHan(rune.Value))
            {
                return CellKind.Chinese;
            }

            hasLetter |= Rune.IsLetter(rune);
            hasDigit |= Rune.IsDigit(rune);
        }

        return (hasLetter, hasDigit) switch
        {
            (true, false) => CellKind.Alphabetic,
            (false, true) => CellKind.Number,
            _ => cell.Length == 0 ? CellKind.Empty : CellKind.Code,
        };
    }

    public static bool HasChinese(string cell) => KindOf(cell) == CellKind.Chinese;

    /// <summary>
    /// Whether the cell is punctuated as Chinese prose is, and so is no headword and no column's name.
    /// </summary>
    public static bool IsProse(string cell) => cell.AsSpan().ContainsAny(SentencePunctuation);

    /// <summary>The cell in quotation marks, cut short for a message.</summary>
    public static string Quote(string cell)
    {
        const int LongestQuotation = 20;
        var start = string.Concat(cell.EnumerateRunes().Take(LongestQuotation));
        return start.Length < cell.Length ? $"'{start}...'" : $"'{cell}'";
    }
}
