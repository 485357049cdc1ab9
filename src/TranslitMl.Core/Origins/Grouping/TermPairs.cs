using TranslitMl.Origins.Channel;

namespace TranslitMl.Origins.Grouping;

/// <summary>Two terms by their numbers, and what speaks for their writing one word.</summary>
internal sealed record TermPair(int First, int Second, float[] Features);

/// <summary>
/// Describes pairs of <see cref="NearTerms"/>. What tells most is how well each term fits the other's words: the mean
/// of that fit over those words is the likelihood ratio of "one word" to "two words".
/// </summary>
internal static class TermPairs
{
    public const int FeatureCount = (int)Feature.SureOverlap + 1;

    // Log fits are divided by this, so that every feature varies by a few units.
    private const float FitScale = 4;

    // A worse fit says no more against a pair than this does.
    private const float WorstFit = -10;

    /// <summary>The order is part of the stored format.</summary>
    private enum Feature
    {
        Constant,
        WorseFit,
        BetterFit,

        /// <summary>A term's fit to the other's words, less its fit to its own.</summary>
        WorseLoss,
        BetterLoss,
        Overlap,
        SharedCharacters,
        ShorterLength,
        LengthDifference,
        LesserConfidence,

        /// <summary>The overlap times the lesser confidence: two sure terms that disagree are two words.</summary>
        SureOverlap,
    }

    public static List<TermPair> Find(IReadOnlyList<SoundProfile> terms, SoundChannel channel, ParallelOptions parallel)
    {
        var near = NearTerms.Find(terms);
        var fits = new Fits[terms.Count];
        Parallel.For(0, terms.Count, parallel, term =>
        {
            if (near[term].Length > 0)
            {
                fits[term] = Fit(terms[term], near[term].Select(other => terms[other]), channel);
            }
        });

        var pairs = new List<TermPair>();
        for (var first = 0; first < terms.Count; first++)
        {
            foreach (var second in near[first].Where(second => second > first))
            {
                var features = Describe(terms[first], terms[second], FitOf(first, second), FitOf(second, first));
                pairs.Add(new TermPair(first, second, features));
            }
        }

        return pairs;

        CrossFit FitOf(int term, int other)
        {
            var fit = fits[term].ToOthers[Array.BinarySearch(near[term], other)];
            return new CrossFit(fit, fit - fits[term].ToOwn);
        }
    }

    /// <summary>Weights for a list too short to learn from: those that a long one gave, rounded.</summary>
    public static float[] DefaultWeights()
    {
        var weights = new float[FeatureCount];
        weights[(int)Feature.Constant] = -2;
        weights[(int)Feature.WorseFit] = 0.5f;
        weights[(int)Feature.BetterFit] = 0.25f;
        weights[(int)Feature.BetterLoss] = 1;
        weights[(int)Feature.Overlap] = 1.5f;
        weights[(int)Feature.SharedCharacters] = 1;
        return weights;
    }

    private static Fits Fit(SoundProfile term, IEnumerable<SoundProfile> others, SoundChannel channel)
    {
        var lattice = channel.Read(term.Sounds);

        // Terms are near because they have words in common.
        var ratios = new Dictionary<string, double>();
        return new Fits(FitTo(term), [.. others.Select(FitTo)]);

        float FitTo(SoundProfile other)
        {
            var ratio = other.Words.Sum(word => word.Share * RatioOf(word));
            return Math.Max(WorstFit, (float)Math.Log(ratio)) / FitScale;
        }

        double RatioOf(LikelyWord word)
        {
            if (!ratios.TryGetValue(word.Text, out var ratio))
            {
                ratio = Math.Exp(lattice.Fit(word.Phonemes));
                ratios[word.Text] = ratio;
            }

            return ratio;
        }
    }

    private static float[] Describe(SoundProfile first, SoundProfile second, CrossFit ofFirst, CrossFit ofSecond)
    {
        var features = new float[FeatureCount];
        var shorter = Math.Min(first.Characters.Length, second.Characters.Length);
        var longer = Math.Max(first.Characters.Length, second.Characters.Length);
        var edits = EditDistance.Between<int>(first.Characters, second.Characters);
        var overlap = first.Overlap(second);
        var confidence = Math.Min(first.Confidence, second.Confidence);
        Set(Feature.Constant, 1);
        Set(Feature.WorseFit, Math.Min(ofFirst.Fit, ofSecond.Fit));
        Set(Feature.BetterFit, Math.Max(ofFirst.Fit, ofSecond.Fit));
        Set(Feature.WorseLoss, Math.Min(ofFirst.Loss, ofSecond.Loss));
        Set(Feature.BetterLoss, Math.Max(ofFirst.Loss, ofSecond.Loss));
        Set(Feature.Overlap, overlap);
        Set(Feature.SharedCharacters, 1 - (edits / (float)longer));
        Set(Feature.ShorterLength, MathF.Log(shorter));
        Set(Feature.LengthDifference, longer - shorter);
        Set(Feature.LesserConfidence, confidence);
        Set(Feature.SureOverlap, confidence * overlap);
        return features;

        void Set(Feature feature, float value) => features[(int)feature] = value;
    }

    /// <summary>A term's fit to its own words, and to those of each term that is near it.</summary>
    private readonly record struct Fits(float ToOwn, float[] ToOthers);

    private readonly record struct CrossFit(float Fit, float Loss);
}
