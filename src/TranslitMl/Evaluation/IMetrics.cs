namespace TranslitMl.Evaluation;

/// <summary>Scores that can be tabulated and averaged over folds.</summary>
public interface IMetrics
{
    /// <summary>Each score with its name, in a fixed order. A score with nothing to measure is NaN.</summary>
    IReadOnlyList<KeyValuePair<string, double>> Scores { get; }
}
