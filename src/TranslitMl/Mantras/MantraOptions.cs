using TranslitMl.Formats;

namespace TranslitMl.Mantras;

/// <summary>
/// What a model of mantras may learn from beside the training rows' own runs. None of it is required.
/// </summary>
public sealed record MantraOptions
{
    /// <summary>
    /// Passages in which every mantra is marked, as by an edition's own markup. Their terms need not be. Give passages
    /// without any as well, or lists of names will pass for mantras.
    /// </summary>
    public IReadOnlyList<LabelledText> Passages { get; init; } = [];

    /// <summary>
    /// Phrases of mantras with each word labelled. Without them, the model cannot cut a mantra into words.
    /// </summary>
    public IReadOnlyList<LabelledText> Words { get; init; } = [];
}
