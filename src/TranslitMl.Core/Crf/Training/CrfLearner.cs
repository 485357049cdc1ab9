using TranslitMl.Optimization;
using static System.FormattableString;

namespace TranslitMl.Crf.Training;

/// <summary>Trains a CRF on a set of sequences.</summary>
internal static class CrfLearner
{
    // CRF++ asks for three small changes running. Asking it of five together is stricter,
    // and one slow stretch does not fool it.
    private const int StoppingWindow = 5;

    // Beside the history: two points, their gradients, a preconditioner, a pseudo-gradient, and the model.
    private const int OtherVectors = 7;

    public static CrfModel Learn(TrainingSet set, CrfTrainingOptions options, bool sharesEqualKeys = false)
    {
        options.Validate();
        var workers = new Workers(options.NumberOfThreads, options.CancellationToken);
        var problem = new TrainingProblem(set, options, workers, sharesEqualKeys);
        var structure = problem.Structure;
        RefuseIfEmpty(structure, options);
        RefuseIfTooLarge(structure, options);

        var weights = problem.InitialWeights?.LayOut(structure);
        var penalty = Penalty.Of(structure, options, weights);
        var log = new ProgressLog(problem, options.Progress);
        if (options.NumberOfStochasticEpochs > 0)
        {
            weights = RunEpochs(problem, penalty, weights, options, log);
        }

        if (options.NumberOfStochasticEpochs == 0 || options.MaximumNumberOfIterations > 0)
        {
            weights = RunQuasiNewton(Likelihood.Of(problem, workers), structure, penalty, weights, options, log);
        }

        var model = new CrfModel(structure, weights!);
        return options.L1Regularization > 0 || options.MinimumFeatureCount > 1 ? ModelCompactor.Compact(model) : model;
    }

    private static float[] RunEpochs(
        TrainingProblem problem, Penalty penalty, float[]? start, CrfTrainingOptions options, ProgressLog log)
    {
        var descent = new StochasticDescent(problem, penalty, start, options.NumberOfStochasticEpochs);
        for (var epoch = 0; epoch < options.NumberOfStochasticEpochs; epoch++)
        {
            var tally = descent.RunEpoch(options.CancellationToken);
            log.Add(tally.Loss + penalty.At(descent.Weights), tally, penalty.L1 > 0 ? descent.Weights : []);
        }

        return descent.Weights.ToArray();
    }

    private static float[] RunQuasiNewton(
        Likelihood likelihood,
        CrfStructure structure,
        Penalty penalty,
        float[]? start,
        CrfTrainingOptions options,
        ProgressLog log)
    {
        var affine = penalty.IsPlain ? null : new AffineObjective(likelihood, penalty.Origin, penalty.Scales);
        var optimizer = new QuasiNewton(
            (IObjective?)affine ?? likelihood,
            (int)structure.Layout.Count,
            penalty.L1,
            penalty.L2,
            options.HistorySize,
            new Workers(options.NumberOfThreads, options.CancellationToken),
            start is null ? null : affine?.Unmap(start) ?? start);
        for (var iteration = 0; ; iteration++)
        {
            log.Add(optimizer.Value, likelihood.Latest, penalty.L1 > 0 ? optimizer.Point : []);
            var fall = iteration < StoppingWindow ? 1 : log.FallOver(StoppingWindow);
            var isDone = fall < options.OptimizationTolerance || iteration == options.MaximumNumberOfIterations;
            if (isDone || !optimizer.Step())
            {
                var point = optimizer.Point.ToArray();
                return affine?.Map(point)[..point.Length] ?? point;
            }
        }
    }

    private static void RefuseIfEmpty(CrfStructure structure, CrfTrainingOptions options)
    {
        var readers = Array.FindAll(structure.Index.Templates, template => template.Source.Cells.Length > 0);
        var keepsAny = Array.Exists(readers, template => template.Rows.AsSpan().ContainsAnyExcept(0));
        var keepsNone = readers.Length > 0 && !keepsAny;
        if (keepsNone && options.MinimumFeatureCount > 1 && structure.Index.Values.RowCount == 0)
        {
            var cause = Invariant($"no feature occurs {options.MinimumFeatureCount} times or more");
            throw new InputException($"{cause}, so the model would be empty; lower the frequency cut-off");
        }
    }

    private static void RefuseIfTooLarge(CrfStructure structure, CrfTrainingOptions options)
    {
        var layout = structure.Layout;
        var labels = structure.Labels.Length;
        var weights = layout.IsSparse ? layout.Count : Math.Max(layout.Count, (long)labels * labels);
        var bytes = (double)weights * sizeof(float) * (options.HistorySize + OtherVectors);
        var hasTooManyLabels = !layout.IsSparse && labels > CrfStructure.MostDenseLabels;
        var isOverLimit = weights > options.MaximumNumberOfWeights || hasTooManyLabels;
        if (!isOverLimit && bytes <= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            return;
        }

        var size = Invariant($"{weights:N0} weights and {bytes / 1e9:N1} GB");
        var need = Invariant($"{labels:N0} labels with these templates would need {size} to train");
        var limit = isOverLimit
            ? Invariant($"and the limit is {options.MaximumNumberOfWeights:N0} weights")
            : "which is more memory than there is";
        throw new InputException($"{need}, {limit}; use fewer templates or labels, or a frequency cut-off");
    }
}
