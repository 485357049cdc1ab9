using System.Runtime.InteropServices;

namespace TranslitMl.Lexicons;

/// <summary>
/// Turns span counts into the bins of <see cref="SpanKnowledge"/>, and drops what is too rare to be worth its place.
/// A CRF learns a weight for each bin. Bins are numbered from 1, since 0 means that nothing is known.
/// </summary>
internal static class SpanGrader
{
    private const byte Unknown = 0;

    // A little more than one mined span of the least confidence.
    private const float LeastWeight = 0.15f;

    // Where spans cover more of the text than this, they are words rather than terms.
    private const double CoverOfWords = 0.9;

    // A character that is inside spans this often could be part of an unknown one.
    private const double OftenWithin = 0.02;

    // Terms of two characters, of three, and of four or more.
    private const int ShortestTerm = 2;
    private const int LengthBins = 3;

    // A character's role is the share of its terms that it begins, and the share that it ends, each in fifths.
    // It is taken to be in two more terms, and to begin and end 0.6 of one, which keeps a rare one from the outer bins.
    private const int RoleBins = 5;
    private const double PriorTerms = 2;
    private const double PriorEdges = 0.6;

    // A character's spread is log2(terms that hold it / uses outside them), and a ratio of 1 is bin 13 of 19.
    // What is added to the two counts keeps the logarithm finite, and puts an unseen character at 1 to 10.
    private const int SpreadBins = 19;
    private const int EvenSpread = 13;
    private const double AddedTerms = 0.2;
    private const float AddedOtherUses = 2;

    // The share of a string's occurrences that are whole spans.
    private static readonly Scale WholeShare = new(0.03, 0.15, 0.4, 0.7, 0.9);

    // How often it is a whole span: about once, a few times, or often.
    private static readonly Scale WholeWeight = new(1.5, 5);

    // The share of a character's or a pair's occurrences that are within a span. The ends tell most, so they are finer.
    private static readonly Scale WithinShare = new(0.001, 0.01, 0.05, 0.15, 0.35, 0.6, 0.85, 0.97);

    // How many occurrences that share rests on.
    private static readonly Scale Evidence = new(3, 20);

    /// <param name="counts">What <see cref="SpanCounter"/> counted.</param>
    /// <param name="minimumCount">The fewest occurrences of a term or pair that is kept.</param>
    public static SpanKnowledge Grade(TermTrie<SpanCounts> counts, int minimumCount)
    {
        var roles = CountRoles(counts);
        var spansAreWords = SpansAreWords(counts);
        var kept = new TermTrie<SpanKnowledge.Grades>();
        for (var node = 1; node < counts.Count; node++)
        {
            var count = counts[node];
            var isCharacter = counts.IsFirst(node);
            if (count.Occurrences < (isCharacter ? 1 : minimumCount))
            {
                continue;
            }

            var term = counts.TermOf(node);
            var grades = isCharacter
                ? GradeCharacter(count, roles.GetValueOrDefault(term[0]), spansAreWords)
                : GradeString(counts, term, count, minimumCount);
            if (grades.Term != Unknown || grades.Within != Unknown)
            {
                Keep(kept, term, grades);
            }
        }

        return new SpanKnowledge(kept);
    }

    private static bool SpansAreWords(TermTrie<SpanCounts> counts)
    {
        var characters = Enumerable.Range(1, counts.Count - 1).Where(counts.IsFirst).ToList();
        var inText = characters.Sum(node => (double)counts[node].Occurrences);
        var inSpans = characters.Sum(node => counts[node].Within);
        return inSpans > CoverOfWords * inText;
    }

    private static SpanKnowledge.Grades GradeCharacter(SpanCounts count, Role role, bool spansAreWords)
    {
        // Every character is within some word. What tells there is how often it is a word by itself.
        var tellingUses = spansAreWords ? count.Whole : count.Within;
        var usesOutsideTerms = spansAreWords ? count.Whole : count.Occurrences - count.Within;
        return new()
        {
            Within = WithinBin(tellingUses, count.Occurrences),
            Spread = SpreadBin(role.Terms, usesOutsideTerms),
            Role = RoleBin(role),
        };
    }

