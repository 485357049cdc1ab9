using System.Buffers;
using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>What a table's cell holds, which tells what its column is for.</summary>
internal enum CellKind
{
    Empty,

    /// <summary>Digits, perhaps with a sign or separators: a count, a date or a serial number.</summary>
    Number,

    /// <summary>Letters with digits, such as <c>T0099</c>, or bare punctuation.</summary>
    Code,

    /// <summary>Words in Latin letters, Devanagari or any other script but Chinese.</summary>
    Alphabetic,

    /// <summary>Anything with a Chinese character in it.</summary>
    Chinese,
}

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
