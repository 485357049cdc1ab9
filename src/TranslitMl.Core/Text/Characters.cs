using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace TranslitMl.Text;

/// <summary>
/// A character is a Unicode scalar with any variation selectors that follow it. Features see the scalar alone.
/// A lone surrogate is one character, U+FFFD.
/// </summary>
internal static class Characters
{
    // No variation selector starts with a lower unit than this one, which starts those beyond the basic plane.
    private const char LowestSelectorUnit = '\uDB40';

    /// <summary>
    /// Writes each character's scalar, and returns how many there are. One item per UTF-16 unit is room enough.
    /// </summary>
    public static int Split(ReadOnlySpan<char> text, Span<int> scalars)
    {
        var count = 0;
        for (var offset = 0; offset < text.Length;)
        {
            scalars[count++] = Read(text, ref offset);
        }

        return count;
    }

    /// <summary>
    /// Writes the UTF-16 offset of each character and then the text's length, and returns the number of characters.
    /// </summary>
    public static int Locate(ReadOnlySpan<char> text, Span<int> offsets)
    {
        var count = 0;
        for (var offset = 0; offset < text.Length;)
        {
            offsets[count++] = offset;
            Read(text, ref offset);
        }

        offsets[count] = text.Length;
        return count;
    }

    public static int[] ToScalars(ReadOnlySpan<char> text)
    {
        var scalars = new int[text.Length];
        Array.Resize(ref scalars, Split(text, scalars));
        return scalars;
    }

    public static string ToText(ReadOnlySpan<int> scalars)
    {
        var text = new StringBuilder(scalars.Length);
        foreach (var scalar in scalars)
        {
            text.Append(char.ConvertFromUtf32(scalar));
        }

        return text.ToString();
    }

    /// <summary>Reads the character at <paramref name="offset"/> and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<char> text, ref int offset)
    {
        var unit = text[offset];
        int scalar = unit;
        var units = 1;
        if (char.IsSurrogate(unit))
        {
            // A lone surrogate becomes U+FFFD.
            Rune.DecodeFromUtf16(text[offset..], out var rune, out units);
            scalar = rune.Value;
        }

        offset += units;
        while (offset < text.Length && text[offset] >= LowestSelectorUnit)
        {
            var length = SelectorLength(text[offset..]);
            if (length == 0)
            {
                break;
            }

            offset += length;
        }

        return scalar;
    }

    /// <summary>
    /// Whether this is a Han ideograph, or what editions put for a rare or lost one: a private-use code point, 〓 or □.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsHan(int scalar) => scalar switch
    {
        >= 0x4E00 and <= 0x9FFF => true, // The unified ideographs.
        >= 0x3400 and <= 0x4DBF => true, // Their extension A.
        >= 0x20000 and <= 0x3FFFF => true, // The later extensions.
        >= 0xE000 and <= 0xFAFF => true, // Private use, and the compatibility ideographs.
        >= 0xF0000 and <= 0x10FFFF => true, // The planes of private use.
        >= 0x2E80 and <= 0x2FDF => true, // Radicals.
        _ => scalar is '々' or '〇' or '〓' or '□',
    };

    /// <summary>Whether this is punctuation, white space or a symbol: something that no word contains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSeparator(int scalar) => !IsHan(scalar) && !IsLetterMarkOrNumber(scalar);

    // Those are the first of Unicode's categories.
    private static bool IsLetterMarkOrNumber(int scalar) =>
        Rune.IsValid(scalar) && Rune.GetUnicodeCategory(new Rune(scalar)) <= UnicodeCategory.OtherNumber;

    private static int SelectorLength(ReadOnlySpan<char> text) => text switch
    {
        [>= '\uFE00' and <= '\uFE0F', ..] => 1,
        ['\uDB40', >= '\uDD00' and <= '\uDDEF', ..] => 2,
        _ => 0,
    };
}
