using System.Runtime.InteropServices;

namespace TranslitMl.Lexicons;

/// <summary>
/// Turns span counts into the bins of <see cref="SpanKnowledge"/>, and drops what is too rare to be worth its place.
/// Bins are numbered from 1, since 0 means that nothing is known.
/// </summary>
internal static class SpanGrader
{
    // A little more than one mined span of the least confidence.
    private const float LeastWeight = 0.15f;

    // Where spans cover more of the text than this, they are words rather than terms.
    private const double CoverOfWords = 0.9;

    // A character that is inside spans this often could be part of an unknown one.
    private const double OftenWithin = 0.02;

    private const int LengthBins = 3;
    private const int RoleBins = 5;
    private const int SpreadBins = 19;

    // The bin of a character that is in as many terms as it has uses outside them.
    private const int EvenSpread = 13;

    // Where a share of occurrences, a weight or a count moves up a bin.
    private static readonly double[] TermShares = [0.03, 0.15, 0.4, 0.7, 0.9];
    private static readonly double[] TermWeights = [1.5, 5];
    private static readonly double[] WithinShares = [0.001, 0.01, 0.05, 0.15, 0.35, 0.6, 0.85, 0.97];
    private static readonly double[] Occurrences = [3, 20];

    /// <param name="counts">The counts.</param>
    /// <param name="minimumCount">The fewest occurrences of a term or pair that is kept.</param>
    public static SpanKnowledge Grade(TermTrie<SpanCounts> counts, int minimumCount)
    {
        var nodes = Enumerable.Range(1, counts.Count - 1);
        var roles = CountRoles(counts);
        var singles = nodes.Where(counts.IsFirst).Select(node => counts[node]).ToList();
        var characters = singles.Sum(single => (double)single.Occurrences);
        var areWords = singles.Sum(single => single.Within) > CoverOfWords * characters;

        var kept = new TermTrie<SpanKnowledge.Grades>();
        foreach (var node in nodes.Where(node => counts[node].Occurrences >= (counts.IsFirst(node) ? 1 : minimumCount)))
        {
            var term = counts.TermOf(node);
            var count = counts[node];
            var grades = term.Length == 1
                ? GradeCharacter(count, roles.GetValueOrDefault(term[0]), areWords)
                : new() { Term = TermBin(count, term.Length), Within = PairBin(counts, term, count, minimumCount) };
            if (grades.Term != 0 || grades.Within != 0)
            {
                Keep(kept, term, grades);
            }
        }

        return new SpanKnowledge(kept);
    }

    private static SpanKnowledge.Grades GradeCharacter(SpanCounts count, Role role, bool areWords)
    {
        // The small numbers added to each count keep a rare character away from the outer bins.
        int RoleBin(double uses) => (int)(RoleBins * (uses + 0.6) / (role.Terms + 2));
        var otherUses = areWords ? count.Whole : count.Occurrences - count.Within;
        var spread = Math.Log2((role.Terms + 0.2) / (Math.Max(0, otherUses) + 2));
        return new()
        {
            Within = WithinBin(areWords ? count.Whole : count.Within, count.Occurrences),
            Spread = (byte)Math.Clamp(spread + EvenSpread, 1, SpreadBins),
            Role = (byte)(role.Terms < 1 ? 0 : 1 + (RoleBins * RoleBin(role.Begins)) + RoleBin(role.Ends)),
        };
    }

    /// <summary>By share, then length, then weight. A glossary's terms rank above all others.</summary>
    private static byte TermBin(SpanCounts count, int length)
    {
        var weightBins = TermWeights.Length + 1;
        var share = Bin(TermShares, count.Whole / count.Occurrences);
        var shareAndLength = (LengthBins * share) + Math.Min(LengthBins - 1, length - 2);
        if (count.IsVouchedFor)
        {
            return (byte)(1 + ((TermShares.Length + 1) * LengthBins * weightBins) + shareAndLength);
        }

        var bin = 1 + (weightBins * shareAndLength) + Bin(TermWeights, count.Whole);
        return (byte)(count.Whole < LeastWeight ? 0 : bin);
    }

    private static byte PairBin(TermTrie<SpanCounts> counts, int[] term, SpanCounts count, int minimumCount)
    {
        bool IsOftenWithin(int character) => Share(counts[counts.First(character)]) > OftenWithin;

        if (term.Length != 2)
        {
            return 0;
        }

        // A pair that is never inside a span says something only if both its characters often are.
        var isTelling = count.Within >= LeastWeight
            || (count.Occurrences >= 2 * minimumCount && IsOftenWithin(term[0]) && IsOftenWithin(term[1]));
        return isTelling ? WithinBin(count.Within, count.Occurrences) : default;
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

    private static Dictionary<int, Role> CountRoles(TermTrie<SpanCounts> counts)
    {
        var roles = new Dictionary<int, Role>();
        var terms = Enumerable.Range(1, counts.Count - 1)
            .Where(node => counts[node].Whole > 0 && !counts.IsFirst(node));
        foreach (var node in terms)
        {
            var term = counts.TermOf(node);
            var weight = Math.Min(1, counts[node].Whole / Math.Sqrt(Math.Max(1, counts[node].Occurrences)));
            for (var place = 0; place < term.Length; place++)
            {
                ref var role = ref CollectionsMarshal.GetValueRefOrAddDefault(roles, term[place], out _);
                role.Terms += weight;
                role.Begins += place == 0 ? weight : 0;
                role.Ends += place == term.Length - 1 ? weight : 0;
            }
        }

        return roles;
    }

    private static double Share(SpanCounts count) => count.Within / Math.Max(1, count.Occurrences);

    private static byte WithinBin(float within, int occurrences)
    {
        var share = Bin(WithinShares, within / occurrences);
        return (byte)(1 + ((Occurrences.Length + 1) * share) + Bin(Occurrences, occurrences));
    }

    private static int Bin(double[] bounds, double value)
    {
        var bin = 0;
        while (bin < bounds.Length && value >= bounds[bin])
        {
            bin++;
        }

        return bin;
    }

    /// <summary>The number of different terms that hold a character, begin with it and end with it.</summary>
    private record struct Role(double Terms, double Begins, double Ends);
}
