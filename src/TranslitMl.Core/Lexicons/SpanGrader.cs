namespace TranslitMl.Lexicons;

/// <summary>Turns span counts into the bins of <see cref="SpanKnowledge"/>, and drops what is too rare to be worth its place.</summary>
internal static class SpanGrader
{
    // Where a share of occurrences moves up a bin.
    private static readonly double[] TermShares = [0.03, 0.15, 0.4, 0.7, 0.9];
    private static readonly double[] WithinShares = [0.001, 0.01, 0.05, 0.15, 0.35, 0.6, 0.85, 0.97];

    /// <param name="counts">The counts.</param>
    /// <param name="minimumCount">The fewest occurrences of a term or pair that is kept.</param>
    public static SpanKnowledge Grade(TermTrie<SpanCounts> counts, int minimumCount)
    {
        const float LeastWeight = 0.15f;
        var nodes = Enumerable.Range(1, counts.Count - 1);
        var roles = CountRoles(counts);
        var singles = nodes.Where(counts.IsFirst).Select(node => counts[node]).ToList();
        var coversText = singles.Sum(single => single.Within) > 0.9 * singles.Sum(single => (double)single.Occurrences);

        var kept = new TermTrie<SpanKnowledge.Grades>();
        foreach (var node in nodes.Where(node => counts[node].Occurrences >= (counts.IsFirst(node) ? 1 : minimumCount)))
        {
            var (term, count) = (counts.TermOf(node), counts[node]);
            SpanKnowledge.Grades grades = default;
            if (term.Length == 1)
            {
                var (terms, begins, ends) = roles.GetValueOrDefault(term[0]);
                var other = coversText ? count.Whole : count.Occurrences - count.Within;
                grades.Within = WithinBin(coversText ? count.Whole : count.Within, count.Occurrences);
                grades.Spread = (byte)Math.Clamp(Math.Log2((terms + 0.2) / (Math.Max(0, other) + 2)) + 13, 1, 19);
                grades.Role = (byte)(terms < 1 ? 0 : 1 + (5 * (int)(5 * (begins + 0.6) / (terms + 2))) + (int)(5 * (ends + 0.6) / (terms + 2)));
            }
            else
            {
                var sure = count.Whole switch { < 1.5f => 0, < 5 => 1, _ => 2 };
                grades.Term = (byte)(count.Whole < LeastWeight ? 0 : 1 + (9 * Bin(TermShares, count.Whole / count.Occurrences)) + (3 * Math.Min(2, term.Length - 2)) + sure);

                // A pair that is never inside a span says something only if both its characters often are.
                var isTelling = count.Within >= LeastWeight || (count.Occurrences >= 2 * minimumCount && term.All(character => Share(counts[counts.First(character)]) > 0.02));
                grades.Within = term.Length == 2 && isTelling ? WithinBin(count.Within, count.Occurrences) : default;
            }

            if (grades.Term != 0 || grades.Within != 0)
            {
                Keep(kept, term, grades);
            }
        }

        return new SpanKnowledge(kept);
    }

    private static void Keep(TermTrie<SpanKnowledge.Grades> kept, int[] term, SpanKnowledge.Grades grades)
    {
        var node = 0;
        foreach (var character in term)
        {
            kept[node].Continues = node != 0;
            node = kept.AddChild(node, character);
        }

        kept[node] = grades with { Continues = kept[node].Continues };
    }

    /// <summary>For each character, the number of different terms that hold it, begin with it and end with it.</summary>
    private static Dictionary<int, (double Terms, double Begins, double Ends)> CountRoles(TermTrie<SpanCounts> counts)
    {
        var roles = new Dictionary<int, (double Terms, double Begins, double Ends)>();
        foreach (var node in Enumerable.Range(1, counts.Count - 1).Where(node => counts[node].Whole > 0 && !counts.IsFirst(node)))
        {
            var term = counts.TermOf(node);
            var weight = Math.Min(1, counts[node].Whole / Math.Sqrt(Math.Max(1, counts[node].Occurrences)));
            for (var place = 0; place < term.Length; place++)
            {
                var (terms, begins, ends) = roles.GetValueOrDefault(term[place]);
                roles[term[place]] = (terms + weight, begins + (place == 0 ? weight : 0), ends + (place == term.Length - 1 ? weight : 0));
            }
        }

        return roles;
    }

    private static double Share(SpanCounts count) => count.Within / Math.Max(1, count.Occurrences);

    private static byte WithinBin(float within, int occurrences) =>
        (byte)(1 + (3 * Bin(WithinShares, within / occurrences)) + occurrences switch { < 3 => 0, < 20 => 1, _ => 2 });

    private static int Bin(double[] bounds, double share) => bounds.Count(bound => share >= bound);
}
