namespace TranslitMl.Evaluation;

/// <summary>A segmenter's scores, as the SIGHAN bakeoff defines them, but matched by offsets.</summary>
/// <param name="Words">Counted over all words, punctuation included.</param>
/// <param name="HanWords">Counted over words that start with a Han character.</param>
/// <param name="OovRate">
/// The share of words that are not in the training data; NaN without that data, as are the next two.
/// </param>
/// <param name="OovRecall">The recall of those words.</param>
/// <param name="IvRecall">The recall of the others.</param>
public sealed record SegmentationMetrics(
    MatchCounts Words, MatchCounts HanWords, double OovRate, double OovRecall, double IvRecall) : IMetrics
{
    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
    [
        new("Precision", Words.Precision),
        new("Recall", Words.Recall),
        new("F1", Words.F1),
        new("HanF1", HanWords.F1),
        new("OovRate", OovRate),
        new("OovRecall", OovRecall),
        new("IvRecall", IvRecall),
    ];

    /// <summary>Each score with its name.</summary>
    public override string ToString() => ScoreText.Of(this);
}
