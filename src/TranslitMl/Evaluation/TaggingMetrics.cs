namespace TranslitMl.Evaluation;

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
        new("TokenAccuracy", TokenAccuracy),
        new("SequenceAccuracy", SequenceAccuracy),
        new("ChunkPrecision", Chunks.Precision),
        new("ChunkRecall", Chunks.Recall),
        new("ChunkF1", Chunks.F1),
    ];

    /// <summary>Each score with its name.</summary>
    public override string ToString() => ScoreText.Of(this);

    /// <summary>Whether the scores are equal.</summary>
    public bool Equals(TaggingMetrics? other) =>
        other is not null
        && TokenAccuracy.Equals(other.TokenAccuracy)
        && SequenceAccuracy.Equals(other.SequenceAccuracy)
        && Chunks == other.Chunks;

    /// <inheritdoc />
    public override int GetHashCode() => HashCode.Combine(TokenAccuracy, SequenceAccuracy, Chunks);
}
