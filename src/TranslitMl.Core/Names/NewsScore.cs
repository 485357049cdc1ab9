using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>One name's four scores, as the script of the Named Entities Workshop (NEWS) gives them.</summary>
internal readonly record struct NewsScore(
    double Accuracy, double FScore, double ReciprocalRank, double AveragePrecision)
{
    public const int MaxCandidates = 10;

    /// <summary>The form in which names are compared. Tabs and line breaks are not trimmed.</summary>
    public static string Normalize(string name) => name.Trim(' ', '"').ToUpperInvariant();

    public static NewsScore Of(IEnumerable<string> candidates, IEnumerable<string> references)
    {
        string[] answers = [.. references.Select(Normalize).Where(name => name.Length > 0)];
        string[] ranked = [.. candidates.Select(Normalize).Where(name => name.Length > 0).Take(MaxCandidates)];
        if (ranked.Length == 0 || answers.Length == 0)
        {
            return default;
        }

        var rank = Array.FindIndex(ranked, answers.Contains) + 1;
        var precision = Enumerable.Range(1, answers.Length)
            .Average(depth => ranked.Take(depth).Count(answers.Contains) / (double)depth);
        return new(
            rank == 1 ? 1 : 0,
            NearestFScore(Characters.ToScalars(ranked[0]), answers),
            rank == 0 ? 0 : 1.0 / rank,
            precision);
    }

    // The reference is the first of those that take the fewest insertions and deletions, which need not give the best
    // F.
    private static double NearestFScore(int[] candidate, string[] references)
    {
        var nearest = references.Select(reference => Characters.ToScalars(reference))
            .Select(reference => (reference.Length, Common: LongestCommonSubsequence(candidate, reference)))
            .MinBy(reference => reference.Length - 2 * reference.Common);
        return 2.0 * nearest.Common / (candidate.Length + nearest.Length);
    }

    private static int LongestCommonSubsequence(int[] first, int[] second)
    {
        var lengths = new int[second.Length + 1];
        foreach (var scalar in first)
        {
            for (int index = 1, diagonal = 0; index < lengths.Length; index++)
            {
                (diagonal, lengths[index]) = (lengths[index], scalar == second[index - 1]
                    ? diagonal + 1
                    : Math.Max(lengths[index], lengths[index - 1]));
            }
        }

        return lengths[^1];
    }
}
