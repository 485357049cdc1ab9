using TranslitMl.Cli.Frame;
using TranslitMl.Crf;
using TranslitMl.Crf.Training;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Crf;

/// <summary>
/// What <c>crf_learn</c> prints. The model is the result, so training goes on if the log cannot be written.
/// </summary>
internal sealed class TrainingLog(Invocation run, TrainingSet set, CrfTrainingOptions options) : IProgress<CrfProgress>
{
    private bool _isClosed;

    public void Report(CrfProgress value)
    {
        if (value.Iteration == 0)
        {
            WriteSettings(value.TotalWeights);
        }

        var errors = FormattableString.Invariant($"terr={value.TokenErrorRate:F5} serr={value.SequenceErrorRate:F5}");
        var objective = FormattableString.Invariant($"obj={value.Objective:F5} diff={value.RelativeChange:F5}");
        Write($"iter={value.Iteration} {errors} act={value.ActiveWeights} {objective}");
    }

    private void WriteSettings(long weights) => Write($"""
        Number of sentences: {set.SequenceCount}
        Number of tokens:    {set.TokenCount}
        Number of labels:    {set.LabelVocabulary.Tokens.Count}
        Number of features:  {weights}
        Number of thread(s): {options.NumberOfThreads}
        Freq:                {options.MinimumFeatureCount}
        eta:                 {options.OptimizationTolerance:F5}
        C:                   {1 / (options.L1Regularization + options.L2Regularization):F5}
        """);

    private void Write(FormattableString lines)
    {
        if (_isClosed)
        {
            return;
        }

        try
        {
            run.WriteBytes(output => output.Write(Encodings.Utf8.GetBytes(FormattableString.Invariant(lines) + "\n")));
        }
        catch (IOException fault)
        {
            _isClosed = true;
            if (!Terminal.IsClosedPipe(fault))
            {
                run.Warn($"the log cannot be written ({fault.Message}); training goes on");
            }
        }
    }
}
