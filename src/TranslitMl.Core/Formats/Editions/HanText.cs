using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>Looks for Han characters in UTF-16 text.</summary>
internal static class HanText
{
    public static bool IsIn(ReadOnlySpan<char> text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if (Characters.IsHan(rune.Value))
            {
                return true;
            }
        }

        return false;
    }

    public static bool Starts(ReadOnlySpan<char> text)
    {
        Rune.DecodeFromUtf16(text, out var first, out _);
        return Characters.IsHan(first.Value);
    }

    public static bool Ends(ReadOnlySpan<char> text)
    {
        Rune.DecodeLastFromUtf16(text, out var last, out _);
        return Characters.IsHan(last.Value);
    }
}
