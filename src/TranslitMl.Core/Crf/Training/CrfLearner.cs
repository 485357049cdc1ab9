using TranslitMl.Optimization;

namespace TranslitMl.Crf.Training;

/// <summary>Trains a CRF on a set of sequences.</summary>
internal static class CrfLearner
{
    // CRF++ asks for three small changes running. Asking it of five together is stricter, and one slow stretch does not fool it.
    private const int StoppingWindow = 5;

    public static CrfModel Learn(TrainingSet set, CrfTrainingOptions options, bool sharesEqualKeys = false)
    {
        options.Validate();
        var workers = new Workers(options.NumberOfThreads, options.CancellationToken);
        var problem = new TrainingProblem(set, options, workers, sharesEqualKeys);
        var structure = problem.Structure;
        RefuseIfTooLarge(structure, options);

        var likelihood = Likelihood.Of(problem, workers);
        var optimizer = new QuasiNewton(likelihood, (int)structure.Layout.Count, options.L1Regularization, options.L2Regularization, options.HistorySize, workers);
        List<double> values = [];
        double FallOver(int iterations) => values.Count > iterations ? 1 - (values[^1] / values[^(iterations + 1)]) : 1;
        for (var iteration = 0; ; iteration++)
        {
            values.Add(optimizer.Value);
            options.Progress?.Report(new CrfProgress(
                iteration,
                optimizer.Value,
                FallOver(1),
                (double)likelihood.Latest.WrongTokens / set.TokenCount,
                (double)likelihood.Latest.WrongSequences / set.SequenceCount,
                options.L1Regularization > 0 ? optimizer.Point.Length - optimizer.Point.Count(0f) : CountWeights(structure)));

            if (FallOver(StoppingWindow) < options.OptimizationTolerance || iteration == options.MaximumNumberOfIterations || !optimizer.Step())
            {
                break;
            }
        }

        var model = new CrfModel(structure, optimizer.Point.ToArray());
        return options.L1Regularization > 0 || options.MinimumFeatureCount > 1 ? ModelCompactor.Compact(model) : model;
    }

    /// <summary>The number of weights without the layout's padding, which is the number that CRF++ reports.</summary>
    private static long CountWeights(CrfStructure structure)
    {
        long labels = structure.Labels.Length;
        return structure.Layout.IsSparse ? structure.Layout.Count : (structure.Index.StateRows - 1 + ((structure.Index.TransitionRows - 1) * labels)) * labels;
    }

    private static void RefuseIfTooLarge(CrfStructure structure, CrfTrainingOptions options)
    {
        const int OtherVectors = 8;
        var (layout, labels) = (structure.Layout, structure.Labels.Length);
        var weights = layout.IsSparse ? layout.Count : Math.Max(layout.Count, (long)labels * labels);
        var bytes = (double)weights * sizeof(float) * ((2 * options.HistorySize) + OtherVectors);
        var isOverLimit = weights > options.MaximumNumberOfWeights || (!layout.IsSparse && labels > CrfStructure.MostDenseLabels);
        if (isOverLimit || bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new InputException(FormattableString.Invariant(
                $"{labels:N0} labels with these templates would need {weights:N0} weights and {bytes / 1e9:N1} GB to train, ")
                + (isOverLimit ? FormattableString.Invariant($"and the limit is {options.MaximumNumberOfWeights:N0} weights") : "which is more memory than there is")
                + "; use fewer templates or labels, or a frequency cut-off");
        }
    }
}
