using TranslitMl.Optimization;
using static System.FormattableString;

namespace TranslitMl.Crf.Training;

/// <summary>Trains a CRF on a set of sequences.</summary>
internal static class CrfLearner
{
    // CRF++ asks for three small changes running. Asking it of five together is stricter,
    // and one slow stretch does not fool it.
    private const int StoppingWindow = 5;

    // Beside its history, the optimiser keeps points, gradients, a direction and a preconditioner.
    private const int OtherVectors = 8;

    public static CrfModel Learn(TrainingSet set, CrfTrainingOptions options, bool sharesEqualKeys = false)
    {
        options.Validate();
        var workers = new Workers(options.NumberOfThreads, options.CancellationToken);
        var problem = new TrainingProblem(set, options, workers, sharesEqualKeys);
        var structure = problem.Structure;
        RefuseIfEmpty(structure, options);
        RefuseIfTooLarge(structure, options);

        var initial = problem.InitialWeights?.LayOut(structure);
        var likelihood = Likelihood.Of(problem, workers);
        var affine = ChangeVariables(likelihood, structure, initial, options);
        var optimizer = new QuasiNewton(
            (IObjective?)affine ?? likelihood,
            (int)structure.Layout.Count,
            options.L1Regularization,
            options.L2Regularization,
            options.HistorySize,
            workers,
            start: initial is null ? null : affine?.Unmap(initial) ?? initial);
        Minimize(optimizer, likelihood, problem, options);

        var point = optimizer.Point.ToArray();
        var weights = affine?.Map(point)[..point.Length] ?? point;
        var model = new CrfModel(structure, weights);
        return options.L1Regularization > 0 || options.MinimumFeatureCount > 1 ? ModelCompactor.Compact(model) : model;
    }

    /// <summary>
    /// Null where the penalties are the plain ones: the same on every weight, and measured from zero.
    /// </summary>
    private static AffineObjective? ChangeVariables(
        Likelihood likelihood, CrfStructure structure, float[]? initial, CrfTrainingOptions options)
    {
        if (!options.KeepInitialModel && options.L2Factors is null)
        {
            return null;
        }

        var origin = options.KeepInitialModel ? initial! : new float[structure.Layout.Count];
        return new AffineObjective(
            likelihood, origin, PenaltyScales.Of(structure, options.L2Factors ?? new Dictionary<string, float>()));
    }

    private static void Minimize(
        QuasiNewton optimizer, Likelihood likelihood, TrainingProblem problem, CrfTrainingOptions options)
    {
        List<double> values = [];
        double FallOver(int iterations) => values.Count > iterations ? 1 - (values[^1] / values[^(iterations + 1)]) : 1;

        for (var iteration = 0; ; iteration++)
        {
            values.Add(optimizer.Value);
            var weights = CountWeights(problem.Structure);
            var progress = new CrfProgress(
                iteration,
                optimizer.Value,
                FallOver(1),
                (double)likelihood.Latest.WrongTokens / problem.Set.TokenCount,
                (double)likelihood.Latest.WrongSequences / problem.Set.SequenceCount,
                options.L1Regularization > 0 ? optimizer.Point.Length - optimizer.Point.Count(0f) : weights);
            options.Progress?.Report(progress with { TotalWeights = weights });

            var hasConverged = FallOver(StoppingWindow) < options.OptimizationTolerance;
            if (hasConverged || iteration == options.MaximumNumberOfIterations || !optimizer.Step())
            {
                return;
            }
        }
    }

    /// <summary>The number of weights without the layout's padding, which is the number that CRF++ reports.</summary>
    private static long CountWeights(CrfStructure structure)
    {
        long labels = structure.Labels.Length;
        var index = structure.Index;
        var rows = index.StateRows - 1 + index.Values.RowCount + ((index.TransitionRows - 1) * labels);
        return structure.Layout.IsSparse ? structure.Layout.Count : rows * labels;
    }

    private static void RefuseIfEmpty(CrfStructure structure, CrfTrainingOptions options)
    {
        var readers = Array.FindAll(structure.Index.Templates, template => template.Source.Cells.Length > 0);
        var keepsNone =
            readers.Length > 0 && Array.TrueForAll(readers, template => !template.Rows.AsSpan().ContainsAnyExcept(0));
        if (keepsNone && options.MinimumFeatureCount > 1 && structure.Index.Values.RowCount == 0)
        {
            throw new InputException(Invariant(
                $"no feature occurs {options.MinimumFeatureCount} times or more, so the model would be empty; lower the frequency cut-off"));
        }
    }

    private static void RefuseIfTooLarge(CrfStructure structure, CrfTrainingOptions options)
    {
        var layout = structure.Layout;
        var labels = structure.Labels.Length;
        var weights = layout.IsSparse ? layout.Count : Math.Max(layout.Count, (long)labels * labels);
        var bytes = (double)weights * sizeof(float) * ((2 * options.HistorySize) + OtherVectors);
        var isOverLimit =
            weights > options.MaximumNumberOfWeights || (!layout.IsSparse && labels > CrfStructure.MostDenseLabels);
        if (!isOverLimit && bytes <= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            return;
        }

        var need = Invariant(
            $"{labels:N0} labels with these templates would need {weights:N0} weights and {bytes / 1e9:N1} GB to train");
        var limit = isOverLimit
            ? Invariant($"and the limit is {options.MaximumNumberOfWeights:N0} weights")
            : "which is more memory than there is";
        throw new InputException($"{need}, {limit}; use fewer templates or labels, or a frequency cut-off");
    }
}
