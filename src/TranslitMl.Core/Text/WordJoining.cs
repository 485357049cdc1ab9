using System.Buffers;

namespace TranslitMl.Text;

/// <summary>Removes the cuts that no segmentation should have. <c>cuts[i]</c> is a boundary before unit i.</summary>
internal static class WordJoining
{
    private const int DigitsInGroup = 3;

    // The last white space. Every invisible character but the byte-order mark comes before it too.
    private const char IdeographicSpace = '\u3000';
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>False only if the text has no white space, letter, digit or invisible character.</summary>
    public static bool MayApplyTo(ReadOnlySpan<char> text)
    {
        var mayApply = false;
        foreach (var unit in text)
        {
            // Without a branch, because punctuation comes unpredictably.
            var isFullWidthAlphanumeric = char.IsBetween(unit, '０', '９') | char.IsBetween(unit, 'Ａ', 'ｚ');
            mayApply |= unit <= IdeographicSpace | isFullWidthAlphanumeric | unit == ByteOrderMark;
        }

        return mayApply;
    }

    /// <summary>The words between the cuts. White space always separates, and is in no word.</summary>
    public static Range[] ReadWords(ReadOnlySpan<char> text, ReadOnlySpan<bool> cuts)
    {
        var words = ArrayPool<Range>.Shared.Rent(text.Length + 1);
        var count = 0;
        var start = 0;
        for (var index = 0; index < text.Length; index++)
        {
            var end = index + 1;
            if (IsWhiteSpace(text[index]))
            {
                start = end;
                continue;
            }

            // The word so far is always written, and kept only at a cut: a branch there could not be predicted.
            var isBeforeSpace = end == text.Length || IsWhiteSpace(text[end]);
            var endsWord = cuts[end] | isBeforeSpace ? 1 : 0;
            words[count] = start..end;
            count += endsWord;
            start += endsWord * (end - start);
        }

        var found = words[..count];
        ArrayPool<Range>.Shared.Return(words);
        return found;
    }

    /// <summary>
    /// Keeps a word of an alphabet whole, and a number, as in <c>1.5</c> and <c>1,250</c>. A model that cut one up does
    /// not know it, so it is also parted from its neighbours. Otherwise the model may join it to them, as in 1998年.
    /// </summary>
    public static void JoinAlphanumerics(ReadOnlySpan<char> text, Span<bool> cuts)
    {
        var start = 0;
        while (start < text.Length)
        {
            if (!IsAlphanumeric(text[start]))
            {
                start++;
                continue;
            }

            var end = EndOfAlphanumerics(text, start);
            var innerCuts = cuts[(start + 1)..end];
            if (innerCuts.Contains(true))
            {
                innerCuts.Clear();
                cuts[start] = true;
                cuts[EndOfCharacter(text, end - 1)] = true;
            }

            start = end;
        }
    }

    /// <summary>An invisible character goes with the word before it, or with the next one if there is none.</summary>
    public static void JoinInvisibles(ReadOnlySpan<char> text, Span<bool> cuts)
    {
        var followsWord = false;
        for (var index = 0; index < text.Length; index++)
        {
            if (!Normalization.IsInvisible(text[index]))
            {
                followsWord = !IsWhiteSpace(text[index]);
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

    private static bool IsWhiteSpace(char unit) => unit <= IdeographicSpace && char.IsWhiteSpace(unit);

    private static int EndOfAlphanumerics(ReadOnlySpan<char> text, int start)
    {
        var end = start + 1;
        while (end < text.Length)
        {
            var goesOn = IsAlphanumeric(text[end]) || (char.IsDigit(text[end - 1]) && ContinuesNumber(text[end..]));
            if (!goesOn)
            {
                break;
            }

            end++;
        }

        return end;
    }

    /// <summary>A variation selector belongs to the character before it.</summary>
    private static int EndOfCharacter(ReadOnlySpan<char> text, int offset)
    {
        Characters.Read(text, ref offset);
        return offset;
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
