namespace TranslitMl.Names.Grouping;

/// <summary>
/// Agglomerative clustering on a sparse graph: the two clusters with the best mean link merge, while that is above
/// zero.
/// </summary>
internal static class AverageLinkage
{
    /// <summary>
    /// For each item, an item that stands for its cluster. Links that are missing or lower count as
    /// <paramref name="floor"/>.
    /// </summary>
    public static int[] Cluster(int count, IEnumerable<(int First, int Second, float Score)> links, float floor)
    {
        // Between two clusters, the sum of what their links have above the floor.
        Dictionary<int, float>[] sums = [.. Enumerable.Range(0, count).Select(_ => new Dictionary<int, float>())];
        int[] parents = [.. Enumerable.Range(0, count)];
        int[] sizes = [.. Enumerable.Repeat(1, count)];

        // The queue gives its lowest priority first, so a pair's priority is minus its mean.
        var queue = new PriorityQueue<(int First, int Second), float>();
        foreach (var (first, second, score) in links.Where(link => link.Score > floor))
        {
            SetSum(first, second, score - floor);
            Propose(first, second);
        }

        while (queue.TryDequeue(out var pair, out var priority))
        {
            // An entry is stale if either cluster has merged since.
            if (sums[pair.First].ContainsKey(pair.Second) && Mean(pair.First, pair.Second) == -priority)
            {
                Merge(pair.First, pair.Second);
            }
        }

        return Array.ConvertAll(parents, Root);

        float Mean(int first, int second) => floor + sums[first][second] / sizes[first] / sizes[second];

        int Root(int item) => parents[item] == item ? item : Root(parents[item]);

        void SetSum(int first, int second, float sum)
        {
            sums[first][second] = sum;
            sums[second][first] = sum;
        }

        void Propose(int first, int second)
        {
            var mean = Mean(first, second);
            if (mean > 0)
            {
                queue.Enqueue((first, second), -mean);
            }
        }

        void Merge(int kept, int absorbed)
        {
            parents[absorbed] = kept;
            sizes[kept] += sizes[absorbed];
            foreach (var (other, sum) in sums[absorbed])
            {
                sums[other].Remove(absorbed);
                if (other != kept)
                {
                    SetSum(other, kept, sums[kept].GetValueOrDefault(other) + sum);
                }
            }

            sums[absorbed].Clear();
            foreach (var other in sums[kept].Keys)
            {
                Propose(kept, other);
            }
        }
    }
}
