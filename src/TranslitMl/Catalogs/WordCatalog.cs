using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Tagging;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Features for tagging words. Each reads a vector of text, as <c>LoadConll</c> or <c>TokenizeIntoWords</c> gives,
/// and adds one as long. For lists of names see <see cref="LookupCatalog.MatchGazetteer"/>.
/// </summary>
/// <example>
/// <code>
/// var features = text.TakeSuffixes("Ending", "Words", length: 3)
///     .Append(text.DescribeShapes("Shape", "Words"));
/// </code>
/// </example>
public static class WordCatalog
{
    /// <summary>Each word's first <paramref name="length"/> characters, in lower case.</summary>
    public static FixedEstimator<WordFormTransformer> TakePrefixes(
        this Catalog catalog, string outputColumnName, string inputColumnName, int length)
    {
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return new(new WordFormTransformer(catalog.Environment(), columns, WordForm.Prefix, length));
    }

    /// <summary>Each word's last <paramref name="length"/> characters, in lower case.</summary>
    public static FixedEstimator<WordFormTransformer> TakeSuffixes(
        this Catalog catalog, string outputColumnName, string inputColumnName, int length)
    {
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return new(new WordFormTransformer(catalog.Environment(), columns, WordForm.Suffix, length));
    }

    /// <summary>
    /// Each word's shape: <c>X</c> for a run of capitals, <c>x</c> of small letters, <c>d</c> of digits, <c>c</c> of
    /// letters without case, and anything else as itself. <c>McCoy-42</c> is <c>XxXx-d</c>.
    /// </summary>
    public static FixedEstimator<WordFormTransformer> DescribeShapes(
        this Catalog catalog, string outputColumnName, string inputColumnName) =>
        new(new WordFormTransformer(catalog.Environment(), new(outputColumnName, inputColumnName), WordForm.Shape));
}
