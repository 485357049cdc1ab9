namespace TranslitMl.Evaluation;

/// <summary>
/// A score as a ratio of two counts, each of which adds up over rows. That is what lets rows be resampled.
/// </summary>
internal readonly record struct ScoreRatio(string Name, double Part, double Whole)
{
    /// <summary>
    /// The scores of some rows as ratios. Scores over distinct terms, and those that need the training data, do not add
    /// up, and are left out. Metrics of any other kind are taken to be means over the rows.
    /// </summary>
    public static ScoreRatio[] Of(IMetrics metrics, int rows) => metrics switch
    {
        ExtractionMetrics spans => Of("", spans.Occurrences),
        SegmentationMetrics words => [.. Of("", words.Words), F1("Han", words.HanWords)],
        TaggingMetrics tags =>
        [
            Mean(nameof(tags.TokenAccuracy), tags.TokenAccuracy, tags.Tokens),
            Mean(nameof(tags.SequenceAccuracy), tags.SequenceAccuracy, rows),
            .. Of("Chunk", tags.Chunks),
        ],
        _ => [.. metrics.Scores.Select(score => Mean(score.Key, score.Value, rows))],
    };

    public ScoreRatio Add(ScoreRatio other) => new(Name, Part + other.Part, Whole + other.Whole);

    private static ScoreRatio[] Of(string prefix, MatchCounts counts) =>
    [
        new($"{prefix}Precision", counts.Correct, counts.Predicted),
        new($"{prefix}Recall", counts.Correct, counts.Labelled),
        F1(prefix, counts),
    ];

    private static ScoreRatio F1(string prefix, MatchCounts counts) =>
        new($"{prefix}F1", 2.0 * counts.Correct, counts.Labelled + counts.Predicted);

    private static ScoreRatio Mean(string name, double mean, int count) =>
        double.IsNaN(mean) ? new(name, 0, 0) : new(name, mean * count, count);
}
