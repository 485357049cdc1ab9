using Microsoft.ML;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Spans;

/// <summary>A fitted pipeline, cut round its last CRF so that a new pipeline can build on it.</summary>
/// <param name="Features">The steps before the CRF that prediction needs.</param>
/// <param name="Crf">The CRF.</param>
/// <param name="Later">The steps after it.</param>
internal sealed record FittedTagger(ITransformer[] Features, CrfTransformer Crf, ITransformer[] Later)
{
    /// <exception cref="ArgumentException">The pipeline has no CRF.</exception>
    public static FittedTagger Of(ITransformer model, string parameterName)
    {
        ArgumentNullException.ThrowIfNull(model, parameterName);

        // The new pipeline has labels of its own, and its other steps count characters as this version does.
        ITransformer[] steps =
        [
            .. ModelFile.Steps(PredictionSteps.ForText(model, [ColumnNames.PredictedLabelKey]))
                .Where(step => step is not ColumnTransformer { Plan.SkipsUnlabelledData: true })
                .Select(step => step is CharacterSplittingTransformer splitter ? splitter.Normalizing() : step),
        ];
        var last = Array.FindLastIndex(steps, step => step is CrfTransformer);
        if (last < 0)
        {
            throw new ArgumentException("The pipeline has no CRF.", parameterName);
        }

        return new FittedTagger(steps[..last], (CrfTransformer)steps[last], steps[(last + 1)..]);
    }
}
