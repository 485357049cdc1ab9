using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Formats;

namespace TranslitMl.Mantras;

/// <summary>Trains the finder of mantras, and the cutter of their words.</summary>
internal static class MantraTraining
{
    public static MantraTransformer Learn(
        IHostEnvironment environment,
        IEnumerable<LabelledText> rows,
        MantraOptions options,
        CrfTrainingOptions training)
    {
        LabelledText[] passages = [.. rows, .. options.Passages];

        // Editions' markup is noisy and repeats itself. A little L1 also keeps the model small.
        var forRuns = training with { L2Regularization = 3, L1Regularization = 0.3f, OptimizationTolerance = 2e-3 };
        var forWords = training with { L2Regularization = 4, OptimizationTolerance = 1e-3 };
        var finder = MantraFinder.Learn(passages, forRuns);
        var cutter = options.Words.Count == 0 ? null : MantraWordCutter.Learn(options.Words, passages, forWords);
        return new MantraTransformer(environment, finder, cutter);
    }
}
