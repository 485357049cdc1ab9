namespace TranslitMl.Lexicons;

/// <summary>
/// What a set of texts says about one string. The weights are fractional where the spans are a model's guesses.
/// </summary>
internal struct SpanCounts
{
    /// <summary>How often the texts have it, as a span or not.</summary>
    public int Occurrences;

    /// <summary>How often it is a whole span.</summary>
    public float Whole;

    /// <summary>For one or two characters, how often they stand within one span.</summary>
    public float Within;

    /// <summary>Whether a glossary has it as a term.</summary>
    public bool IsInGlossary;
}
