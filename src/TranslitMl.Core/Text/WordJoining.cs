using System.Runtime.CompilerServices;

namespace TranslitMl.Text;

/// <summary>Removes the cuts that no segmentation should have. <c>cuts[i]</c> is a boundary before unit i.</summary>
internal static class WordJoining
{
    private const int DigitsInGroup = 3;

    /// <summary>Keeps a word of an alphabet whole, and a number, as in <c>1.5</c> and <c>1,250</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void JoinAlphanumerics(ReadOnlySpan<char> text, Span<bool> cuts)
    {
        for (var index = 1; index < text.Length; index++)
        {
            if (!IsAlphanumeric(text[index - 1]))
            {
                continue;
            }

            if (IsAlphanumeric(text[index]))
            {
                cuts[index] = false;
            }
            else if (char.IsDigit(text[index - 1]) && ContinuesNumber(text[index..]))
            {
                cuts[index] = false;
                cuts[index + 1] = false;
            }
        }
    }

    /// <summary>An invisible character goes with the word before it, or with the next one if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void JoinInvisibles(ReadOnlySpan<char> text, Span<bool> cuts)
    {
        var followsWord = false;
        for (var index = 0; index < text.Length; index++)
        {
            if (!Normalization.IsInvisible(text[index]))
            {
                followsWord = !char.IsWhiteSpace(text[index]);
            }
            else if (followsWord)
            {
                cuts[index + 1] |= cuts[index];
                cuts[index] = false;
            }
            else
            {
                cuts[index + 1] = false;
            }
        }
    }

    // Letters and digits below the first CJK block, and their full-width forms.
    private static bool IsAlphanumeric(char unit) =>
        unit is < '\u2E80' or (>= '０' and <= 'ｚ') && !Characters.IsHan(unit) && !Characters.IsSeparator(unit);

    /// <summary>
    /// Whether this starts with a decimal point and a digit, or with a comma and one group of digits.
    /// </summary>
    private static bool ContinuesNumber(ReadOnlySpan<char> rest)
    {
        var digits = 0;
        while (digits <= DigitsInGroup && digits + 1 < rest.Length && char.IsDigit(rest[digits + 1]))
        {
            digits++;
        }

        return rest[0] is '.' or '．' ? digits > 0 : rest[0] == ',' && digits == DigitsInGroup;
    }
}
