using Microsoft.ML;
using Microsoft.ML.Transforms;

namespace TranslitMl.Interop;

/// <summary>What cross-validation may assume of an estimator. Of any other it assumes nothing.</summary>
internal interface IFoldAware
{
    /// <summary>Whether every fit gives the same transformer, which maps each row to one row by itself.</summary>
    bool IgnoresRows => false;

    /// <summary>
    /// How many fits may run at once: 1 if they call the user's code or share state, and otherwise as many as the
    /// threads that the user allows.
    /// </summary>
    int MostFitsAtOnce { get; }

    static bool IgnoresRowsOf(IEstimator<ITransformer> estimator) => Chains.EstimatorsOf(estimator) is { } steps
        ? Array.TrueForAll(steps, IgnoresRowsOf)
        : estimator is IFoldAware { IgnoresRows: true };

    static int MostFitsAtOnceOf(IEstimator<ITransformer> estimator) => estimator switch
    {
        IFoldAware known => known.MostFitsAtOnce,
        ColumnCopyingEstimator => int.MaxValue,
        _ => Chains.EstimatorsOf(estimator)?.Select(MostFitsAtOnceOf).DefaultIfEmpty(1).Min() ?? 1,
    };
}
