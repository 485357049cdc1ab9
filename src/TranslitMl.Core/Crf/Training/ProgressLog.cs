namespace TranslitMl.Crf.Training;

/// <summary>Keeps the objective of each epoch and iteration, and tells the user of them.</summary>
internal sealed class ProgressLog(TrainingProblem problem, IProgress<CrfProgress>? listener)
{
    private readonly List<double> _objectives = [];
    private readonly long _weightCount = CountWeights(problem.Structure);

    /// <summary>The fraction by which the last few iterations together have lowered the objective.</summary>
    public double FallOver(int iterations) =>
        _objectives.Count > iterations ? 1 - (_objectives[^1] / _objectives[^(iterations + 1)]) : 1;

    /// <param name="objective">The loss and the penalties.</param>
    /// <param name="tally">The training errors.</param>
    /// <param name="sparseWeights">With an L1 penalty, the weights, whose zeros are not active; else empty.</param>
    public void Add(double objective, Tally tally, ReadOnlySpan<float> sparseWeights)
    {
        _objectives.Add(objective);
        if (listener is null)
        {
            return;
        }

        var progress = new CrfProgress(
            _objectives.Count - 1,
            objective,
            FallOver(1),
            (double)tally.WrongTokens / problem.Set.TokenCount,
            (double)tally.WrongSequences / problem.Set.SequenceCount,
            sparseWeights.IsEmpty ? _weightCount : sparseWeights.Length - sparseWeights.Count(0f));
        listener.Report(progress with { TotalWeights = _weightCount });
    }

    /// <summary>The number of weights without the layout's padding, which is the number that CRF++ reports.</summary>
    private static long CountWeights(CrfStructure structure)
    {
        long labels = structure.Labels.Length;
        var index = structure.Index;
        var rows = index.StateRows - 1 + index.Values.RowCount + ((index.TransitionRows - 1) * labels);
        return structure.Layout.IsSparse ? structure.Layout.Count : rows * labels;
    }
}
