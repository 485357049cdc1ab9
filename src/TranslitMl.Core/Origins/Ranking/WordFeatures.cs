using TranslitMl.Origins.Words;

namespace TranslitMl.Origins.Ranking;

/// <summary>
/// What speaks for a word as a term's original: its fit, and what is known of the word itself. Each is scaled to vary
/// by a few units. Their order is part of the stored format.
/// </summary>
internal static class WordFeatures
{
    /// <summary>The named features, and then one for each last phoneme.</summary>
    public const int Count = (int)Feature.Ending + Phonemes.Count;

    // Log probabilities are divided by this.
    private const float LogScale = 4;

    // About the log probability of a compound of two common stems.
    private const float UsualCompound = -20;

    // About the log probability of a word by the n-grams, and its length in phonemes.
    private const float UsualWord = -16;
    private const int UsualLength = 7;

    // Each number of syllables that a word has more or fewer than the term has characters, up to this, is a feature.
    private const int LargestSurplus = 3;

    private enum Feature
    {
        Fit,
        SoundsIndic,
        Length,
        IsAttested,
        InSanskrit,
        SanskritCount,
        InPaliAlone,
        PaliCount,
        Forms,
        Compounds,
        IsCompound,
        CompoundShare,
        InDictionary,
        Dictionaries,
        IsOriginal,
        Spellings,
        InTextsAndDictionary,
        AttestedSoundsIndic,
        AttestedLength,
        Surplus,
        Ending = Surplus + (2 * LargestSurplus) + 1,
    }

    /// <summary>
    /// Weights for a list too short to learn from: the fit, a mild prior, and a preference for real words.
    /// </summary>
    public static float[] DefaultWeights()
    {
        var weights = new float[Count];
        weights[(int)Feature.Fit] = 1;
        weights[(int)Feature.SoundsIndic] = LogScale / 2;
        weights[(int)Feature.IsAttested] = 1;
        weights[(int)Feature.IsOriginal] = 2;
        return weights;
    }

    public static float[] FitAlone()
    {
        var weights = new float[Count];
        weights[(int)Feature.Fit] = 1;
        return weights;
    }

    /// <summary>Whether the texts or a list have the word.</summary>
    public static bool IsAttested(float[] features) => features[(int)Feature.IsAttested] > 0;

    /// <summary>Whether a list has the word, or the texts have it in several forms or more than a few times.</summary>
    public static bool IsRealWord(float[] features)
    {
        // On the features' scales: log(1 + 1), and half of log(1 + 6).
        const float OneForm = 0.7f;
        const float FewTimes = 1;
        return features[(int)Feature.InDictionary] + features[(int)Feature.IsOriginal] > 0
            || features[(int)Feature.Forms] > OneForm
            || Math.Max(features[(int)Feature.SanskritCount], features[(int)Feature.PaliCount]) > FewTimes;
    }

    public static float FitOf(float[] features) => features[(int)Feature.Fit];

    public static int CountSyllables(byte[] word) => word.Count(phoneme => Phonemes.Contains(Phonemes.Vowels, phoneme));

    /// <summary>The feature that compares the lengths of a word and a term.</summary>
    public static int SurplusFeature(int syllables, int characters) =>
        (int)Feature.Surplus + LargestSurplus + Math.Clamp(syllables - characters, -LargestSurplus, LargestSurplus);

    public static float[] Of(FoundWord word, int characters, StemLexicon lexicon, KnownWords known)
    {
        var features = OfWordAlone(word.Phonemes, lexicon, known);
        features[(int)Feature.Fit] = word.Fit;
        features[SurplusFeature(CountSyllables(word.Phonemes), characters)] = 1;
        return features;
    }

    /// <summary>The features that do not depend on the term.</summary>
    public static float[] OfWordAlone(byte[] word, StemLexicon lexicon, KnownWords known)
    {
        var features = new float[Count];
        var stem = lexicon.Find(word);
        var dictionaries = known.Headwords?.WeightOf(word) ?? 0;
        var spellings = known.Originals?.WeightOf(word) ?? 0;
        var soundsIndic = lexicon.Score(word) / LogScale;
        Set(Feature.SoundsIndic, soundsIndic);
        Set(Feature.Length, word.Length / 2f);
        features[(int)Feature.Ending + word.LastOrDefault(Phonemes.Boundary)] = 1;
        if (stem is { } facts)
        {
            Set(facts.Sanskrit > 0 ? Feature.InSanskrit : Feature.InPaliAlone, 1);
            Set(Feature.SanskritCount, StemFacts.ToLog(facts.Sanskrit) / 2);
            Set(Feature.PaliCount, StemFacts.ToLog(facts.Pali) / 2);
            Set(Feature.Forms, StemFacts.ToLog(facts.Forms));
            Set(Feature.Compounds, StemFacts.ToLog(facts.Compounds) / 2);
        }

        if (dictionaries > 0)
        {
            Set(Feature.InDictionary, 1);
            Set(Feature.Dictionaries, MathF.Log2(dictionaries));
            Set(Feature.InTextsAndDictionary, stem is null ? 0 : 1);
        }

        if (spellings > 0)
        {
            Set(Feature.IsOriginal, 1);
            Set(Feature.Spellings, MathF.Log(spellings));
        }

        if (stem is not null || dictionaries > 0 || spellings > 0)
        {
            Set(Feature.IsAttested, 1);
            Set(Feature.AttestedSoundsIndic, (soundsIndic - (UsualWord / LogScale)) / 2);
            Set(Feature.AttestedLength, (word.Length - UsualLength) / 4f);
        }
        else if (lexicon.Split(word).Share is > 0 and var share)
        {
            Set(Feature.IsCompound, 1);
            Set(Feature.CompoundShare, ((float)Math.Log(share) - UsualCompound) / LogScale);
        }

        return features;

        void Set(Feature feature, float value) => features[(int)feature] = value;
    }
}
