using TranslitMl.Names.Grouping;

namespace TranslitMl.Origins.Grouping;

/// <summary>A term's place among the groups by sound.</summary>
/// <param name="Group">A number that it shares with the others of its group.</param>
/// <param name="Score">The mean probability that it and another of them write one word; 1 if it is alone.</param>
internal readonly record struct SoundLink(int Group, float Score);

/// <summary>Joins terms into groups by average linkage on the probabilities of their pairs.</summary>
internal static class SoundClusters
{
    // Groups merge while this share of the pairs between them is expected to be right. An F score is highest at a bar
    // of about half its own value, and dev agrees.
    private const float LeastProbability = 0.33f;

    public static SoundLink[] Find(List<TermPair> pairs, int termCount, SpellingLinker linker)
    {
        var links = pairs.ConvertAll(pair =>
            (pair.First, pair.Second, Probability: linker.Probability(pair, termCount)));
        var groups = AverageLinkage.Cluster(
            termCount,
            links.Select(link => (link.First, link.Second, link.Probability - LeastProbability)),
            floor: -LeastProbability);
        var sums = new float[termCount];
        foreach (var (first, second, probability) in links.Where(link => groups[link.First] == groups[link.Second]))
        {
            sums[first] += probability;
            sums[second] += probability;
        }

        var sizes = groups.CountBy(group => group).ToDictionary();
        return [.. groups.Zip(sums, (group, sum) => new SoundLink(group, MeanOverOthers(sum, sizes[group])))];
    }

    private static float MeanOverOthers(float sum, int size) => size == 1 ? 1 : sum / (size - 1);
}
