namespace TranslitMl.Evaluation;

/// <summary>How many things were labelled, predicted, and both.</summary>
/// <param name="Labelled">The number in the labels.</param>
/// <param name="Predicted">The number in the predictions.</param>
/// <param name="Correct">The number in both.</param>
public readonly record struct MatchCounts(int Labelled, int Predicted, int Correct)
{
    /// <summary>The share of predictions that are right; 0 if there are none.</summary>
    public double Precision => Predicted == 0 ? 0 : (double)Correct / Predicted;

    /// <summary>The share of labels that were found; NaN if there are none.</summary>
    public double Recall => (double)Correct / Labelled;

    /// <summary>The harmonic mean of precision and recall; NaN if nothing was labelled or predicted.</summary>
    public double F1 => 2.0 * Correct / (Labelled + Predicted);

    internal MatchCounts Add(MatchCounts other) =>
        new(Labelled + other.Labelled, Predicted + other.Predicted, Correct + other.Correct);
}
