using TranslitMl.Names.Generation;

namespace TranslitMl.Origins.Words;

/// <summary>Restores the diacritics of a word that was typed without them, by a beam search over n-grams.</summary>
internal static class Diacritics
{
    private const int BeamSize = 6;

    // What letters may stand for, beside themselves.
    private static readonly (string Typed, byte[] Meant)[] Readings =
    [
        .. "a=ā i=ī u=ū r=ṛ ri=ṛ m=ṃ n=ṇ n=ṅ n=ñ n=ṃ t=ṭ th=ṭh d=ḍ dh=ḍh s=ś s=ṣ sh=ṣ ch=c chh=ch h=ḥ l=ḷ"
            .Split(' ')
            .Select(rule => rule.Split('='))
            .Select(rule => (rule[0], Phonemes.Parse(rule[1]))),
    ];

    private sealed record Prefix(byte[] Phonemes, int State, float Score);

    /// <summary>The likeliest phonemes of a word in plain lower-case letters.</summary>
    public static byte[] Restore(string word, NGramModel sounds)
    {
        List<Prefix>[] byLength = [.. Enumerable.Range(0, word.Length + 1).Select(_ => new List<Prefix>())];
        byLength[0].Add(new Prefix([], sounds.Start, 0));
        for (var start = 0; start < word.Length; start++)
        {
            var readings = ReadingsAt(word, start);
            foreach (var prefix in byLength[start].OrderByDescending(prefix => prefix.Score).Take(BeamSize))
            {
                foreach (var (typed, meant) in readings)
                {
                    var state = prefix.State;
                    var score = meant.Length == 0 ? 0 : sounds.Step(ref state, meant[0]);
                    var longer = new Prefix([.. prefix.Phonemes, .. meant], state, prefix.Score + score);
                    byLength[start + typed.Length].Add(longer);
                }
            }
        }

        float ScoreAsWord(Prefix prefix)
        {
            var state = prefix.State;
            return prefix.Score + sounds.Step(ref state, NGramModel.End);
        }

        return byLength[^1].MaxBy(ScoreAsWord)!.Phonemes;
    }

    /// <summary>What the letters at a place may mean: themselves, or a phoneme with a diacritic.</summary>
    private static List<(string Typed, byte[] Meant)> ReadingsAt(string word, int start)
    {
        var two = word[start..Math.Min(start + 2, word.Length)];

        // Such as kh or ai.
        var isDigraph = Phonemes.Parse(two).Length == 1 && Phonemes.Parse(two.AsSpan(1)).Length == 1;
        var literal = isDigraph ? two : two[..1];
        return
        [
            (literal, Phonemes.Parse(literal)),
            .. Readings.Where(reading => word.AsSpan(start).StartsWith(reading.Typed, StringComparison.Ordinal)),
        ];
    }
}
