using TranslitMl.Optimization;

namespace TranslitMl.Crf.Training;

/// <summary>A loss with the training errors that were counted on the way to it.</summary>
internal readonly record struct Tally(double Loss, long WrongTokens, long WrongSequences)
{
    public static Tally Sum(ReadOnlySpan<Tally> parts)
    {
        Tally total = default;
        foreach (var part in parts)
        {
            total = total.Add(part);
        }

        return total;
    }

    public Tally Add(Tally other) =>
        new(Loss + other.Loss, WrongTokens + other.WrongTokens, WrongSequences + other.WrongSequences);

    public Tally Add(int weight, double loss, int wrongTokens) =>
        Add(new Tally(weight * loss, (long)weight * wrongTokens, wrongTokens > 0 ? weight : 0));
}

/// <summary>
/// Σ -log p(y|x) over a training set. Work is cut by the data alone and summed in a fixed order,
/// so the result is the same on any number of threads.
/// </summary>
internal abstract class Likelihood : IObjective
{
    /// <summary>The tally of the latest evaluation.</summary>
    public Tally Latest { get; protected set; }

    public static Likelihood Of(TrainingProblem problem, Workers workers)
    {
        var fitsOneRegister =
            problem.Structure.FitsOneRegister && !problem.TemplatesShareRows && !problem.Labels.ArePartial;
        return fitsOneRegister ? new FourLabelLikelihood(problem, workers) : new GeneralLikelihood(problem, workers);
    }

    public abstract double Evaluate(float[] point, float[] gradient);

    public abstract void EstimateCurvature(float[] point, float[] curvature);
}
