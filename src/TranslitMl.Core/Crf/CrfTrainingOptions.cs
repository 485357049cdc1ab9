namespace TranslitMl.Crf;

/// <summary>The state of training after one iteration.</summary>
/// <param name="Iteration">From 0, which is before L-BFGS's first step. Any stochastic epochs come first.</param>
/// <param name="Objective">
/// The negative log-likelihood plus the penalties. In a stochastic epoch, each sequence counts as it was met.
/// </param>
/// <param name="RelativeChange">How much the objective fell in this iteration, as a fraction.</param>
/// <param name="TokenErrorRate">
/// The share of training tokens whose right label does not have the highest marginal.
/// </param>
/// <param name="SequenceErrorRate">The share of training sequences that have such a token.</param>
/// <param name="ActiveWeights">The number of weights; with L1, of those that are not zero.</param>
public readonly record struct CrfProgress(
    int Iteration,
    double Objective,
    double RelativeChange,
    double TokenErrorRate,
    double SequenceErrorRate,
    long ActiveWeights)
{
    /// <summary>The number of weights, zero or not.</summary>
    internal long TotalWeights { get; init; }
}

/// <summary>
/// How a CRF is trained. The objective is Σ -log p(y|x) + L2 |w|² / 2 + L1 |w|₁. The defaults are CRF++'s.
/// </summary>
public record CrfTrainingOptions
{
    /// <summary>Default 1; CRF++'s C is its inverse. Higher values give smaller weights and fewer iterations.</summary>
    public float L2Regularization { get; init; } = 1;

    /// <summary>
    /// By default none. Multiplies the L2 penalty on the features of some columns: below 1, they are learned more
    /// freely. The empty token, which stands for no value, keeps the plain penalty. Any L1 penalty is multiplied by the
    /// factor's square root.
    /// </summary>
    public IReadOnlyDictionary<string, float>? L2Factors { get; init; }

    /// <summary>
    /// Default 0. Above 0, most weights end at zero and are dropped from the model. Both penalties together are the
    /// elastic net.
    /// </summary>
    public float L1Regularization { get; init; }

    /// <summary>
    /// Default 1. Features seen fewer times are dropped before training, which saves memory and can cost accuracy.
    /// </summary>
    public int MinimumFeatureCount { get; init; } = 1;

    /// <summary>
    /// Default 1e-4. Training stops when five iterations together lower the objective by less than this fraction.
    /// </summary>
    public double OptimizationTolerance { get; init; } = 1e-4;

    /// <summary>Default 10,000. The limit on L-BFGS's iterations.</summary>
    public int MaximumNumberOfIterations { get; init; } = 10_000;

    /// <summary>
    /// Default 0. The number of passes of stochastic gradient descent that come before L-BFGS. They run on one thread,
    /// in a fixed order. With <see cref="MaximumNumberOfIterations"/> at 0 they are the whole training: five come close
    /// to L-BFGS's accuracy on a large training set, in a fraction of its time.
    /// </summary>
    /// <example>
    /// <code>
    /// var quick = new CrfOptions { NumberOfStochasticEpochs = 5, MaximumNumberOfIterations = 0 };
    /// </code>
    /// </example>
    public int NumberOfStochasticEpochs { get; init; }

    /// <summary>Default 8. The number of steps that L-BFGS remembers; each costs 4 bytes a weight.</summary>
    public int HistorySize { get; init; } = 8;

    /// <summary>Default: every core. The model is the same, bit for bit, for any number.</summary>
    public int? NumberOfThreads { get; init; }

    /// <summary>Default none. With a scheme, only its legal tag sequences have any probability.</summary>
    public TaggingScheme Scheme { get; init; }

    /// <summary>
    /// A column whose token limits each position to the labels seen with that token in training. Much faster with many
    /// labels.
    /// </summary>
    public string? CandidateColumnName { get; init; }

    /// <summary>
    /// Default false. Keeps weights only for the labels seen with a feature and the label pairs seen together, which is
    /// what hundreds of labels need. Transitions cannot then depend on the input.
    /// </summary>
    public bool ObservedWeightsOnly { get; init; }

    /// <summary>Default false. Forbids label pairs, and first and last labels, that training never saw.</summary>
    public bool ObservedTransitionsOnly { get; init; }

    /// <summary>
    /// Default false, and a token without a label is an error. If true, an empty tag or a missing key means that the
    /// label is unknown, and <c>B|I</c> that it is one of those. Training then sums over the paths that fit.
    /// </summary>
    public bool AllowPartialLabels { get; init; }

    /// <summary>
    /// A model whose weights training starts from, wherever templates, tokens and labels match. That saves iterations,
    /// and ends where training from zero would, unless <see cref="KeepInitialModel"/> is set.
    /// </summary>
    public CrfModel? InitialModel { get; init; }

    /// <summary>
    /// Default false. If true, the penalties measure the distance from <see cref="InitialModel"/> and all its features
    /// are kept, so that a little data adjusts it and does not replace it.
    /// </summary>
    public bool KeepInitialModel { get; init; }

    /// <summary>
    /// Default 100 million, which needs about 6 GB. A larger model is refused before anything is allocated.
    /// </summary>
    public int MaximumNumberOfWeights { get; init; } = 100_000_000;

    /// <summary>Told of each iteration.</summary>
    public IProgress<CrfProgress>? Progress { get; init; }

    /// <summary>Stops training with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal void Validate()
    {
        Require(float.IsFinite(L2Regularization) && L2Regularization >= 0, nameof(L2Regularization), "0 or more");
        Require(float.IsFinite(L1Regularization) && L1Regularization >= 0, nameof(L1Regularization), "0 or more");
        Require(
            L2Factors?.Values.All(factor => float.IsFinite(factor) && factor > 0) ?? true,
            nameof(L2Factors),
            "above 0");
        Require(OptimizationTolerance >= 0, nameof(OptimizationTolerance), "0 or more");
        Require(MaximumNumberOfIterations >= 0, nameof(MaximumNumberOfIterations), "0 or more");
        Require(NumberOfStochasticEpochs >= 0, nameof(NumberOfStochasticEpochs), "0 or more");
        Require(HistorySize is >= 1 and <= 100, nameof(HistorySize), "from 1 to 100");
        Require(NumberOfThreads is null or >= 1, nameof(NumberOfThreads), "1 or more");
        Require(!KeepInitialModel || InitialModel is not null, nameof(InitialModel), "given if it is to be kept");
        Require(
            !KeepInitialModel || !(ObservedWeightsOnly || ObservedTransitionsOnly),
            nameof(KeepInitialModel),
            "false where only what the data shows is kept");
    }

    private static void Require(bool condition, string option, string rule)
    {
        if (!condition)
        {
            throw new ArgumentOutOfRangeException(option, $"{option} must be {rule}.");
        }
    }
}
