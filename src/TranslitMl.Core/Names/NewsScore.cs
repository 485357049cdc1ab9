using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>One name's four scores, as the script of the Named Entities Workshop (NEWS) gives them.</summary>
/// <param name="Accuracy">1 if the first candidate is a reference, and otherwise 0.</param>
/// <param name="FScore">How much of the first candidate and its nearest reference agree, by characters.</param>
/// <param name="ReciprocalRank">One over the rank of the first right candidate; 0 if none is right.</param>
/// <param name="AveragePrecision">The mean precision of the first 1, 2 … n candidates, for n references.</param>
internal readonly record struct NewsScore(
    double Accuracy, double FScore, double ReciprocalRank, double AveragePrecision)
{
    /// <summary>The script reads no more of a name's candidates than this.</summary>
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
            Accuracy: rank == 1 ? 1 : 0,
            FScore: NearestFScore(Characters.ToScalars(ranked[0]), answers),
            ReciprocalRank: rank == 0 ? 0 : 1.0 / rank,
            AveragePrecision: precision);
    }

    // The script takes the first reference that needs the fewest insertions and deletions, though another may give a
    // better F.
    private static double NearestFScore(int[] candidate, string[] references)
    {
        var nearest = references.Select(reference => Characters.ToScalars(reference))
            .Select(reference => (reference.Length, Common: LongestCommonSubsequence(candidate, reference)))
            .MinBy(reference => reference.Length - 2 * reference.Common);
        return 2.0 * nearest.Common / (candidate.Length + nearest.Length);
    }

    private static int LongestCommonSubsequence(int[] first, int[] second)
    {
        // One row of the usual table, overwritten from the left. The diagonal is the last cell as the row above had it.
        var lengths = new int[second.Length + 1];
        foreach (var scalar in first)
        {
            var diagonal = 0;
            for (var index = 1; index < lengths.Length; index++)
            {
                var above = lengths[index];
                lengths[index] = scalar == second[index - 1] ? diagonal + 1 : Math.Max(above, lengths[index - 1]);
                diagonal = above;
            }
        }

        return lengths[^1];
    }
}
