using TranslitMl.Origins.Channel;
using TranslitMl.Origins.Ranking;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins.Grouping;

/// <summary>A word that a term may stand for.</summary>
/// <param name="Text">The word in IAST.</param>
/// <param name="Phonemes">Its sounds.</param>
/// <param name="Plain">Its letters, without diacritics.</param>
/// <param name="Share">Its part of the probability of the term's few best words.</param>
internal sealed record LikelyWord(string Text, byte[] Phonemes, string Plain, float Share);

/// <summary>What grouping needs of a term: its characters, and the few words that it likeliest writes.</summary>
internal sealed class SoundProfile
{
    // Dividing the scores by this lets the second and third words count.
    private const float Temperature = 2;
    private const int MostWords = 4;

    // Spellings often differ only in how much of a word's end they write.
    private const int LettersOfStart = 4;

    /// <param name="sounds">The term's characters.</param>
    /// <param name="suggestions">Its words, best first. There is at least one.</param>
    public SoundProfile(CharacterSound[] sounds, Suggestion[] suggestions)
    {
        var best = suggestions[..Math.Min(MostWords, suggestions.Length)];
        var total = best.Sum(WeightOf);
        Sounds = sounds;
        Characters = Array.ConvertAll(sounds, sound => sound.Character);
        Confidence = best[0].Confidence;
        Words = Array.ConvertAll(best, word =>
        {
            var phonemes = Phonemes.Parse(word.Word);
            var plain = Phonemes.SpellWithoutDiacritics(phonemes);
            return new LikelyWord(word.Word, phonemes, plain, WeightOf(word) / total);
        });
        Keys = [.. ListKeys().Distinct()];

        static float WeightOf(Suggestion word) => MathF.Exp(word.Score / Temperature);
    }

    public CharacterSound[] Sounds { get; }

    /// <summary>With their variants folded.</summary>
    public int[] Characters { get; }

    /// <summary>Best first.</summary>
    public LikelyWord[] Words { get; }

    /// <summary>In the best word.</summary>
    public float Confidence { get; }

    /// <summary>Terms that share one of these are worth comparing.</summary>
    public string[] Keys { get; }

    /// <summary>The Bhattacharyya overlap of two terms' words, from 0 if none is shared to 1.</summary>
    public float Overlap(SoundProfile other)
    {
        var overlap = 0f;
        foreach (var word in Words)
        {
            foreach (var otherWord in other.Words)
            {
                overlap += word.Plain == otherWord.Plain ? MathF.Sqrt(word.Share * otherWord.Share) : 0;
            }
        }

        return overlap;
    }

    // By skeletons, so that a term that sounds like Pali meets one that sounds like Sanskrit.
    private IEnumerable<string> ListKeys()
    {
        foreach (var word in Words)
        {
            var skeleton = IndicForms.Skeleton(word.Phonemes);
            yield return skeleton;
            yield return skeleton[..Math.Min(LettersOfStart, skeleton.Length)] + "-";
        }

        for (var index = 1; index < Characters.Length; index++)
        {
            yield return Text.Characters.ToText(Characters.AsSpan(index - 1, 2));
        }
    }
}