    /// <summary>Grades a string of two characters or more.</summary>
    private static SpanKnowledge.Grades GradeString(
        TermTrie<SpanCounts> counts, int[] term, SpanCounts count, int minimumCount)
    {
        var isTellingPair = term.Length == 2 && IsTelling(counts, term, count, minimumCount);
        return new()
        {
            Term = TermBin(count, term.Length),
            Within = isTellingPair ? WithinBin(count.Within, count.Occurrences) : Unknown,
        };
    }

    private static bool IsTelling(TermTrie<SpanCounts> counts, int[] pair, SpanCounts count, int minimumCount)
    {
        if (count.Within >= LeastWeight)
        {
            return true;
        }

        // A pair that is never inside a span says something only if it is common, and both its characters often are.
        return count.Occurrences >= 2 * minimumCount
            && IsOftenWithin(counts[counts.First(pair[0])])
            && IsOftenWithin(counts[counts.First(pair[1])]);
    }

    private static bool IsOftenWithin(SpanCounts count) => count.Within / Math.Max(1, count.Occurrences) > OftenWithin;

    /// <summary>By share, then length, then weight. A glossary's terms rank above all others.</summary>
    private static byte TermBin(SpanCounts count, int length)
    {
        var shareBin = WholeShare.BinOf(count.Whole / count.Occurrences);
        var lengthBin = Math.Min(LengthBins - 1, length - ShortestTerm);
        var shareAndLength = (LengthBins * shareBin) + lengthBin;
        if (count.IsInGlossary)
        {
            var binsOfOtherTerms = WholeShare.Bins * LengthBins * WholeWeight.Bins;
            return (byte)(1 + binsOfOtherTerms + shareAndLength);
        }

        if (count.Whole < LeastWeight)
        {
            return Unknown;
        }

        return (byte)(1 + (WholeWeight.Bins * shareAndLength) + WholeWeight.BinOf(count.Whole));
    }

    /// <summary>By share, then by the number of occurrences.</summary>
    private static byte WithinBin(float within, int occurrences)
    {
        var shareBin = WithinShare.BinOf(within / occurrences);
        return (byte)(1 + (Evidence.Bins * shareBin) + Evidence.BinOf(occurrences));
    }

    private static byte SpreadBin(double terms, float usesOutsideTerms)
    {
        var ratio = (terms + AddedTerms) / (Math.Max(0, usesOutsideTerms) + AddedOtherUses);
        return (byte)Math.Clamp(Math.Log2(ratio) + EvenSpread, 1, SpreadBins);
    }

    /// <summary>By the share of its terms that a character begins, then by the share that it ends.</summary>
    private static byte RoleBin(Role role)
    {
        if (role.Terms < 1)
        {
            return Unknown;
        }

        int ShareBin(double edges) => (int)(RoleBins * (edges + PriorEdges) / (role.Terms + PriorTerms));
        return (byte)(1 + (RoleBins * ShareBin(role.Begins)) + ShareBin(role.Ends));
    }

    /// <summary>Adds a string's grades, and marks its prefixes as continued.</summary>
    private static void Keep(TermTrie<SpanKnowledge.Grades> kept, int[] term, SpanKnowledge.Grades grades)
    {
        var node = 0;
        foreach (var character in term)
        {
            // The root's value is also that of a miss, from which nothing continues.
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
            // A term counts once at most, and less if it is common but seldom a span.
            var weight = Math.Min(1, counts[node].Whole / Math.Sqrt(Math.Max(1, counts[node].Occurrences)));
            var term = counts.TermOf(node);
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

    /// <summary>The number of different terms that hold a character, begin with it and end with it.</summary>
    private record struct Role(double Terms, double Begins, double Ends);

    /// <summary>Bins numbered from 0. A value moves up one at each of the rising <paramref name="bounds"/>.</summary>
    private sealed class Scale(params double[] bounds)
    {
        public int Bins => bounds.Length + 1;

        public int BinOf(double value)
        {
            var bin = 0;
            while (bin < bounds.Length && value >= bounds[bin])
            {
                bin++;
            }

            return bin;
        }
    }
}
