namespace TranslitMl.Reordering;

/// <summary>Why a word moved: the values of <see cref="TreeColumns.Rules"/>.</summary>
internal static class Rule
{
    public const string None = "";

    /// <summary>Its block went behind the phrase of its right-most object.</summary>
    public const string Object = "object";

    /// <summary>Its block is the root's and has no object, so it went to the end of the sentence.</summary>
    public const string Root = "root";

    /// <summary>It is a particle, and went behind its verb's block.</summary>
    public const string Particle = "particle";
}
