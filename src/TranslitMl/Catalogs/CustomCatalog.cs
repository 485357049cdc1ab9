using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Custom;
using TranslitMl.Interop;

namespace TranslitMl;

/// <summary>Steps with your own code, and steps that are already fitted.</summary>
/// <example>
/// <code>
/// var pipeline = ml.Transforms.Reuse(fittedFeatures)
///     .Append(ml.Transforms.Custom(myStep));
/// </code>
/// </example>
public static class CustomCatalog
{
    /// <summary>An estimator that lets the step learn from the training rows, and then runs it on each row.</summary>
    /// <param name="catalog">The catalog of transforms.</param>
    /// <param name="step">Your step. It is copied, and never changed.</param>
    public static LearningEstimator<CustomStepTransformer> Custom(this TransformsCatalog catalog, CustomStep step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return CustomStepTransformer.CreateEstimator(CatalogUtils.GetEnvironment(catalog), step);
    }

    /// <summary>An estimator that learns nothing, and gives a fitted transformer or pipeline as it is.</summary>
    /// <param name="catalog">The catalog of transforms.</param>
    /// <param name="fitted">Anyone's steps. A zip of the new pipeline holds them.</param>
    public static IEstimator<ITransformer> Reuse(this TransformsCatalog catalog, ITransformer fitted)
    {
        ArgumentNullException.ThrowIfNull(fitted);
        return new FittedEstimator(fitted);
    }
}
