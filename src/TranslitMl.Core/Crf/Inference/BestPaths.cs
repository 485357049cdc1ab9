namespace TranslitMl.Crf.Inference;

/// <summary>
/// Every possible path, best first and exactly. A path is an earlier one's ending, one other label before that, and
/// then the best way back from there, which Viterbi already knows. Each path found offers its own such detours, so ties
/// cost nothing extra.
/// </summary>
internal static class BestPaths
{
    /// <param name="lattice">A scored lattice, left alone while the paths are read.</param>
    /// <param name="limit">The most paths that will be read.</param>
    public static IEnumerable<int[]> Of(Lattice lattice, int limit)
    {
        var best = new float[lattice.Scores.Length];
        var stride = best.Length / lattice.Length;
        var path = new int[lattice.Length];
        if (!lattice.FindBestPath(path, best))
        {
            yield break;
        }

        // The priority is the loss against the best path, then the order of discovery.
        var detours = new PriorityQueue<(int[] Path, int Position, int Label), (double Loss, long Order)>();
        var (loss, free, order) = (0.0, lattice.Length, 0L);
        for (var found = 1; ; found++)
        {
            yield return path;
            if (found == limit)
            {
                yield break;
            }

            for (var t = 0; t < free; t++)
            {
                var step = t + 1 < lattice.Length ? lattice.Into(t + 1) : null;
                float Through(int label) => best[(t * stride) + label] + (step?.Score(label, path[t + 1]) ?? 0);
                var taken = Through(path[t]);
                for (var label = 0; label < lattice.Labels; label++)
                {
                    if (label != path[t]
                        && float.IsFinite(best[(t * stride) + label])
                        && Through(label) is var other
                        && float.IsFinite(other))
                    {
                        detours.Enqueue((path, t, label), (loss + taken - other, order++));
                    }
                }
            }

            if (!detours.TryDequeue(out var detour, out var priority))
            {
                yield break;
            }

            (path, free, loss) = ([.. detour.Path], detour.Position, priority.Loss);
            lattice.WalkBack(path, detour.Position, detour.Label);
        }
    }
}
