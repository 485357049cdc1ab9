using TranslitMl.Crf;

namespace TranslitMl.Trainers;

/// <summary>How a CRF is trained, and which columns it reads and adds beside its features.</summary>
public sealed record CrfOptions : CrfTrainingOptions
{
    /// <summary>
    /// A vector of Int32 that is 0 on separators, as <c>SplitIntoClauses</c> gives. Each clause is then a sequence of
    /// its own, and separators are tagged <c>O</c>.
    /// </summary>
    public string? ClauseColumnName { get; init; }

    /// <summary>
    /// A vector of text or keys that gives some tags in advance; an empty item leaves its tag free, and data without
    /// the column leaves them all free. Training ignores it.
    /// </summary>
    public string? FixedLabelColumnName { get; init; }

    /// <summary>
    /// Default 1. Above 1, the columns <c>BestPaths</c> and <c>BestPathProbabilities</c> hold up to this many paths,
    /// exactly and best first.
    /// </summary>
    public int NumberOfPaths { get; init; } = 1;

    /// <summary>
    /// Default false. Adds the column <c>Marginals</c>: for each token in turn, the probability of every label.
    /// </summary>
    public bool IncludeMarginals { get; init; }
}
