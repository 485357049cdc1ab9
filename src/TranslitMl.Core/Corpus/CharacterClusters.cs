using System.Numerics.Tensors;
using TranslitMl.Lexicons;

namespace TranslitMl.Corpus;

/// <summary>
/// Groups characters that keep the same company. A character's profile is its positive pointwise mutual information
/// (PMI) with each common character on its left and on its right, and spherical k-means clusters the profiles.
/// </summary>
internal static class CharacterClusters
{
    // Only the commonest characters count as neighbours. A profile has those on the right, then those on the left.
    private const int Neighbours = 1024;

    // First centres come from the commonest characters, whose profiles are well filled.
    private const int SeedPool = 2500;

    // A rarer character has too few neighbours to be placed.
    private const int LeastCount = 5;

    private const int Rounds = 8;

    // Keeps an empty profile, or the centre of an empty cluster, from being divided by zero.
    private const float LeastNorm = 1e-6f;

    /// <summary>Numbers the clusters from 1. A rare character is 0.</summary>
    public static CharacterTable Learn(CorpusIndex index, int count)
    {
        var characters = CommonestFirst(index);
        var ranks = characters.Index().ToDictionary(character => character.Item, character => character.Index);
        var profiles = CountNeighbours(index, ranks);
        TurnIntoPmi(profiles);

        var centres = FirstCentres(profiles, Math.Min(count, profiles.Length));
        int[] clusters = [];
        for (var round = 0; round < Rounds; round++)
        {
            clusters = Array.ConvertAll(profiles, profile => NearestCentre(profile, centres));
            MoveCentres(centres, profiles, clusters);
        }

        return CharacterTable.From(characters, character => clusters[ranks[character]] + 1);
    }

    private static int[] CommonestFirst(CorpusIndex index)
    {
        List<(int Scalar, int Count)> found = [];
        index.ForEachString(1, LeastCount, (character, statistics) => found.Add((character[0], statistics.Count)));
        return [.. found.OrderByDescending(character => character.Count).Select(character => character.Scalar)];
    }

    private static float[][] CountNeighbours(CorpusIndex index, Dictionary<int, int> ranks)
    {
        float[][] profiles = [.. ranks.Select(_ => new float[2 * Neighbours])];
        index.ForEachString(length: 2, minimumCount: 1, (pair, statistics) =>
        {
            if (!ranks.TryGetValue(pair[0], out var left) || !ranks.TryGetValue(pair[1], out var right))
            {
                return;
            }

            // Variety, not count, so that a formula repeated ten thousand times weighs no more than a phrase used once.
            var weight = MathF.Log(1 + statistics.AccessorVariety);
            if (right < Neighbours)
            {
                profiles[left][right] += weight;
            }

            if (left < Neighbours)
            {
                profiles[right][Neighbours + left] += weight;
            }
        });
        return profiles;
    }

    private static void TurnIntoPmi(float[][] profiles)
    {
        var neighbourTotals = new float[2 * Neighbours];
        foreach (var profile in profiles)
        {
            TensorPrimitives.Add(neighbourTotals, profile, neighbourTotals);
        }

        var grandTotal = neighbourTotals.Sum();
        foreach (var profile in profiles)
        {
            var ownTotal = profile.Sum();
            for (var neighbour = 0; neighbour < profile.Length; neighbour++)
            {
                if (profile[neighbour] != 0)
                {
                    var pmi = MathF.Log(profile[neighbour] * grandTotal / ownTotal / neighbourTotals[neighbour]);
                    profile[neighbour] = MathF.Max(0, pmi);
                }
            }

            Normalize(profile);
        }
    }

    /// <summary>Spread evenly over the frequency ranks, so that nothing is random.</summary>
    private static float[][] FirstCentres(float[][] profiles, int count)
    {
        var pool = Math.Min(Math.Max(SeedPool, count), profiles.Length);
        var centres = new float[count][];
        for (var cluster = 0; cluster < count; cluster++)
        {
            centres[cluster] = [.. profiles[(long)cluster * pool / count]];
        }

        return centres;
    }

    private static int NearestCentre(float[] profile, float[][] centres) =>
        Enumerable.Range(0, centres.Length).MaxBy(cluster => TensorPrimitives.Dot(profile, centres[cluster]));

    private static void MoveCentres(float[][] centres, float[][] profiles, int[] clusters)
    {
        Array.ForEach(centres, Array.Clear);
        foreach (var (profile, cluster) in profiles.Zip(clusters))
        {
            TensorPrimitives.Add(centres[cluster], profile, centres[cluster]);
        }

        Array.ForEach(centres, Normalize);
    }

    private static void Normalize(float[] vector) =>
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector) + LeastNorm, vector);
}
