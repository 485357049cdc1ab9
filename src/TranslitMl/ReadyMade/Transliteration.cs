namespace TranslitMl;

/// <summary>A foreign word found in a text.</summary>
/// <param name="Term">The word as the text writes it.</param>
/// <param name="Range">Where it stands, in UTF-16 units.</param>
/// <param name="Confidence">
/// The model's probability that exactly this span is a transliteration. For a mantra, the mean probability that each
/// of its syllables is in one.
/// </param>
public readonly record struct Transliteration(string Term, Range Range, float Confidence)
{
    /// <summary>Always a term, unless <see cref="ExtractionOptions.Mantras"/> asks for more.</summary>
    public TransliterationKind Kind { get; init; }
}
