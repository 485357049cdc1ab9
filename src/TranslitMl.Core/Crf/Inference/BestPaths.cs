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
        var path = new int[lattice.Length];
        if (!lattice.FindBestPath(path, best))
        {
            yield break;
        }

        yield return path;

        // The priority is the loss against the best path, then the order of discovery.
        var queue = new PriorityQueue<Detour, (double Loss, long Order)>();
        var taken = new Detour(path, Position: lattice.Length, Label: 0, Loss: 0);
        var order = 0L;
        for (var found = 1; found < limit; found++)
        {
            foreach (var detour in DetoursBefore(taken, path, lattice, best))
            {
                queue.Enqueue(detour, (detour.Loss, order++));
            }

            if (!queue.TryDequeue(out taken, out _))
            {
                yield break;
            }

            path = [.. taken.Path];
            lattice.WalkBack(path, taken.Position, taken.Label);
            yield return path;
        }
    }

    /// <summary>The ways to leave a path before the place where it left its own parent.</summary>
    private static IEnumerable<Detour> DetoursBefore(Detour taken, int[] path, Lattice lattice, float[] best)
    {
        var stride = best.Length / lattice.Length;
        for (var t = 0; t < taken.Position; t++)
        {
            var step = t + 1 < lattice.Length ? lattice.Into(t + 1) : null;
            float Through(int label) => best[(t * stride) + label] + (step?.Score(label, path[t + 1]) ?? 0);
            var own = Through(path[t]);
            for (var label = 0; label < lattice.Labels; label++)
            {
                if (label == path[t] || !float.IsFinite(best[(t * stride) + label]))
                {
                    continue;
                }

                var other = Through(label);
                if (float.IsFinite(other))
                {
                    yield return new Detour(path, t, label, taken.Loss + own - other);
                }
            }
        }
    }

    /// <summary>A path's ending after a position, with another label there, and its loss against the best.</summary>
    private readonly record struct Detour(int[] Path, int Position, int Label, double Loss);
}
