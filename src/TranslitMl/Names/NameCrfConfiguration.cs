using TranslitMl.Alignment;

namespace TranslitMl.Names;

/// <summary>How an alignment becomes a tag for each symbol of a name. The examples are for <c>ra:拉 n:恩</c>.</summary>
public enum AlignmentTags
{
    /// <summary>B and I, each with the target: <c>B拉 I拉 B恩</c>.</summary>
    BeginInside,

    /// <summary>B, I and E, with the target on B alone: <c>B拉 E B恩</c>.</summary>
    TargetOnBegin,

    /// <summary>B, I and E, each with the target: <c>B拉 E拉 B恩</c>.</summary>
    BeginInsideEnd,
}

/// <summary>How names are aligned and tagged. The defaults are those of Jiang, Kuo and Hsu (2011).</summary>
public sealed record AlignmentOptions
{
    /// <summary>The aligner's maxX: the most symbols of the name in one link. Default 8; at most 16.</summary>
    public int MaximumSourceLength { get; init; } = 8;

    /// <summary>The aligner's maxY: the most symbols of the reference in one link. Default 1; at most 16.</summary>
    public int MaximumTargetLength { get; init; } = 1;

    /// <summary>Default <see cref="AlignmentTags.BeginInside"/>.</summary>
    public AlignmentTags Tags { get; init; }

    internal LinkLimits ToLimits()
    {
        var limits = new LinkLimits(MaximumSourceLength, MaximumTargetLength);
        if (!limits.IsValid)
        {
            throw new ArgumentException($"A link's lengths must be from 1 to {LinkLimits.Largest}.");
        }

        return limits;
    }
}

/// <summary>One configuration of the CRF for names. "The paper" is Jiang, Kuo and Hsu (2011).</summary>
public sealed record NameCrfConfiguration
{
    /// <summary>
    /// The paper's method turned round: each character is tagged with the letters that it stands for.
    /// </summary>
    public static NameCrfConfiguration ChineseToEnglish { get; } = new()
    {
        Alignment = new() { MaximumSourceLength = 1, MaximumTargetLength = 8 },
    };

    /// <summary>The links and the tags.</summary>
    public AlignmentOptions Alignment { get; init; } = new();

    /// <summary>Single symbols and pairs of neighbours are features up to this far from a symbol. Default 2.</summary>
    public int Window { get; init; } = 2;

    /// <summary>
    /// Adds the accessor variety of the strings of 1 to 5 symbols that cover each symbol. Default false.
    /// </summary>
    public bool UseAccessorVariety { get; init; }

    /// <summary>
    /// Names in which accessor variety is counted as well as in the training names; they are read at <c>Fit</c>.
    /// The paper counts it in the dev and test names too. Default none.
    /// </summary>
    public IEnumerable<string>? UnlabelledNames { get; init; }

    /// <summary>The CRF's L2 penalty. Default 0.3.</summary>
    public float L2Regularization { get; init; } = 0.3f;

    /// <summary>The most iterations of L-BFGS. Default 100.</summary>
    public int MaximumNumberOfIterations { get; init; } = 100;

    /// <summary>
    /// One of the six runs of the paper's Table III. An even one adds accessor variety to the one before.
    /// </summary>
    public static NameCrfConfiguration PaperRun(int number) => number switch
    {
        1 => new() { Alignment = new() { Tags = AlignmentTags.BeginInside } },
        3 => new() { Alignment = new() { Tags = AlignmentTags.TargetOnBegin } },
        5 => new() { Alignment = new() { Tags = AlignmentTags.BeginInsideEnd }, Window = 1 },
        2 or 4 or 6 => PaperRun(number - 1) with { UseAccessorVariety = true },
        _ => throw new ArgumentOutOfRangeException(nameof(number), "The paper's runs are 1 to 6."),
    };
}
