using System.Buffers;
using TranslitMl.Text;

namespace TranslitMl.Phonology;

/// <summary>
/// Mandarin readings of traditional and simplified characters, as they are read in names. Thread-safe.
/// </summary>
/// <example>
/// <code>
/// string[] syllables = Mandarin.Romanize("柯爾品");   // ke, er, pin
/// </code>
/// </example>
public static class Mandarin
{
    // Unihan gives the commonest reading in running text, which for these is not the one that spells a foreign sound.
    private const string NameReadings = "勒le 什shi 曾zeng 佛fo 茜xi 卜bu 柏bo 地di 都du 藏zang 的di 了liao 剎cha 刹cha";

    private static readonly SearchValues<char> Vowels = SearchValues.Create("aeiouv");
    private static readonly string?[] Syllables = Load();

    /// <summary>The syllable of a Unicode scalar, in lower case, or null if it has none.</summary>
    public static string? GetSyllable(int scalar, Romanization system = Romanization.Pinyin)
    {
        if ((uint)scalar >= Syllables.Length)
        {
            return null;
        }

        var pinyin = Syllables[scalar] ?? Syllables[CharacterVariants.Fold(scalar)];
        return pinyin is not null && system == Romanization.WadeGiles ? WadeGiles.FromPinyin(pinyin) : pinyin;
    }

    /// <summary>One syllable for each character of the text. A character without a reading stands for itself.</summary>
    public static string[] Romanize(ReadOnlySpan<char> text, Romanization system = Romanization.Pinyin) =>
        Array.ConvertAll(Characters.ToScalars(text), scalar =>
            GetSyllable(scalar, system) ?? char.ConvertFromUtf32(scalar));

    private static string?[] Load()
    {
        var syllables = new string?[EmbeddedTables.ScalarLimit];
        foreach (var line in EmbeddedTables.ReadLines("mandarin.tsv"))
        {
            // A syllable, a tab, and the characters that are read so.
            var tab = line.IndexOf('\t');
            var syllable = line[..tab];
            foreach (var scalar in Characters.ToScalars(line.AsSpan(tab + 1)))
            {
                syllables[scalar] = syllable;
            }
        }

        foreach (var reading in NameReadings.Split(' '))
        {
            syllables[reading[0]] = reading[1..];
        }

        return syllables;
    }

    /// <summary>Splits a pinyin syllable into its initial, which may be empty, and its final.</summary>
    internal static (string Initial, string Final) Split(string pinyin)
    {
        var vowel = Math.Max(pinyin.AsSpan().IndexOfAny(Vowels), 0);
        return (pinyin[..vowel], pinyin[vowel..]);
    }
}
