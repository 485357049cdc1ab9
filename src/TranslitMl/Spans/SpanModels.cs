using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Trainers;

namespace TranslitMl.Spans;

/// <summary>Tells extractors from segmenters, so that a zip of the wrong kind is an error and not nonsense.</summary>
internal static class SpanModels
{
    /// <summary>An extractor's last tagger can leave characters outside.</summary>
    public static bool Extracts(ITransformer model) =>
        LastSource(model) is CrfTransformer crf && crf.Model.Labels.Contains(ChunkTags.Outside);

    /// <summary>
    /// A segmenter's last tagger has no outside, or uses it only between clauses; or it needs no tagger.
    /// </summary>
    public static bool Segments(ITransformer model)
    {
        var source = LastSource(model);
        if (source is not CrfTransformer crf)
        {
            return source is not null;
        }

        var givesSpans = ModelFile.Steps(model).Any(step => step is SpanDecodingTransformer);
        var isOutsideOnlyBetweenClauses = crf.CutsClauses && crf.Model.Labels.Contains("S");
        return givesSpans && (!Extracts(model) || isOutsideOnlyBetweenClauses);
    }

    /// <summary>The last step that decides where spans are.</summary>
    private static ITransformer? LastSource(ITransformer model) =>
        ModelFile.Steps(model).LastOrDefault(step => step is CrfTransformer or SpanFindingTransformer);
}
