using Microsoft.ML;

namespace TranslitMl.Models;

public static partial class Pretrained
{
    private static readonly Lazy<ITransformer> ExtractorModel = Embedded("extractor");
    private static readonly Lazy<ITransformer> SegmenterModel = Embedded("segmenter");

    /// <summary>Finds Indic transliterations in Classical Chinese, traditional or simplified, with or without punctuation.</summary>
    /// <param name="minimumConfidence">Without it, the best path's spans. With it, every span at least this probable that no more probable span overlaps.</param>
    public static TransliterationExtractor Extractor(float? minimumConfidence = null) => new(ExtractorModel.Value, minimumConfidence);

    /// <summary>Cuts Classical Chinese Buddhist text into words.</summary>
    /// <param name="userWords">Words to keep whole whatever the model says.</param>
    public static Segmenter Segmenter(IEnumerable<string>? userWords = null) => new(SegmenterModel.Value, userWords);
}
