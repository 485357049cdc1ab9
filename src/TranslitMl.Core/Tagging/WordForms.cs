using System.Globalization;
using System.Text;

namespace TranslitMl.Tagging;

/// <summary>What a step takes from each word. The numbers are stored in zips.</summary>
internal enum WordForm
{
    Prefix = 0,
    Suffix = 1,
    Shape = 2,
}

/// <summary>The parts and shapes of words, by which a tagger guesses at those that it has not seen.</summary>
internal static class WordForms
{
    /// <summary>The first characters, in lower case.</summary>
    public static string Prefix(string word, int length)
    {
        var starts = StringInfo.ParseCombiningCharacters(word);
        return (length < starts.Length ? word[..starts[length]] : word).ToLowerInvariant();
    }

    /// <summary>The last characters, in lower case.</summary>
    public static string Suffix(string word, int length)
    {
        var starts = StringInfo.ParseCombiningCharacters(word);
        return (length < starts.Length ? word[starts[^length]..] : word).ToLowerInvariant();
    }

    /// <summary>
    /// X for capitals, x for small letters, d for digits and c for letters without case, each run as one.
    /// </summary>
    public static string Shape(string word)
    {
        var shape = new StringBuilder();
        var previous = "";
        foreach (var character in word.EnumerateRunes())
        {
            var symbol = Rune.GetUnicodeCategory(character) switch
            {
                UnicodeCategory.UppercaseLetter or UnicodeCategory.TitlecaseLetter => "X",
                UnicodeCategory.LowercaseLetter => "x",
                UnicodeCategory.DecimalDigitNumber => "d",
                UnicodeCategory.OtherLetter or UnicodeCategory.ModifierLetter => "c",
                UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => previous,
                _ => character.ToString(),
            };
            if (symbol != previous)
            {
                shape.Append(symbol);
            }

            previous = symbol;
        }

        return shape.ToString();
    }
}
