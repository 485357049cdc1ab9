namespace TranslitMl.Origins;

/// <summary>
/// What a model of Indic originals can learn from beside pairs of terms and originals. Each is optional.
/// </summary>
public sealed record IndicSources
{
    /// <summary>
    /// How often each inflected form, in IAST, occurs in Sanskrit texts. The model keeps the stems that it computes
    /// from them, and searches those. With no counts in either language it searches the originals of its pairs.
    /// </summary>
    public IEnumerable<KeyValuePair<string, long>> SanskritCounts { get; init; } = [];

    /// <summary>The same for Pali.</summary>
    public IEnumerable<KeyValuePair<string, long>> PaliCounts { get; init; } = [];

    /// <summary>Phrases of mantras, each as its syllables in order. A syllable may have several characters.</summary>
    public IEnumerable<IReadOnlyList<Syllable>> Mantras { get; init; } = [];

    /// <summary>
    /// The headwords of dictionaries, one list after another. The model keeps none of them: it learns only how far to
    /// trust a headword, for when a resolver is given such lists.
    /// </summary>
    public IEnumerable<string> Headwords { get; init; } = [];

    /// <summary>Another model's stems, in place of the counts.</summary>
    internal Words.StemLexicon? Stems { get; init; }
}
