using System.Numerics.Tensors;
using TranslitMl.Lexicons;

namespace TranslitMl.Corpus;

/// <summary>
/// Groups characters that keep the same company: spherical k-means over their positive PMI with frequent neighbours,
/// left and right apart.
/// </summary>
internal static class CharacterClusters
{
    private const int Neighbours = 1024;
    private const int SeedPool = 2500;
    private const int LeastCount = 5;
    private const int Rounds = 8;

    /// <summary>Numbers the clusters from 1. A rare character is 0.</summary>
    public static CharacterTable Learn(CorpusIndex index, int count)
    {
        List<(int Scalar, int Count)> found = [];
        index.Visit(1, LeastCount, (character, statistics) => found.Add((character[0], statistics.Count)));
        int[] characters =
            [.. found.OrderByDescending(character => character.Count).Select(character => character.Scalar)];
        var ranks = characters.Index().ToDictionary(character => character.Item, character => character.Index);
        var profiles = Profile(index, ranks);

        // Seeds are spread evenly over the frequency ranks, so that there is nothing random.
        count = Math.Min(count, characters.Length);
        float[][] centres =
        [
            .. Enumerable.Range(0, count)
                .Select(cluster =>
                    profiles[(long)cluster * Math.Min(Math.Max(SeedPool, count), characters.Length) / count].ToArray())
        ];
        int[] clusters = [];
        for (var round = 0; round < Rounds; round++)
        {
            clusters = Array.ConvertAll(profiles, profile =>
                Enumerable.Range(0, count).MaxBy(cluster => TensorPrimitives.Dot(profile, centres[cluster])));
            Array.ForEach(centres, Array.Clear);
            foreach (var (profile, cluster) in profiles.Zip(clusters))
            {
                TensorPrimitives.Add(centres[cluster], profile, centres[cluster]);
            }

            Array.ForEach(centres, Normalize);
        }

        return CharacterTable.From(characters, character => clusters[ranks[character]] + 1);
    }

    private static float[][] Profile(CorpusIndex index, Dictionary<int, int> ranks)
    {
        float[][] profiles = [.. ranks.Select(_ => new float[2 * Neighbours])];
        index.Visit(2, 1, (pair, statistics) =>
        {
            // Variety, not count, so that a formula repeated ten thousand times weighs no more than a phrase used once.
            var weight = MathF.Log(1 + statistics.AccessorVariety);
            if (ranks.TryGetValue(pair[0], out var first) && ranks.TryGetValue(pair[1], out var second))
            {
                profiles[first][Math.Min(second, Neighbours - 1)] += second < Neighbours ? weight : 0;
                profiles[second][Neighbours + Math.Min(first, Neighbours - 1)] += first < Neighbours ? weight : 0;
            }
        });

        var totals = new float[2 * Neighbours];
        Array.ForEach(profiles, profile => TensorPrimitives.Add(totals, profile, totals));
        var all = totals.Sum();
        foreach (var profile in profiles)
        {
            var own = profile.Sum();
            for (var place = 0; place < profile.Length; place++)
            {
                profile[place] = profile[place] == 0
                    ? 0
                    : MathF.Max(0, MathF.Log(profile[place] * all / own / totals[place]));
            }

            Normalize(profile);
        }

        return profiles;
    }

    private static void Normalize(float[] vector) =>
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector) + 1e-6f, vector);
}
