using System.Runtime.CompilerServices;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// In training a feature has a weight for each phoneme and one for each class of phonemes, which carries what is
/// learned of t over to ṭh.
/// </summary>
internal static class PhonemeClasses
{
    /// <summary>The phonemes and then the classes.</summary>
    public const int Width = Phonemes.Count + MostClasses;

    private const int MostClasses = 32;

    private static readonly ulong[] Classes =
    [
        Phonemes.Vowels,
        Phonemes.Consonants,
        ulong.MaxValue,
        .. new[]
        {
            // Vowels by quality, and the long ones.
            "a ā", "i ī", "u ū", "e ai", "o au", "i ī e ai ṛ", "u ū o au", "ā ī ū ai au",

            // Stops by place.
            "k kh g gh", "c ch j jh", "ṭ ṭh ḍ ḍh", "t th d dh", "ṭ ṭh ḍ ḍh t th d dh", "p ph b bh v", "b bh v",

            // Nasals, liquids, sibilants, palatals and glides.
            "ṃ ṅ ñ ṇ n m", "ñ ṇ n", "ṃ m", "r l ḷ ṛ", "ś ṣ s", "ś ṣ c ch j jh y", "y v h ḥ",

            // Plain, aspirated, voiced and breathy stops, and the retroflexes.
            "k c ṭ t p", "kh ch ṭh th ph", "g gh j jh ḍ ḍh d dh b bh", "gh jh ḍh dh bh h", "ṭ ṭh ḍ ḍh ṇ ṣ ḷ r",
        }.Select(Phonemes.SetOf),
    ];

    // Each membership, as a phoneme and the place of its class in a row.
    private static readonly (int Phoneme, int Class)[] Members =
    [
        .. from phoneme in Enumerable.Range(0, Phonemes.Count)
           from number in Enumerable.Range(0, Classes.Length)
           where Phonemes.Contains(Classes[number], phoneme)
           select (phoneme, Phonemes.Count + number),
    ];

    /// <summary>Adds each class's weight to those of its phonemes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Distribute(Span<float> row)
    {
        foreach (var member in Members)
        {
            row[member.Phoneme] += row[member.Class];
        }
    }

    /// <summary>Sets each class's gradient to the sum of its phonemes'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(Span<float> row)
    {
        row[Phonemes.Count..].Clear();
        foreach (var member in Members)
        {
            row[member.Class] += row[member.Phoneme];
        }
    }
}
