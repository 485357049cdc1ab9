namespace TranslitMl.Evaluation;

/// <summary>How two systems' scores are compared.</summary>
public sealed record ComparisonOptions
{
    /// <summary>Default 0.95: the share of resampled differences that the interval holds.</summary>
    public double ConfidenceLevel { get; init; } = 0.95;

    /// <summary>Default 2,000. The smallest possible p-value is about its inverse.</summary>
    public int NumberOfResamples { get; init; } = 2000;

    /// <summary>The same seed gives the same figures.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// Rows that share this column's value are resampled together, as those of one work should be.
    /// By default a cross-validation's own groups, and otherwise single rows.
    /// </summary>
    public string? GroupColumnName { get; init; }

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(NumberOfResamples, 1);
        if (ConfidenceLevel is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(ConfidenceLevel), ConfidenceLevel, "A confidence level is between 0 and 1.");
        }
    }
}
