using TranslitMl.Names;

namespace TranslitMl.Evaluation;

/// <summary>
/// The scores of the Named Entities Workshop (NEWS), each a mean over the distinct reference names. Only the first 10
/// candidates count.
/// </summary>
/// <param name="Accuracy">ACC: the share whose first candidate is a reference.</param>
/// <param name="MeanFScore">
/// How much the first candidate has in common with its nearest reference, by their longest common subsequence.
/// </param>
/// <param name="MeanReciprocalRank">MRR: one over the rank of the first right candidate.</param>
/// <param name="MeanAveragePrecision">MAP_ref: how well the first n candidates cover the n references.</param>
public sealed record NewsMetrics(
    double Accuracy, double MeanFScore, double MeanReciprocalRank, double MeanAveragePrecision) : IMetrics
{
    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
    [
        new("ACC", Accuracy),
        new("MeanF", MeanFScore),
        new("MRR", MeanReciprocalRank),
        new("MAP_ref", MeanAveragePrecision),
    ];

    /// <summary>
    /// Scores any system's results. Names match whatever their letter case; of a repeated name the last counts; one
    /// without a result scores 0.
    /// </summary>
    /// <param name="references">The names with their right answers.</param>
    /// <param name="results">The names with their candidates, best first.</param>
    /// <exception cref="InputException">No name has a reference.</exception>
    public static NewsMetrics Compute(IEnumerable<NameEntry> references, IEnumerable<NameEntry> results)
    {
        var candidates = ByName(results);
        var scores = ByName(references)
            .Select(name => NewsScore.Of(candidates.GetValueOrDefault(name.Key, []), name.Value))
            .ToList();
        if (scores.Count == 0)
        {
            throw new InputException("there are no reference names to score");
        }

        return new(
            scores.Average(score => score.Accuracy),
            scores.Average(score => score.FScore),
            scores.Average(score => score.ReciprocalRank),
            scores.Average(score => score.AveragePrecision));
    }

    /// <summary>Each score after its name.</summary>
    public override string ToString() => ScoreText.Of(this);

    private static Dictionary<string, string[]> ByName(IEnumerable<NameEntry> entries) => entries
        .Where(entry => entry.References.Length > 0)
        .GroupBy(entry => NewsScore.Normalize(entry.Name))
        .ToDictionary(name => name.Key, name => name.Last().References);
}
