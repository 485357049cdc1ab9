using System.Buffers;
using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using TranslitMl.Names.Generation;
using TranslitMl.Phonology;

namespace TranslitMl.Names;

/// <summary>The stage of Chinese whose sounds a transliteration was meant to be read in.</summary>
internal enum Pronunciation
{
    Mandarin,
    MiddleChinese,
}

/// <summary>
/// A Chinese word as a series of sounds: each character's initial, vowel and final consonant, then the end of the word.
/// Through these a model reads a character that training never showed it; the traits let it know those it did.
/// Saved models hold the hashes made here, so their inputs are part of the stored format.
/// </summary>
/// <param name="Word">The sounds and their traits.</param>
/// <param name="Owners">For each sound, the index of its character. The end belongs to the last.</param>
internal sealed record Sounds(SourceWord Word, int[] Owners)
{
    private const string End = "$";

    // A sound's name starts with its kind: initial, vowel, final consonant or end. The low bits of its symbol keep
    // that.
    private const string Kinds = "IVC$";

    private static readonly SearchValues<char> WangLiVowels = SearchValues.Create("aɑɒɐæeɛəioɔuw");
    private static readonly ConcurrentDictionary<(int, Pronunciation), Syllable?> Syllables = new();

    // Characters coined after the Guangyun, as many in mantras were, are read like their Mandarin homophones.
    private static readonly Lazy<Dictionary<string, MiddleChineseReading>> Homophones = new(() =>
        Enumerable.Range(0x4E00, 0x5200)
            .Select(scalar => (Pinyin: Mandarin.GetSyllable(scalar), Reading: MiddleChinese.Default.GetReading(scalar)))
            .Where(character => character is (not null, not null))
            .GroupBy(character => character.Pinyin!, character => character.Reading!)
            .ToDictionary(group => group.Key, group =>
                group.GroupBy(reading => reading.WangLi).MaxBy(alike => alike.Count())!.First()));

    // Parts are the sounds in order; Hints holds, for each, the same part in the character's other pronunciations.
    private sealed record Syllable(int Character, string[] Parts, string[][] Hints);

    public static bool CanRead(int scalar, Pronunciation pronunciation) => Find(scalar, pronunciation) is not null;

    /// <summary>The sounds of characters that all <see cref="CanRead"/>.</summary>
    public static Sounds Of(int[] scalars, Pronunciation pronunciation)
    {
        var syllables = Array.ConvertAll(scalars, scalar => Find(scalar, pronunciation)!);
        (int Owner, string Sound, string[] Hints)[] sounds =
        [
            .. syllables.SelectMany((syllable, owner) =>
                syllable.Parts.Select((part, index) => (owner, part, syllable.Hints[index]))),
            (syllables.Length - 1, End, []),
        ];
        var traits = sounds.Select((sound, index) =>
        {
            var (before, after) =
                (index > 0 ? sounds[index - 1].Sound : "^", sound.Sound == End ? End : sounds[index + 1].Sound);
            var (kind, character) = (sound.Sound[0], syllables[sound.Owner].Character);
            var place = $"{kind} {sound.Owner == 0} {sound.Owner == syllables.Length - 1}";
            string[] neighbours =
                [$"{before} < {sound.Sound}", $"{sound.Sound} > {after}", $"{kind} > {after}", $"{before} < {kind}"];
            return Array.ConvertAll(
                [$"{kind} {character}", .. neighbours, place, $"{sound.Sound} {place}", .. sound.Hints], Hash);
        });
        var symbols = Array.ConvertAll(sounds, sound => (Hash(sound.Sound) & ~3) | Kinds.IndexOf(sound.Sound[0]));
        return new(new SourceWord(symbols, [.. traits]), Array.ConvertAll(sounds, sound => sound.Owner));
    }

    /// <summary>
    /// How plausible it is, before any training, that a sound is written as these letters: vowels as vowels, consonants
    /// as consonants, and few of either. Without it, EM on a small list learns whole words by heart.
    /// </summary>
    public static double Plausibility(int symbol, int[] letters)
    {
        var kind = Kinds[symbol & 3];
        var vowels = letters.Count(letter => "aeiouāīūṛ".Contains((char)letter));
        var consonants = letters.Length - vowels - letters.Skip(1).Count(letter => letter == 'h');
        var (fitting, foreign) =
            kind switch { 'V' => (vowels, consonants), '$' => (0, letters.Length), _ => (consonants, vowels) };
        return Math.Pow(0.3, Math.Max(0, fitting - 1)) * Math.Pow(0.1, foreign);
    }

    /// <summary>Only the sounds whose symbols a model knows.</summary>
    public Sounds Keep(Func<int, bool> knows)
    {
        int[] kept = [.. Enumerable.Range(0, Word.Length).Where(index => knows(Word.Symbols[index]))];
        T[] Pick<T>(T[] items) => Array.ConvertAll(kept, index => items[index]);
        return new(new SourceWord(Pick(Word.Symbols), Pick(Word.Traits)), Pick(Owners));
    }

    private static int Hash(string text) => (int)(XxHash32.HashToUInt32(MemoryMarshal.AsBytes(text.AsSpan())) >> 1);

    private static Syllable? Find(int scalar, Pronunciation pronunciation) => Syllables.GetOrAdd(
        (scalar, pronunciation),
        key => key.Item2 == Pronunciation.Mandarin ? InMandarin(key.Item1) : InMiddleChinese(key.Item1));

    private static Syllable? InMandarin(int scalar)
    {
        if (Mandarin.GetSyllable(scalar) is not { } pinyin)
        {
            return null;
        }

        string[] parts = [.. PinyinParts(pinyin).Where(part => part.Length > 1)];
        return new(CharacterVariants.Fold(scalar), parts, [.. parts.Select(part => new[] { $"{part[0]} {pinyin}" })]);
    }

    private static Syllable? InMiddleChinese(int scalar)
    {
        // Read through the fold, so that a simplified edition sounds like a traditional one.
        var character = CharacterVariants.Fold(scalar);
        var pinyin = Mandarin.GetSyllable(character) ?? Mandarin.GetSyllable(scalar);
        var readings = MiddleChinese.Default.GetReadings(character);
        var usual = readings.Count > 0 ? readings[0] : Homophones.Value.GetValueOrDefault(pinyin ?? "");
        if (usual is null)
        {
            return null;
        }

        string[] parts = [.. ReadingParts(usual).Where(part => part.Length > 1)];
        string[] hints =
        [
            .. readings.Skip(1).SelectMany(ReadingParts).Except(parts).Select(part => part + " too"),
            .. (pinyin is null ? [] : PinyinParts(pinyin)).Select(part => part + " now"),
            "V" + usual.Tone,
        ];
        return new(character, parts, [.. parts.Select(part => hints.Where(hint => hint[0] == part[0]).ToArray())]);
    }

    private static string[] PinyinParts(string pinyin)
    {
        var (initial, final) = Mandarin.Split(pinyin);
        var vowel = final.TrimEnd('n', 'g', 'r');
        return ["I" + initial, "V" + vowel, "C" + final[vowel.Length..]];
    }

    private static string[] ReadingParts(MiddleChineseReading reading)
    {
        var rhyme = reading.WangLi[Math.Max(reading.WangLi.AsSpan().IndexOfAny(WangLiVowels), 0)..];
        var vowel = rhyme.TrimEnd('m', 'n', 'ŋ', 'p', 't', 'k');
        return ["I" + reading.Initial, "V" + vowel, "C" + rhyme[vowel.Length..]];
    }
}
