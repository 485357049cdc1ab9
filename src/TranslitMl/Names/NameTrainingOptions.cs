namespace TranslitMl.Names;

/// <summary>What every name trainer accepts.</summary>
public sealed record NameTrainingOptions
{
    /// <summary>Default: every core. The model is the same for any number.</summary>
    public int? NumberOfThreads
    {
        get;
        init => field = value is null or >= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(NumberOfThreads), "NumberOfThreads must be 1 or more.");
    }

    /// <summary>
    /// Told the name and the reference of each pair that cannot be read or aligned. <c>MLContext.Log</c> gets a warning
    /// too.
    /// </summary>
    public Action<string, string>? PairSkipped { get; init; }

    /// <summary>Stops training with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}
