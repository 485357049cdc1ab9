using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// The transitions into one position of a batch, as operations on rows of labels. A factor is e^(score - Shift).
/// Each thread has its own instance.
/// </summary>
internal abstract class Transitions
{
    public float Shift { get; protected set; }

    public static Transitions Create(CrfStructure structure, LocatedBatch batch) =>
        structure.Layout.IsSparse ? new SparseTransitions(structure) : new DenseTransitions(structure, batch);

    public abstract void UseWeights(float[] weights);

    /// <summary>
    /// Turns to the step into <paramref name="position"/>, between these tokens of the candidate column.
    /// </summary>
    public abstract void MoveTo(int position, int previousToken, int token);

    /// <summary>Minus infinity for a forbidden pair.</summary>
    public abstract float Score(int from, int to);

    /// <summary><c>next[j] = Σ previous[i] factor[i, j]</c>.</summary>
    public abstract void Forward(ReadOnlySpan<float> previous, Span<float> next);

    /// <summary>
    /// <c>beta[i] = Σ factor[i, j] onward[j]</c>. Unless <paramref name="gradient"/> is empty, the weights of each pair
    /// gain <c>weight alpha[i] factor[i, j] onward[j]</c>.
    /// </summary>
    public abstract void Backward(
        ReadOnlySpan<float> alpha, ReadOnlySpan<float> onward, Span<float> beta, float weight, Span<float> gradient);

    /// <summary><c>next[j] = max previous[i] + score[i, j]</c>, with the lowest such i.</summary>
    public abstract void Maximize(ReadOnlySpan<float> previous, Span<float> next, Span<int> predecessors);

    /// <summary>Adds <paramref name="amount"/> to the gradient of every weight of one pair.</summary>
    public abstract void Count(int from, int to, float amount, Span<float> gradient);
}
