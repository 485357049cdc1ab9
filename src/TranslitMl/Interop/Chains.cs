using System.Reflection;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>Looks into ML.NET's chains.</summary>
internal static class Chains
{
    /// <summary>
    /// The estimators of an <see cref="EstimatorChain{T}"/>, which does not list them; null for any other.
    /// </summary>
    public static IEstimator<ITransformer>[]? EstimatorsOf(IEstimator<ITransformer> estimator)
    {
        var type = estimator.GetType();
        if (!type.IsGenericType || type.GetGenericTypeDefinition() != typeof(EstimatorChain<>))
        {
            return null;
        }

        var field = type.GetField("_estimators", BindingFlags.NonPublic | BindingFlags.Instance);
        return field?.GetValue(estimator) as IEstimator<ITransformer>[];
    }

    public static TransformerChain<ITransformer> Of(IEnumerable<ITransformer> steps) => new([.. steps]);
}
