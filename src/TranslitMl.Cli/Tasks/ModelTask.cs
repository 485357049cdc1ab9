using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Evaluation;

namespace TranslitMl.Cli.Tasks;

/// <summary>One figure of an evaluation, under the name that it has in the table and in JSON.</summary>
internal readonly record struct Score(string Name, double Value);

/// <summary>A job that <c>train</c>, <c>evaluate</c> and <c>cross-validate</c> can be asked to do.</summary>
internal abstract class ModelTask
{
    public abstract string Name { get; }

    /// <summary>What the task's models do, as a sentence.</summary>
    public abstract string Description { get; }

    /// <summary>A labelled file for the examples in the help.</summary>
    public abstract string ExampleData { get; }

    /// <summary>Further options of <c>train</c> and <c>cross-validate</c>, such as --corpus and --dictionary.</summary>
    public virtual IEnumerable<Option> TrainingOptions => [];

    /// <summary>
    /// Further options of <c>evaluate</c> and <c>cross-validate</c>. One that training has too is added once.
    /// </summary>
    public virtual IEnumerable<Option> EvaluationOptions => [];

    /// <summary>Further options of <c>evaluate</c> alone.</summary>
    public virtual IEnumerable<Option> EvaluateOnlyOptions => [];

    /// <summary>Further options of <c>cross-validate</c> alone.</summary>
    public virtual IEnumerable<Option> CrossValidationOptions => [];

    /// <summary>
    /// What the user should know of a model that has just been trained, such as whose licence it comes under.
    /// </summary>
    public virtual IEnumerable<string> NoticesOfModel(Invocation run) => [];

    /// <summary>Fits a model to the <paramref name="data"/> files and saves it to <paramref name="zip"/>.</summary>
    public abstract void Train(Invocation run, string[] data, Stream zip, ProgressBar progress);

    /// <summary>Scores the --model, or else the shipped one.</summary>
    public abstract IReadOnlyList<Score> Evaluate(Invocation run, string[] data);

    /// <summary>The scores of each fold. The progress bar's total is the number of folds.</summary>
    public abstract IReadOnlyList<IReadOnlyList<Score>> CrossValidate(
        Invocation run, string[] data, int folds, ProgressBar progress);

    protected static Score[] ToScores(IMetrics metrics) =>
        [.. metrics.Scores.Select(score => new Score(score.Key, score.Value))];
}
