namespace TranslitMl.Evaluation;

/// <summary>An extractor's scores. A span is right only if both its offsets are.</summary>
/// <param name="Occurrences">Counted over spans.</param>
/// <param name="Types">Counted over distinct terms.</param>
/// <param name="UnseenRecall">
/// The recall of spans whose term is not among the training labels; NaN without the training data.
/// </param>
public sealed record ExtractionMetrics(MatchCounts Occurrences, MatchCounts Types, double UnseenRecall) : IMetrics
{
    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
    [
        new("Precision", Occurrences.Precision),
        new("Recall", Occurrences.Recall),
        new("F1", Occurrences.F1),
        new("TypePrecision", Types.Precision),
        new("TypeRecall", Types.Recall),
        new("TypeF1", Types.F1),
        new("UnseenRecall", UnseenRecall),
    ];

    /// <summary>Each score with its name.</summary>
    public override string ToString() => ScoreText.Of(this);
}
