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

        return FieldOf(estimator, "_estimators") as IEstimator<ITransformer>[];
    }

    /// <summary>Whether this is a chain with no cache, all of whose steps are for training and scoring alike.</summary>
    public static bool IsPlain(IEstimator<ITransformer> estimator) =>
        EstimatorsOf(estimator) is not null
            && FieldOf(estimator, "_scopes") is TransformerScope[] scopes
            && Array.TrueForAll(scopes, scope => scope == TransformerScope.Everything)
            && FieldOf(estimator, "_needCacheAfter") is bool[] caches
            && !caches.Contains(true);

    public static TransformerChain<ITransformer> Of(IEnumerable<ITransformer> steps) => new([.. steps]);

    /// <summary>These steps, in the type of chain that fitting a plain <see cref="EstimatorChain{T}"/> gives.</summary>
    public static ITransformer AsFittedBy(IEstimator<ITransformer> chain, IEnumerable<ITransformer> steps)
    {
        var type = typeof(TransformerChain<>).MakeGenericType(chain.GetType().GenericTypeArguments);
        return (ITransformer)Activator.CreateInstance(type, args: [steps.ToArray()])!;
    }

    private static object? FieldOf(object owner, string name) =>
        owner.GetType().GetField(name, BindingFlags.NonPublic | BindingFlags.Instance)?.GetValue(owner);
}
