using TranslitMl.Names;

namespace TranslitMl.Evaluation;

/// <summary>The rank of a right answer that has the same score as some wrong ones.</summary>
public enum RankTies
{
    /// <summary>It ranks below them all, so a tie never flatters a model.</summary>
    Worst,

    /// <summary>They all share the best of their ranks, as in Lee, Chang and Jang (2003): 1, 1, 3.</summary>
    Shared,
}

/// <summary>Where the right answers stand in ranked lists.</summary>
public sealed class RankMetrics : IMetrics
{
    private readonly (int Rank, int ListLength)[] _names;
    private readonly int _longestList;

    internal RankMetrics(IEnumerable<(int Rank, int ListLength)> names)
    {
        _names = [.. names];
        if (_names.Length == 0)
        {
            throw new InputException("there are no reference names to score");
        }

        _longestList = _names.Max(name => name.ListLength);
    }

    /// <summary>The rank of each name's best reference, from 1; 0 where its list has none.</summary>
    public IReadOnlyList<int> Ranks => [.. _names.Select(name => name.Rank)];

    /// <summary>
    /// AR. A name whose list lacks its references counts as one past the longest list, so rank whole lists for this.
    /// </summary>
    public double AverageRank => _names.Average(name => name.Rank > 0 ? name.Rank : _longestList + 1);

    /// <summary>ARR, also called MRR. A name whose list lacks its references counts as 0.</summary>
    public double AverageReciprocalRank => _names.Average(name => name.Rank > 0 ? 1.0 / name.Rank : 0);

    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
    [
        new("AR", AverageRank),
        new("ARR", AverageReciprocalRank),
        new("Top1", ShareWithin(1)),
        new("Top2", ShareWithin(2)),
        new("Top3", ShareWithin(3)),
        new("Top5", ShareWithin(5)),
        new("Top10", ShareWithin(10)),
        new("NotInList", 1 - ShareWithin(int.MaxValue)),
    ];

    /// <summary>
    /// The rank distribution: the share of names whose answer is among the first <paramref name="rank"/>.
    /// </summary>
    public double ShareWithin(int rank) => _names.Average(name => name.Rank > 0 && name.Rank <= rank ? 1.0 : 0);

    /// <summary>Each score after its name.</summary>
    public override string ToString() => ScoreText.Of(this);

    internal static int Rank(
        string[] candidates, ReadOnlySpan<float> scores, string[] references, RankTies ties = RankTies.Worst)
    {
        var isRight = MarkReferences(candidates, references);
        var best = Array.IndexOf(isRight, true);
        if (best < 0)
        {
            return 0;
        }

        var rank = 1;
        for (var index = 0; index < candidates.Length; index++)
        {
            var isAhead = ties == RankTies.Shared ? scores[index] > scores[best] : scores[index] >= scores[best];
            if (isAhead && !isRight[index])
            {
                rank++;
            }
        }

        return rank;
    }

    /// <summary>For each candidate, whether it is one of the references.</summary>
    internal static bool[] MarkReferences(string[] candidates, string[] references)
    {
        var isRight = Array.ConvertAll(candidates, word => references.Contains(word, StringComparer.OrdinalIgnoreCase));
        if (isRight.Contains(true))
        {
            return isRight;
        }

        // Dictionaries disagree on diacritics, so a list that lacks the reference may still have the word.
        var plain = Array.ConvertAll(references, LatinLetters.Plain);
        return Array.ConvertAll(candidates, word => plain.Contains(LatinLetters.Plain(word)));
    }
}
