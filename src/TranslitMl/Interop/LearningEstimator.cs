using Microsoft.ML;
using Microsoft.ML.Runtime;

namespace TranslitMl.Interop;

/// <summary>An estimator that learns its transformer from the training rows.</summary>
/// <typeparam name="TTransformer">What fitting gives.</typeparam>
public sealed class LearningEstimator<TTransformer> : ColumnEstimator<TTransformer>, IFoldAware
    where TTransformer : ColumnTransformer
{
    private readonly Func<IDataView, TTransformer> _learn;

    internal LearningEstimator(IHostEnvironment environment, ColumnPlan plan, Func<IDataView, TTransformer> learn)
        : base(environment)
    {
        Plan = plan;
        _learn = learn;
    }

    bool IFoldAware.IgnoresRows => IgnoresRows;

    int IFoldAware.MostFitsAtOnce => MostFitsAtOnce;

    /// <inheritdoc cref="IFoldAware.IgnoresRows"/>
    internal bool IgnoresRows { get; init; }

    /// <inheritdoc cref="IFoldAware.MostFitsAtOnce"/>
    internal int MostFitsAtOnce { get; init; } = 1;

    private protected override ColumnPlan Plan { get; }

    private protected override TTransformer FitChecked(IDataView input) => _learn(input);
}
