using Microsoft.ML;
using TranslitMl.Data;
using TranslitMl.Interop;

namespace TranslitMl.Evaluation;

/// <summary>
/// Fits a pipeline to parts of one table. Its first steps often do not depend on the rows that they are fitted to, so
/// their columns are computed once for all the parts. The result is the model that the pipeline's own fit gives.
/// </summary>
internal sealed class FoldFitter
{
    private readonly IEstimator<ITransformer> _pipeline;
    private readonly IEstimator<ITransformer>[] _steps;
    private readonly List<ITransformer> _sharedSteps = [];
    private readonly RowTable _rows;

    public FoldFitter(IEstimator<ITransformer> pipeline, RowTable rows)
    {
        _pipeline = pipeline;
        _steps = Chains.IsPlain(pipeline) ? Chains.EstimatorsOf(pipeline)! : [];
        if (_steps.Length > 0)
        {
            // As in a chain's own fit, a missing column is found before any work is done.
            pipeline.GetOutputSchema(Shapes.Of(rows.Schema));
        }

        IDataView shared = rows;
        foreach (var step in _steps.SkipLast(1).TakeWhile(IFoldAware.IgnoresRowsOf))
        {
            _sharedSteps.Add(step.Fit(shared));
            shared = _sharedSteps[^1].Transform(shared);
        }

        _rows = RowTable.From(shared);
    }

    /// <summary>Fits to the rows of the table that pass a test of their number.</summary>
    public ITransformer Fit(Func<int, bool> isTraining)
    {
        IDataView training = _rows.Where(isTraining);
        if (_sharedSteps.Count == 0)
        {
            return _pipeline.Fit(training);
        }

        List<ITransformer> fitted = [.. _sharedSteps];
        foreach (var step in _steps.Skip(_sharedSteps.Count))
        {
            fitted.Add(step.Fit(training));
            training = fitted[^1].Transform(training);
        }

        return Chains.AsFittedBy(_pipeline, fitted);
    }
}
