using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Names;
using TranslitMl.Origins;

namespace TranslitMl;

/// <summary>
/// Steps that say which Indic word a term writes. <see cref="OriginColumns"/> describes what they add.
/// </summary>
public static class OriginCatalog
{
    /// <summary>Resolves the one term of each row.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="resolver">Such as <c>Pretrained.Origins()</c>.</param>
    /// <param name="inputColumnName">Text: a term.</param>
    /// <param name="minimumConfidence">
    /// An answer below this is left empty. With 0, every term that can be read has one.
    /// </param>
    /// <example><code>
    /// var model = ml.Transforms.Text.ResolveOriginal(Pretrained.Origins(), "Term").Fit(terms);
    /// </code></example>
    public static FixedEstimator<OriginTransformer> ResolveOriginal(
        this TransformsCatalog.TextTransforms catalog,
        OriginResolver resolver,
        string inputColumnName,
        float minimumConfidence = OriginResolver.DefaultMinimumConfidence) =>
        Create(catalog, resolver, inputColumnName, isVector: false, minimumConfidence);

    /// <summary>Resolves each of a row's terms, such as an extractor finds. The added columns are vectors.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="resolver">Such as <c>Pretrained.Origins()</c>.</param>
    /// <param name="inputColumnName">A vector of text: the terms.</param>
    /// <param name="minimumConfidence">An answer below this is left empty.</param>
    public static FixedEstimator<OriginTransformer> ResolveOriginals(
        this TransformsCatalog.TextTransforms catalog,
        OriginResolver resolver,
        string inputColumnName = ColumnNames.PredictedTerms,
        float minimumConfidence = OriginResolver.DefaultMinimumConfidence) =>
        Create(catalog, resolver, inputColumnName, isVector: true, minimumConfidence);

    private static FixedEstimator<OriginTransformer> Create(
        TransformsCatalog.TextTransforms catalog,
        OriginResolver resolver,
        string input,
        bool isVector,
        float minimumConfidence)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(resolver);
        ArgumentException.ThrowIfNullOrEmpty(input);
        if (minimumConfidence is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(minimumConfidence), "A confidence is from 0 to 1.");
        }

        return new(new OriginTransformer(catalog.Environment(), resolver, input, isVector, minimumConfidence));
    }
}
