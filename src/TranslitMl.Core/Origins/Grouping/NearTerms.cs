namespace TranslitMl.Origins.Grouping;

/// <summary>
/// Picks the pairs of terms that are worth comparing: those that share the most keys, and the rarest. The work for a
/// term is bounded, so time is about linear.
/// </summary>
internal static class NearTerms
{
    // The terms with one key stand in the order of their best words, and each meets this many on either side.
    private const int Window = 16;

    // In a long list only the nearest terms can be linked, since so many sound alike by chance.
    private const int MostChosen = 24;
    private const int FewestChosen = 4;
    private const int ChoicesInAll = 100_000;

    /// <summary>For each term, the others to compare it with, in order. The relation is symmetric.</summary>
    public static int[][] Find(IReadOnlyList<SoundProfile> terms)
    {
        var blocks = SortIntoBlocks(terms);
        var chosen = Math.Clamp(ChoicesInAll / Math.Max(1, terms.Count), FewestChosen, MostChosen);
        List<int>[] near = [.. terms.Select(_ => new List<int>())];
        var nearness = new float[terms.Count];
        for (var term = 0; term < terms.Count; term++)
        {
            foreach (var other in Meet(term, blocks[term], nearness).Take(chosen))
            {
                near[term].Add(other);
                near[other].Add(term);
            }
        }

        return Array.ConvertAll(near, others => others.Distinct().Order().ToArray());
    }

    /// <summary>For each term, where it stands in the block of each of its keys.</summary>
    private static List<Place>[] SortIntoBlocks(IReadOnlyList<SoundProfile> terms)
    {
        var blocks = new Dictionary<string, List<int>>();
        List<Place>[] places = [.. terms.Select(_ => new List<Place>())];
        var inOrder = Enumerable.Range(0, terms.Count)
            .OrderBy(term => terms[term].Words[0].Plain, StringComparer.Ordinal);
        foreach (var term in inOrder)
        {
            foreach (var key in terms[term].Keys)
            {
                if (!blocks.TryGetValue(key, out var block))
                {
                    block = [];
                    blocks[key] = block;
                }

                places[term].Add(new Place(block, block.Count));
                block.Add(term);
            }
        }

        return places;
    }

    /// <summary>The terms within its windows, the nearest first.</summary>
    /// <param name="term">The term.</param>
    /// <param name="places">Its places in the blocks.</param>
    /// <param name="nearness">A zero for each term, to work in. It is left so.</param>
    private static int[] Meet(int term, List<Place> places, float[] nearness)
    {
        var met = new List<int>();
        foreach (var (block, index) in places)
        {
            var rarity = 1 / MathF.Sqrt(block.Count);
            for (var near = Math.Max(0, index - Window); near <= Math.Min(block.Count - 1, index + Window); near++)
            {
                var other = block[near];
                if (other == term)
                {
                    continue;
                }

                if (nearness[other] == 0)
                {
                    met.Add(other);
                }

                nearness[other] += rarity;
            }
        }

        int[] nearestFirst = [.. met];
        Array.Sort(Array.ConvertAll(nearestFirst, other => -nearness[other]), nearestFirst);
        met.ForEach(other => nearness[other] = 0);
        return nearestFirst;
    }

    private readonly record struct Place(List<int> Block, int Index);
}
