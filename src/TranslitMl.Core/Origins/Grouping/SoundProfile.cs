using TranslitMl.Origins.Ranking;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins.Grouping;

/// <summary>
/// The words that a term may stand for, as a unit vector. The product of two is the Bhattacharyya overlap of their
/// probabilities: 1 for terms that sound the same, and 0 for terms with no word in common.
/// </summary>
internal sealed class SoundProfile
{
    // Dividing the scores by this lets the second and third words count.
    private const float Temperature = 2;

    // The part that goes by skeletons, so that a term heard as Pali meets one heard as Sanskrit.
    private const float SkeletonShare = 0.4f;
    private const int MostWords = 16;

    public SoundProfile(Suggestion[] suggestions)
    {
        var words = suggestions.Take(MostWords).ToArray();
        var total = words.Sum(word => MathF.Exp(word.Score / Temperature));
        var shares = new Dictionary<string, float>();
        foreach (var word in words)
        {
            var share = MathF.Exp(word.Score / Temperature) / total;
            Add(IndicForms.Plain(word.Word), (1 - SkeletonShare) * share);
            Add(IndicForms.Skeleton(word.Word).ToUpperInvariant(), SkeletonShare * share);
        }

        Weights = [.. shares.OrderByDescending(key => key.Value).Select(key => (key.Key, MathF.Sqrt(key.Value)))];

        void Add(string key, float share) => shares[key] = shares.GetValueOrDefault(key) + share;
    }

    /// <summary>The heaviest first.</summary>
    public (string Key, float Weight)[] Weights { get; }
}
