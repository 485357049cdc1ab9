using System.Buffers;
using System.Collections.Concurrent;
using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>The stage of Chinese whose sounds a transliteration was meant to be read in.</summary>
internal enum Pronunciation
{
    Mandarin,
    MiddleChinese,
}

/// <summary>
/// How one character sounds. A sound is named by a letter for its kind and then its spelling: 甘 gan is "Ig", "Va" and
/// "Cn". Zips hold hashes of these names, so they are part of the format.
/// </summary>
/// <param name="Character">The character, with its variants folded.</param>
/// <param name="Parts">Those of its initial, vowel and final consonant that it has, in order.</param>
/// <param name="Hints">For each part, what else is known of it, such as its form in another reading.</param>
internal sealed record CharacterSounds(int Character, string[] Parts, string[][] Hints)
{
    public const char Initial = 'I';
    public const char Vowel = 'V';
    public const char FinalConsonant = 'C';

    // Unicode's first block of ideographs, which has all the common ones.
    private const int FirstCommonHan = 0x4E00;
    private const int CommonHanCount = 0x5200;

    private static readonly SearchValues<char> WangLiVowels = SearchValues.Create("aɑɒɐæeɛəioɔuw");
    private static readonly ConcurrentDictionary<(int Scalar, Pronunciation Stage), CharacterSounds?> Known = [];

    // Characters coined after the Guangyun, as many in mantras were, are read like their Mandarin homophones.
    private static readonly Lazy<Dictionary<string, MiddleChineseReading>> ReadingOfPinyin = new(ListHomophones);

    /// <summary>Null for a character that has no reading.</summary>
    public static CharacterSounds? Find(int scalar, Pronunciation pronunciation) => Known.GetOrAdd(
        (scalar, pronunciation),
        key => key.Stage == Pronunciation.Mandarin ? InMandarin(key.Scalar) : InMiddleChinese(key.Scalar));

    private static CharacterSounds? InMandarin(int scalar)
    {
        if (Mandarin.GetSyllable(scalar) is not { } pinyin)
        {
            return null;
        }

        string[] parts = [.. PinyinParts(pinyin).Where(IsSounded)];
        var wholeSyllable = Array.ConvertAll(parts, part => new[] { $"{KindOf(part)} {pinyin}" });
        return new(CharacterVariants.Fold(scalar), parts, Hints: wholeSyllable);
    }

    private static CharacterSounds? InMiddleChinese(int scalar)
    {
        // Read through the fold, so that a simplified edition sounds like a traditional one.
        var character = CharacterVariants.Fold(scalar);
        var pinyin = Mandarin.GetSyllable(character) ?? Mandarin.GetSyllable(scalar);
        var readings = MiddleChinese.Default.GetReadings(character);
        var usual = readings.Count > 0 ? readings[0] : ReadingOfPinyin.Value.GetValueOrDefault(pinyin ?? "");
        if (usual is null)
        {
            return null;
        }

        string[] parts = [.. ReadingParts(usual).Where(IsSounded)];
        var ofOtherReadings = readings.Skip(1).SelectMany(ReadingParts).Except(parts);
        var ofMandarin = pinyin is null ? [] : PinyinParts(pinyin);
        string[] hints =
        [
            .. ofOtherReadings.Select(part => part + " too"),
            .. ofMandarin.Select(part => part + " now"),
            $"{Vowel}{usual.Tone}",
        ];
        var hintsByPart = Array.ConvertAll(parts, part => Array.FindAll(hints, hint => KindOf(hint) == KindOf(part)));
        return new(character, parts, hintsByPart);
    }

    /// <summary>For each syllable of pinyin, the commonest Middle Chinese reading of its characters.</summary>
    private static Dictionary<string, MiddleChineseReading> ListHomophones()
    {
        var characters = new List<(string Pinyin, MiddleChineseReading Reading)>();
        foreach (var scalar in Enumerable.Range(FirstCommonHan, CommonHanCount))
        {
            if (Mandarin.GetSyllable(scalar) is { } pinyin && MiddleChinese.Default.GetReading(scalar) is { } reading)
            {
                characters.Add((pinyin, reading));
            }
        }

        var homophones = characters.GroupBy(character => character.Pinyin, character => character.Reading);
        return homophones.ToDictionary(readings => readings.Key, Commonest);

        static MiddleChineseReading Commonest(IEnumerable<MiddleChineseReading> readings) =>
            readings.GroupBy(reading => reading.WangLi).MaxBy(alike => alike.Count())!.First();
    }

    private static char KindOf(string sound) => sound[0];

    private static bool IsSounded(string part) => part.Length > 1;

    private static string[] PinyinParts(string pinyin)
    {
        var (initial, final) = Mandarin.Split(pinyin);
        var vowel = final.TrimEnd('n', 'g', 'r');
        return [Initial + initial, Vowel + vowel, FinalConsonant + final[vowel.Length..]];
    }

    private static string[] ReadingParts(MiddleChineseReading reading)
    {
        var firstVowel = Math.Max(reading.WangLi.AsSpan().IndexOfAny(WangLiVowels), 0);
        var rhyme = reading.WangLi[firstVowel..];
        var vowel = rhyme.TrimEnd('m', 'n', 'ŋ', 'p', 't', 'k');
        return [Initial + reading.Initial, Vowel + vowel, FinalConsonant + rhyme[vowel.Length..]];
    }
}
