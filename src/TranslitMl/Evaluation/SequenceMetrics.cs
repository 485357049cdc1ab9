namespace TranslitMl.Evaluation;

/// <summary>How many things were labelled, predicted, and both.</summary>
/// <param name="Labelled">The number in the labels.</param>
/// <param name="Predicted">The number in the predictions.</param>
/// <param name="Correct">The number in both.</param>
public readonly record struct MatchCounts(int Labelled, int Predicted, int Correct)
{
    /// <summary>The share of predictions that are right; 0 if there are none.</summary>
    public double Precision => Predicted == 0 ? 0 : (double)Correct / Predicted;

    /// <summary>The share of labels that were found; NaN if there are none.</summary>
    public double Recall => (double)Correct / Labelled;

    /// <summary>The harmonic mean of precision and recall; NaN if nothing was labelled or predicted.</summary>
    public double F1 => 2.0 * Correct / (Labelled + Predicted);

    internal MatchCounts Add(MatchCounts other) =>
        new(Labelled + other.Labelled, Predicted + other.Predicted, Correct + other.Correct);
}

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
        new("Precision", Occurrences.Precision), new("Recall", Occurrences.Recall), new("F1", Occurrences.F1),
        new("TypePrecision", Types.Precision), new("TypeRecall", Types.Recall), new("TypeF1", Types.F1), new(
            "UnseenRecall", UnseenRecall),
    ];

    /// <summary>Each score with its name.</summary>
    public override string ToString() => ScoreText.Of(this);
}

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
        new("Precision", Words.Precision), new("Recall", Words.Recall), new("F1", Words.F1), new("HanF1", HanWords.F1),
        new("OovRate", OovRate), new("OovRecall", OovRecall), new("IvRecall", IvRecall),
    ];

    /// <summary>Each score with its name.</summary>
    public override string ToString() => ScoreText.Of(this);
}

/// <summary>Any tagger's scores.</summary>
/// <param name="TokenAccuracy">The share of tokens tagged right.</param>
/// <param name="SequenceAccuracy">The share of rows with every tag right.</param>
/// <param name="Chunks">Counted over typed chunks, where a scheme is given.</param>
public sealed record TaggingMetrics(double TokenAccuracy, double SequenceAccuracy, MatchCounts Chunks) : IMetrics
{
    /// <summary>The counts of each type of chunk, in the order of the types' names.</summary>
    public IReadOnlyDictionary<string, MatchCounts> ChunksByType { get; internal init; } =
        new Dictionary<string, MatchCounts>();

    /// <summary>The number of tokens that were scored.</summary>
    internal int Tokens { get; init; }

    /// <inheritdoc />
    public IReadOnlyList<KeyValuePair<string, double>> Scores =>
    [
        new("TokenAccuracy", TokenAccuracy), new("SequenceAccuracy", SequenceAccuracy),
        new("ChunkPrecision", Chunks.Precision), new("ChunkRecall", Chunks.Recall), new("ChunkF1", Chunks.F1),
    ];

    /// <summary>Each score with its name.</summary>
    public override string ToString() => ScoreText.Of(this);

    /// <summary>Whether the scores are equal.</summary>
    public bool Equals(TaggingMetrics? other) =>
        other is not null
            && (TokenAccuracy, SequenceAccuracy, Chunks).Equals(
                (other.TokenAccuracy, other.SequenceAccuracy, other.Chunks));

    /// <inheritdoc />
    public override int GetHashCode() => HashCode.Combine(TokenAccuracy, SequenceAccuracy, Chunks);
}
