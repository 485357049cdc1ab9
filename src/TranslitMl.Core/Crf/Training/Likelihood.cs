using TranslitMl.Crf.Training.Bundled;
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
}

/// <summary>
/// Σ -log p(y|x) over a training set. Work is cut by the data alone and summed in a fixed order,
/// so the result is the same on any number of threads.
/// </summary>
internal abstract class Likelihood : IObjective
{
    /// <summary>The tally of the latest evaluation.</summary>
    public Tally Latest { get; private set; }

    public static Likelihood Of(TrainingProblem problem, Workers workers) => BundledLikelihood.Suits(problem)
        ? new BundledLikelihood(problem, workers)
        : new GeneralLikelihood(problem, workers);

    public double Evaluate(float[] point, float[] gradient)
    {
        Latest = Sum(point, gradient, curvature: false);
        return Latest.Loss;
    }

    public void EstimateCurvature(float[] point, float[] curvature) => Sum(point, curvature, curvature: true);

    public virtual DenseBlock? Precondition(float[] point, float l2, float[] diagonal) => null;

    /// <summary>Writes each weight's expected minus observed count, or for curvature its variance.</summary>
    protected abstract Tally Sum(float[] weights, float[] totals, bool curvature);
}
