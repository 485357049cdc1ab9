using System.Runtime.CompilerServices;
using System.Text;

namespace TranslitMl.Text;

/// <summary>
/// What the models see of a text. A Kangxi radical, a compatibility ideograph or a Japanese form is its usual
/// character. Variation selectors and invisible format characters are no characters at all.
/// Saved models hold normal scalars, so the table is part of the stored format and must not change.
/// </summary>
internal static class Normalization
{
    // One past the last compatibility ideograph.
    private const int TableLength = 0x2FA20;

    // In the table, a scalar that is its own normal form has 0, which leaves most pages of the array untouched.
    private const int Unchanged = 0;
    private const int Ignored = -1;
    private const int Surrogate = -2;

    // Tag characters and the supplementary variation selectors.
    private const int FirstHighIgnored = 0xE0000;
    private const int LastHighIgnored = 0xE01EF;

    // The soft hyphen, joiners, zero-width spaces, marks of direction and the byte-order mark.
    private static readonly (int First, int Last)[] Invisible =
    [
        (0x00AD, 0x00AD), (0x034F, 0x034F), (0x061C, 0x061C), (0x180E, 0x180E), (0x200B, 0x200F),
        (0x202A, 0x202E), (0x2060, 0x206F), (0xFEFF, 0xFEFF),
    ];

    private static readonly int[] Forms = Load();

    /// <summary>
    /// Whether this is a format character that shows nothing. A variation selector is not one: it shapes a glyph.
    /// </summary>
    public static bool IsInvisible(char unit) => Forms[unit] == Ignored && unit is not (>= '\uFE00' and <= '\uFE0F');

    /// <summary>The text as the models see it.</summary>
    public static string Apply(ReadOnlySpan<char> text) => Characters.ToText(ToScalars(text));

    public static int[] ToScalars(ReadOnlySpan<char> text)
    {
        var scalars = new int[text.Length];
        Array.Resize(ref scalars, Split(text, scalars));
        return scalars;
    }

    /// <summary>
    /// Writes each character's normal scalar, and returns their number. One item per UTF-16 unit is room enough.
    /// </summary>
    public static int Split(ReadOnlySpan<char> text, Span<int> scalars)
    {
        var forms = Forms;
        var count = 0;
        for (var offset = 0; offset < text.Length;)
        {
            var unit = text[offset];
            if (forms[unit] == Unchanged)
            {
                scalars[count++] = unit;
                offset++;
            }
            else if (TryRead(text, ref offset, out var scalar))
            {
                scalars[count++] = scalar;
            }
        }

        return count;
    }

    /// <summary>
    /// Writes the UTF-16 offset of each character and then the text's length, and returns their number.
    /// </summary>
    public static int Locate(ReadOnlySpan<char> text, Span<int> offsets)
    {
        var count = 0;
        for (var offset = 0; offset < text.Length;)
        {
            offsets[count] = offset;
            count += TryRead(text, ref offset, out _) ? 1 : 0;
        }

        offsets[count] = text.Length;
        return count;
    }

    /// <summary>Moves past one scalar, and gives its normal form. False if it is no character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<char> text, ref int offset, out int scalar)
    {
        scalar = text[offset];
        var length = 1;
        if (Forms[scalar] == Surrogate)
        {
            // A lone surrogate becomes U+FFFD.
            Rune.DecodeFromUtf16(text[offset..], out var rune, out length);
            scalar = rune.Value;
        }

        offset += length;
        if (scalar >= TableLength)
        {
            return scalar is < FirstHighIgnored or > LastHighIgnored;
        }

        var form = Forms[scalar];
        scalar = form == Unchanged ? scalar : form;
        return form != Ignored;
    }

    private static int[] Load()
    {
        var forms = new int[TableLength];
        forms.AsSpan('\uD800'..'\uE000').Fill(Surrogate);
        forms.AsSpan('\uFE00'..'\uFE10').Fill(Ignored);
        foreach (var (first, last) in Invisible)
        {
            forms.AsSpan(first..(last + 1)).Fill(Ignored);
        }

        // Each line is a form, and then its usual character.
        using var resource = typeof(Normalization).Assembly.GetManifestResourceStream("normal-forms.txt")!;
        using var reader = new StreamReader(resource);
        var table = reader.ReadToEnd();
        for (var offset = 0; offset < table.Length; offset++)
        {
            var form = Characters.Read(table, ref offset);
            forms[form] = Characters.Read(table, ref offset);
        }

        return forms;
    }
}
