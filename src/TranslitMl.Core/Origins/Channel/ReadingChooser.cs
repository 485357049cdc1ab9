using TranslitMl.Phonology;
using TranslitMl.Storage;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// Chooses among a character's Middle Chinese readings as transcribers did. The characters with one reading show what
/// each initial and rhyme writes, and EM then infers how often each of the others was meant in each of its readings:
///   P(reading | character, sound) ~ P(reading | character) P(onset | initial) P(vowel | rhyme) P(following | coda)
/// Indic has no tones, so readings that differ only in tone count as one, and keep the table's order.
/// </summary>
internal sealed class ReadingChooser(Dictionary<string, float> counts)
{
    private const int Iterations = 20;

    // Counts that every character starts with: where nothing speaks against the usual reading, it stays.
    private const float UsualReadingCount = 1;
    private const float OtherReadingCount = 0.5f;
    private const float PhonemeCount = 0.05f;

    // Most pairs are from the Tang, so in choosing for one term its own sound counts for more than their habit.
    private const float HabitExponent = 0.5f;

    public static ReadingChooser Train(IEnumerable<WrittenSound> sounds)
    {
        // Taking the root keeps the many spellings of one word from outvoting all other words.
        var uses = sounds.CountBy(sound => sound)
            .Select(use => (Sound: use.Key, Weight: MathF.Sqrt(use.Value), Readings: Toneless(use.Key.Character)))
            .ToList();

        // The characters with one reading count for each part of it, and for that part with the phoneme it wrote.
        var partCounts = new Dictionary<string, float>();
        foreach (var (sound, weight, readings) in uses.Where(use => use.Readings.Length == 1))
        {
            foreach (var part in Parts(sound, readings[0]))
            {
                Add(partCounts, part.Part, weight);
                Add(partCounts, NameOf(part), weight);
            }
        }

        // Each use of another character is shared out among its readings, as the last round's counts weigh them.
        var chooser = new ReadingChooser(partCounts);
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var nextCounts = new Dictionary<string, float>(partCounts);
            foreach (var (sound, weight, readings) in uses.Where(use => use.Readings.Length > 1))
            {
                var odds = chooser.Weigh(sound.Character, readings, sound, habitExponent: 1);
                var total = odds.Sum();
                for (var index = 0; index < readings.Length; index++)
                {
                    Add(nextCounts, NameOf(sound.Character, readings[index]), weight * odds[index] / total);
                }
            }

            chooser = new ReadingChooser(nextCounts);
        }

        return chooser;

        static void Add(Dictionary<string, float> totals, string name, float weight) =>
            totals[name] = totals.GetValueOrDefault(name) + weight;
    }

    public static ReadingChooser Load(ModelReader reader)
    {
        var names = reader.ReadStrings();
        var values = reader.ReadArray<float>();
        var isOneEach = values.Length == names.Length && values.Length == names.Distinct().Count();
        ModelReader.Require(isOneEach && values.All(value => value >= 0), "readings have counts");
        return new ReadingChooser(names.Zip(values).ToDictionary());
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteStrings(counts.Keys);
        writer.WriteArray<float>([.. counts.Values]);
    }

    /// <summary>
    /// The character's readings, the likeliest first: for this sound, or without one in any transcription.
    /// </summary>
    public MiddleChineseReading[] Order(int character, WrittenSound? sound)
    {
        // Its own readings first, since a class of variants can join different words: 于 is not 於.
        var folded = Glossary.Fold(character);
        MiddleChineseReading[] all = [.. LateReadings.Of(character).Union(LateReadings.Of(folded))];
        MiddleChineseReading[] readings = [.. all.DistinctBy(reading => reading.WangLi)];
        var weights = readings.Select(reading => reading.WangLi)
            .Zip(Weigh(folded, readings, sound, HabitExponent))
            .ToDictionary();
        return [.. all.OrderByDescending(reading => weights[reading.WangLi])];
    }

    private static MiddleChineseReading[] Toneless(int character) =>
        [.. LateReadings.Of(character).DistinctBy(reading => reading.WangLi)];

    private static (string Part, byte Phoneme)[] Parts(WrittenSound sound, MiddleChineseReading reading) =>
    [
        ($"initial {reading.Initial}", sound.Onset),
        ($"vowel {CharacterSound.VowelOf(reading)}", sound.Vowel),
        ($"coda {CharacterSound.CodaOf(reading)}", sound.Following),
    ];

    private static string NameOf((string Part, byte Phoneme) use) => $"{use.Part} {Phonemes.Spell([use.Phoneme])}";

    private static string NameOf(int character, MiddleChineseReading reading) =>
        $"{char.ConvertFromUtf32(character)} {reading.WangLi}";

    /// <summary>The formula above for each reading. The first is the usual one.</summary>
    private float[] Weigh(int character, MiddleChineseReading[] readings, WrittenSound? sound, float habitExponent)
    {
        var weights = new float[readings.Length];
        foreach (var (index, reading) in readings.Index())
        {
            var habit = counts.GetValueOrDefault(NameOf(character, reading));
            habit += index == 0 ? UsualReadingCount : OtherReadingCount;
            weights[index] = MathF.Pow(habit, habitExponent);
            if (sound is not { } written)
            {
                continue;
            }

            foreach (var part in Parts(written, reading))
            {
                var total = counts.GetValueOrDefault(part.Part) + (PhonemeCount * Phonemes.Count);
                weights[index] *= (counts.GetValueOrDefault(NameOf(part)) + PhonemeCount) / total;
            }
        }

        return weights;
    }
}
