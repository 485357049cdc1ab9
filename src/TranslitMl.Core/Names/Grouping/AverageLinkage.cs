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
        int[] parents = [.. Enumerable.Range(0, count)], sizes = [.. Enumerable.Repeat(1, count)];
        var queue = new PriorityQueue<(int First, int Second), float>();
        foreach (var (first, second, score) in links.Where(link => link.Score > floor))
        {
            sums[first][second] = sums[second][first] = score - floor;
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

        void Propose(int first, int second)
        {
            if (Mean(first, second) is > 0 and var mean)
            {
                queue.Enqueue((first, second), -mean);
            }
        }

        void Merge(int kept, int absorbed)
        {
            (parents[absorbed], sizes[kept]) = (kept, sizes[kept] + sizes[absorbed]);
            foreach (var (other, sum) in sums[absorbed])
            {
                sums[other].Remove(absorbed);
                if (other != kept)
                {
                    sums[other][kept] = sums[kept][other] = sums[kept].GetValueOrDefault(other) + sum;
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
