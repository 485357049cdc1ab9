namespace TranslitMl.Evaluation;

/// <summary>How well a grouping matches the right one, over all pairs of items.</summary>
/// <param name="Precision">Of the pairs put in one group, the share that belong together.</param>
/// <param name="Recall">Of the pairs that belong together, the share put in one group.</param>
/// <param name="FScore">Their harmonic mean.</param>
public sealed record PairwiseMetrics(double Precision, double Recall, double FScore) : IMetrics
{
    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
        [new("Precision", Precision), new("Recall", Recall), new("F", FScore)];

    /// <summary>Scores items that each have a right group and a predicted one.</summary>
    public static PairwiseMetrics Compute<TLabel, TGroup>(IEnumerable<(TLabel Label, TGroup Group)> items)
        where TLabel : notnull
        where TGroup : notnull
    {
        var all = items.ToList();
        var right = Pairs(all.Select(item => item.Label));
        var predicted = Pairs(all.Select(item => item.Group));
        var both = Pairs(all);
        return new(Precision: both / predicted, Recall: both / right, FScore: 2 * both / (right + predicted));
    }

    /// <summary>Each score after its name.</summary>
    public override string ToString() => ScoreText.Of(this);

    /// <summary>The number of pairs of items that have the same key.</summary>
    private static double Pairs<T>(IEnumerable<T> keys)
        where T : notnull => keys.CountBy(key => key).Sum(group => group.Value * (group.Value - 1.0) / 2);
}
