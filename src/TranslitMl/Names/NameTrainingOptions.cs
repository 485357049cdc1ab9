namespace TranslitMl.Names;

/// <summary>What every name trainer accepts.</summary>
public sealed record NameTrainingOptions
{
    /// <summary>Default: every core. The model is the same for any number.</summary>
    public int? NumberOfThreads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value ?? 1, 1, nameof(NumberOfThreads));
            field = value;
        }
    }

    /// <summary>
    /// Told the name and the reference of each pair that cannot be read or aligned. <c>MLContext.Log</c> gets a warning
    /// too.
    /// </summary>
    public Action<string, string>? PairSkipped { get; init; }

    /// <summary>Stops training with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}
