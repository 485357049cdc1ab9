using System.Numerics.Tensors;
using TranslitMl.Origins.Ranking;
using TranslitMl.Storage;

namespace TranslitMl.Origins.Grouping;

/// <summary>A logistic regression that says how likely a <see cref="TermPair"/> is to write one word.</summary>
/// <param name="weights">Of the pair's features.</param>
/// <param name="trainingTerms">The length of the list that they were learned on.</param>
internal sealed class SpellingLinker(float[] weights, int trainingTerms)
{
    // The more terms there are, the more of them sound alike by chance: the odds fall with this power of their number.
    private const float Crowding = 0.5f;

    // A shorter list is no likelier than one this long to hold two spellings of a word.
    private const int UncrowdedTerms = 500;

    /// <param name="pairs">Of a list of terms that the channel has not seen.</param>
    /// <param name="originals">Of each term, without diacritics.</param>
    public static SpellingLinker Train(IEnumerable<TermPair> pairs, IReadOnlyList<string[]> originals)
    {
        var choices = pairs.Select(pair =>
            Choice.YesOrNo(pair.Features, isYes: originals[pair.First].Intersect(originals[pair.Second]).Any()));
        return new SpellingLinker(SoftmaxRegression.Train(choices, TermPairs.DefaultWeights()), originals.Count);
    }

    public static SpellingLinker Load(ModelReader reader) =>
        new(ShortlistRanker.ReadWeights(reader, TermPairs.FeatureCount), reader.ReadInt32());

    public void Save(ModelWriter writer)
    {
        writer.WriteArray<float>(weights);
        writer.Write(trainingTerms);
    }

    /// <summary>For a pair from a list of <paramref name="termCount"/> terms.</summary>
    public float Probability(TermPair pair, int termCount) =>
        Logistic.Of(TensorPrimitives.Dot(pair.Features, weights) + Crowd(trainingTerms) - Crowd(termCount));

    private static float Crowd(int terms) => Crowding * MathF.Log(Math.Max(terms, UncrowdedTerms));
}
