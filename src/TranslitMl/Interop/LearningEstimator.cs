using Microsoft.ML;
using Microsoft.ML.Runtime;

namespace TranslitMl.Interop;

/// <summary>An estimator that learns its transformer from the training rows.</summary>
/// <typeparam name="TTransformer">What fitting gives.</typeparam>
public sealed class LearningEstimator<TTransformer> : ColumnEstimator<TTransformer>
    where TTransformer : ColumnTransformer
{
    private readonly Func<IDataView, TTransformer> _learn;

    internal LearningEstimator(IHostEnvironment environment, ColumnPlan plan, Func<IDataView, TTransformer> learn)
        : base(environment) => (Plan, _learn) = (plan, learn);

    private protected override ColumnPlan Plan { get; }

    private protected override TTransformer FitChecked(IDataView input) => _learn(input);
}
