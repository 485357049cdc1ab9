using Microsoft.ML;
using Microsoft.ML.Runtime;

namespace TranslitMl.Interop;

/// <summary>
/// The base of TranslitMl's estimators: a missing or mistyped column is an error that names it, before any work is
/// done.
/// </summary>
/// <typeparam name="TTransformer">What fitting gives.</typeparam>
public abstract class ColumnEstimator<TTransformer> : IEstimator<TTransformer>
    where TTransformer : ColumnTransformer
{
    private protected ColumnEstimator(IHostEnvironment environment) => Environment = environment;

    private protected IHostEnvironment Environment { get; }

    /// <summary>The columns that fitting reads, labels included, and those that the transformer will add.</summary>
    private protected abstract ColumnPlan Plan { get; }

    /// <inheritdoc />
    public TTransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        Plan.Check(input.Schema);
        return FitChecked(input);
    }

    /// <inheritdoc />
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        return PlanFor(inputSchema).Apply(inputSchema);
    }

    /// <summary>The plan, for a step whose outputs depend on the types of its inputs.</summary>
    private protected virtual ColumnPlan PlanFor(SchemaShape inputSchema) => Plan;

    private protected abstract TTransformer FitChecked(IDataView input);
}

/// <summary>An estimator whose transformer does not depend on the training rows.</summary>
/// <typeparam name="TTransformer">What fitting gives.</typeparam>
public sealed class FixedEstimator<TTransformer> : ColumnEstimator<TTransformer>, IFoldAware
    where TTransformer : ColumnTransformer
{
    private readonly Lazy<TTransformer> _transformer;

    internal FixedEstimator(TTransformer transformer)
        : this(transformer.Environment, transformer.Plan, () => transformer)
    {
    }

    /// <summary>For a transformer that takes work to make. It is made once, at the first fit.</summary>
    internal FixedEstimator(IHostEnvironment environment, ColumnPlan plan, Func<TTransformer> create)
        : base(environment)
    {
        Plan = plan;
        _transformer = new Lazy<TTransformer>(create);
    }

    bool IFoldAware.IgnoresRows => true;

    int IFoldAware.MostFitsAtOnce => int.MaxValue;

    private protected override ColumnPlan Plan { get; }

    private protected override TTransformer FitChecked(IDataView input) => _transformer.Value;
}
