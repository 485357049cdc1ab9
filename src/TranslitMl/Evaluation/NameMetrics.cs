using TranslitMl.Names;

namespace TranslitMl.Evaluation;

/// <summary>The scores of the Named Entities Workshop (NEWS), each a mean over the distinct reference names. Only the first 10 candidates count.</summary>
/// <param name="Accuracy">ACC: the share whose first candidate is a reference.</param>
/// <param name="MeanFScore">How much the first candidate has in common with its nearest reference, by their longest common subsequence.</param>
/// <param name="MeanReciprocalRank">MRR: one over the rank of the first right candidate.</param>
/// <param name="MeanAveragePrecision">MAP_ref: how well the first n candidates cover the n references.</param>
public sealed record NewsMetrics(double Accuracy, double MeanFScore, double MeanReciprocalRank, double MeanAveragePrecision) : IMetrics
{
    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
        [new("ACC", Accuracy), new("MeanF", MeanFScore), new("MRR", MeanReciprocalRank), new("MAP_ref", MeanAveragePrecision)];

    /// <summary>Scores any system's results. Names match whatever their letter case; of a repeated name the last counts; one without a result scores 0.</summary>
    /// <param name="references">The names with their right answers.</param>
    /// <param name="results">The names with their candidates, best first.</param>
    /// <exception cref="InputException">No name has a reference.</exception>
    public static NewsMetrics Compute(IEnumerable<NameEntry> references, IEnumerable<NameEntry> results)
    {
        var candidates = ByName(results);
        var scores = ByName(references).Select(name => NewsScore.Of(candidates.GetValueOrDefault(name.Key, []), name.Value)).ToList();
        return scores.Count == 0
            ? throw new InputException("there are no reference names to score")
            : new(scores.Average(s => s.Accuracy), scores.Average(s => s.FScore), scores.Average(s => s.ReciprocalRank), scores.Average(s => s.AveragePrecision));
    }

    private static Dictionary<string, string[]> ByName(IEnumerable<NameEntry> entries) => entries.Where(entry => entry.References.Length > 0)
        .GroupBy(entry => NewsScore.Normalize(entry.Name)).ToDictionary(name => name.Key, name => name.Last().References);
}

/// <summary>Where the right answers stand in ranked lists. An answer is ranked below every wrong one that it ties with.</summary>
public sealed class RankMetrics : IMetrics
{
    private readonly (int Rank, int ListLength)[] _names;
    private readonly int _longestList;

    internal RankMetrics(IEnumerable<(int Rank, int ListLength)> names)
    {
        _names = names.ToArray() is [_, ..] all ? all : throw new InputException("there are no reference names to score");
        _longestList = _names.Max(name => name.ListLength);
    }

    /// <summary>The rank of each name's best reference, from 1; 0 where its list has none.</summary>
    public IReadOnlyList<int> Ranks => [.. _names.Select(name => name.Rank)];

    /// <summary>AR. A name whose list lacks its references counts as one past the longest list, so rank whole lists for this.</summary>
    public double AverageRank => _names.Average(name => name.Rank > 0 ? name.Rank : _longestList + 1);

    /// <summary>ARR, also called MRR. A name whose list lacks its references counts as 0.</summary>
    public double AverageReciprocalRank => _names.Average(name => name.Rank > 0 ? 1.0 / name.Rank : 0);

    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
    [
        new("AR", AverageRank), new("ARR", AverageReciprocalRank), new("Top1", ShareWithin(1)), new("Top2", ShareWithin(2)), new("Top3", ShareWithin(3)),
        new("Top5", ShareWithin(5)), new("Top10", ShareWithin(10)), new("NotInList", 1 - ShareWithin(int.MaxValue)),
    ];

    /// <summary>The rank distribution: the share of names whose answer is among the first <paramref name="rank"/>.</summary>
    public double ShareWithin(int rank) => _names.Average(name => name.Rank > 0 && name.Rank <= rank ? 1.0 : 0);

    // Dictionaries disagree on diacritics, so a list that lacks the reference may still have the word.
    internal static int Rank(string[] candidates, ReadOnlySpan<float> scores, string[] references)
    {
        var isRight = Array.ConvertAll(candidates, candidate => references.Contains(candidate, StringComparer.OrdinalIgnoreCase));
        if (!isRight.Contains(true))
        {
            var plain = Array.ConvertAll(references, LatinLetters.Plain);
            isRight = Array.ConvertAll(candidates, candidate => plain.Contains(LatinLetters.Plain(candidate)));
        }

        var (best, rank) = (Array.IndexOf(isRight, true), 1);
        for (var index = 0; best >= 0 && index < candidates.Length; index++)
        {
            rank += !isRight[index] && scores[index] >= scores[best] ? 1 : 0;
        }

        return best < 0 ? 0 : rank;
    }
}

/// <summary>How well a grouping matches the right one, over all pairs of items.</summary>
/// <param name="Precision">Of the pairs put in one group, the share that belong together.</param>
/// <param name="Recall">Of the pairs that belong together, the share put in one group.</param>
/// <param name="FScore">Their harmonic mean.</param>
public sealed record PairwiseMetrics(double Precision, double Recall, double FScore) : IMetrics
{
    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores => [new("Precision", Precision), new("Recall", Recall), new("F", FScore)];

    /// <summary>Scores items that each have a right group and a predicted one.</summary>
    public static PairwiseMetrics Compute<TLabel, TGroup>(IEnumerable<(TLabel Label, TGroup Group)> items)
        where TLabel : notnull
        where TGroup : notnull
    {
        var all = items.ToList();
        var (both, right, predicted) = (Pairs(all), Pairs(all.Select(item => item.Label)), Pairs(all.Select(item => item.Group)));
        return new(both / predicted, both / right, 2 * both / (right + predicted));
    }

    private static double Pairs<T>(IEnumerable<T> keys)
        where T : notnull => keys.CountBy(key => key).Sum(group => group.Value * (group.Value - 1.0) / 2);
}
