namespace TranslitMl;

/// <summary>
/// The columns that the tagging steps and evaluators agree on. Text offsets are in UTF-16 units, and ends are
/// exclusive.
/// </summary>
public static class ColumnNames
{
    /// <summary>Text: one sequence.</summary>
    public const string Text = "Text";

    /// <summary>Text: the work that a row is from.</summary>
    public const string Work = "Work";

    /// <summary>A vector of Int32: where each labelled span starts in <see cref="Text"/>.</summary>
    public const string SpanStarts = "SpanStarts";

    /// <summary>A vector of Int32: where each labelled span ends.</summary>
    public const string SpanEnds = "SpanEnds";

    /// <summary>A vector of text: each labelled span's type, such as <c>person</c>.</summary>
    public const string SpanTypes = "SpanTypes";

    /// <summary>A vector of Int32: where each labelled mantra starts in <see cref="Text"/>. Data may lack it.</summary>
    public const string MantraStarts = "MantraStarts";

    /// <summary>A vector of Int32: where each labelled mantra ends.</summary>
    public const string MantraEnds = "MantraEnds";

    /// <summary>A vector of text, integers or keys: each token's right tag.</summary>
    public const string Label = "Label";

    /// <summary>A vector of text: each token's tag on the best path.</summary>
    public const string PredictedLabel = "PredictedLabel";

    /// <summary>
    /// A vector of keys: the same tags. Where the training labels were keys, these are numbered alike.
    /// </summary>
    public const string PredictedLabelKey = "PredictedLabelKey";

    /// <summary>Single: the best path's probability.</summary>
    public const string Probability = "Probability";

    /// <summary>A vector of Single: the marginal probability of each predicted tag.</summary>
    public const string TagProbabilities = "TagProbabilities";

    /// <summary>A vector of Single: for each token in turn, the marginal probability of every label.</summary>
    public const string Marginals = "Marginals";

    /// <summary>A vector of text: the tags of the n best paths, one path after another.</summary>
    public const string BestPaths = "BestPaths";

    /// <summary>A vector of Single: the probability of each of those paths.</summary>
    public const string BestPathProbabilities = "BestPathProbabilities";

    /// <summary>
    /// A vector of Int32: the first token of each chunk that is on the best path or has a probability of 0.001 or more.
    /// </summary>
    public const string ChunkStarts = "ChunkStarts";

    /// <summary>A vector of Int32: the token after each of those chunks.</summary>
    public const string ChunkEnds = "ChunkEnds";

    /// <summary>A vector of text: each chunk's type, such as <c>NP</c> for <c>B-NP</c>.</summary>
    public const string ChunkTypes = "ChunkTypes";

    /// <summary>A vector of Single: for each chunk, the total probability of the paths that hold exactly it.</summary>
    public const string ChunkProbabilities = "ChunkProbabilities";

    /// <summary>A vector of Boolean: whether each chunk is on the best path.</summary>
    public const string ChunkIsBest = "ChunkIsBest";

    /// <summary>A vector of Int32: where each predicted span starts in <see cref="Text"/>.</summary>
    public const string PredictedStarts = "PredictedStarts";

    /// <summary>A vector of Int32: where each predicted span ends.</summary>
    public const string PredictedEnds = "PredictedEnds";

    /// <summary>A vector of text: each predicted span.</summary>
    public const string PredictedTerms = "PredictedTerms";

    /// <summary>A vector of text: each predicted span's type.</summary>
    public const string PredictedTypes = "PredictedTypes";

    /// <summary>A vector of Single: each predicted span's probability.</summary>
    public const string Confidences = "Confidences";

    /// <summary>A vector of Int32: where each predicted mantra starts in <see cref="Text"/>.</summary>
    public const string PredictedMantraStarts = "PredictedMantraStarts";

    /// <summary>A vector of Int32: where each predicted mantra ends.</summary>
    public const string PredictedMantraEnds = "PredictedMantraEnds";

    /// <summary>
    /// A vector of Single: for each predicted mantra, the mean probability that its syllables are in one.
    /// </summary>
    public const string MantraConfidences = "MantraConfidences";
}
