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
        var ofParts = (
            from use in uses
            where use.Readings.Length == 1
            from part in Parts(use.Sound, use.Readings[0])
            from name in new[] { part.Part, NameOf(part) }
            select (Name: name, use.Weight)).ToList();
        var chooser = new ReadingChooser(Sum(ofParts));
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var ofReadings =
                from use in uses
                where use.Readings.Length > 1
                let weights = chooser.Weigh(use.Sound.Character, use.Readings, use.Sound, habitExponent: 1)
                from reading in use.Readings.Zip(weights)
                select (NameOf(use.Sound.Character, reading.First), use.Weight * reading.Second / weights.Sum());
            chooser = new ReadingChooser(Sum(ofParts.Concat(ofReadings)));
        }

        return chooser;

        static Dictionary<string, float> Sum(IEnumerable<(string Name, float Weight)> events) =>
            events.AggregateBy(use => use.Name, 0f, (total, use) => total + use.Weight).ToDictionary();
    }

    public static ReadingChooser Load(ModelReader reader)
    {
        var names = reader.ReadStrings();
        var values = reader.ReadArray<float>();
        ModelReader.Require(
            values.Length == names.Distinct().Count() && values.Length == names.Length
                && values.All(value => value >= 0),
            "readings have counts");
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

    private float[] Weigh(int character, MiddleChineseReading[] readings, WrittenSound? sound, float habitExponent) =>
    [
        .. readings.Select((reading, index) =>
        {
            var weight = counts.GetValueOrDefault(NameOf(character, reading));
            weight += index == 0 ? UsualReadingCount : OtherReadingCount;
            weight = MathF.Pow(weight, habitExponent);
            foreach (var part in sound is { } written ? Parts(written, reading) : [])
            {
                var total = counts.GetValueOrDefault(part.Part) + (PhonemeCount * Phonemes.Count);
                weight *= (counts.GetValueOrDefault(NameOf(part)) + PhonemeCount) / total;
            }

            return weight;
        }),
    ];
}
