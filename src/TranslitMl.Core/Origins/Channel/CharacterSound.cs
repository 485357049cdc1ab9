using System.Buffers;
using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using TranslitMl.Phonology;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// What a character sounds like, as hashed names. Through these a model reads a character that training never showed
/// it. Saved models hold the hashes, so their inputs are part of the stored format.
/// </summary>
internal sealed class CharacterSound
{
    private static readonly SearchValues<char> WangLiVowels = SearchValues.Create("aɑɒɐæeɛəioɔuw");
    private static readonly ConcurrentDictionary<int, CharacterSound?> Known = new();

    private CharacterSound(int character, IReadOnlyList<MiddleChineseReading> readings, string? pinyin)
    {
        Character = character;
        var usual = readings.Count > 0 ? readings[0] : null;
        var modern = Mandarin.Split(pinyin ?? "");

        // Characters coined after the Guangyun, as many in mantras were, have only their Mandarin sounds.
        Initial = Hash(usual?.Initial ?? modern.Initial);
        Vowel = Hash(usual is null ? modern.Final : VowelOf(usual));
        Coda = Hash(usual is null ? modern.Final.TrimStart("aeiouv".ToCharArray()) : CodaOf(usual));
        Syllable = Hash(usual?.WangLi ?? pinyin ?? "");
        Tone = Hash(usual?.Tone ?? "");
        ModernInitial = Hash(modern.Initial);
        ModernFinal = Hash(modern.Final);
        OtherInitials = Others(reading => reading.Initial, Initial);
        OtherVowels = Others(VowelOf, Vowel);
        OtherCodas = Others(CodaOf, Coda);

        int[] Others(Func<MiddleChineseReading, string> part, int ofUsual) =>
            [.. readings.Select(reading => Hash(part(reading))).Distinct().Where(other => other != ofUsual)];
    }

    /// <summary>The representative of the character's variants.</summary>
    public int Character { get; }

    public int Initial { get; }

    public int Vowel { get; }

    public int Coda { get; }

    public int Syllable { get; }

    public int Tone { get; }

    public int ModernInitial { get; }

    public int ModernFinal { get; }

    public int[] OtherInitials { get; }

    public int[] OtherVowels { get; }

    public int[] OtherCodas { get; }

    /// <summary>Null for a character with no reading, old or modern.</summary>
    public static CharacterSound? Of(int scalar) => Known.GetOrAdd(scalar, Find);

    public static bool CanRead(int scalar) => Of(scalar) is not null;

    public static string VowelOf(MiddleChineseReading reading) =>
        RhymeOf(reading).TrimEnd('m', 'n', 'ŋ', 'p', 't', 'k');

    public static string CodaOf(MiddleChineseReading reading) => RhymeOf(reading)[VowelOf(reading).Length..];

    private static string RhymeOf(MiddleChineseReading reading) =>
        reading.WangLi[Math.Max(reading.WangLi.AsSpan().IndexOfAny(WangLiVowels), 0)..];

    private static int Hash(string name) => (int)XxHash32.HashToUInt32(MemoryMarshal.AsBytes(name.AsSpan()));

    private static CharacterSound? Find(int scalar)
    {
        // Read through the fold, so that a simplified or a Japanese edition sounds like a traditional one.
        var character = Glossary.Fold(scalar);
        var readings = LateReadings.Of(character);
        var pinyin = Mandarin.GetSyllable(character) ?? Mandarin.GetSyllable(scalar);
        return readings.Count == 0 && pinyin is null ? null : new CharacterSound(character, readings, pinyin);
    }
}
