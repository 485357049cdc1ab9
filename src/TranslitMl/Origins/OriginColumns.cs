namespace TranslitMl.Origins;

/// <summary>The columns that an <see cref="OriginTransformer"/> adds.</summary>
public static class OriginColumns
{
    /// <summary>Text: the original in IAST; empty where it is unknown.</summary>
    public const string Original = "Original";

    /// <summary>
    /// Text: <c>user</c>, <c>edition</c>, <c>glossary</c>, <c>lexicon</c> or <c>guess</c>; empty with the original.
    /// </summary>
    public const string Basis = "Basis";

    /// <summary>Single: the probability that the original is right; 0 where it is unknown.</summary>
    public const string OriginalConfidence = "OriginalConfidence";
}
