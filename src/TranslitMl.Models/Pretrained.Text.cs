using Microsoft.ML;

namespace TranslitMl.Models;

public static partial class Pretrained
{
    private static readonly Lazy<ITransformer> ExtractorModel = Embedded("extractor");
    private static readonly Lazy<ITransformer> SegmenterModel = Embedded("segmenter");

    /// <summary>
    /// Finds Indic transliterations in Classical Chinese, traditional or simplified, with or without punctuation. It
    /// skips mantras, unless <see cref="TransliterationExtractor.With"/> asks for them.
    /// </summary>
    /// <param name="minimumConfidence">
    /// Every term at least this probable that no more probable term overlaps. By default, 0.5.
    /// </param>
    public static TransliterationExtractor Extractor(float? minimumConfidence = null) =>
        new(ExtractorModel.Value, minimumConfidence);

    /// <summary>Cuts Classical Chinese Buddhist text into words.</summary>
    /// <param name="userWords">Words to keep whole whatever the model says.</param>
    public static Segmenter Segmenter(IEnumerable<string>? userWords = null) => new(SegmenterModel.Value, userWords);
}
