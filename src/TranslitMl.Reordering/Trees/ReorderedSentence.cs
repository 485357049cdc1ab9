namespace TranslitMl.Reordering;

/// <summary>A row that has been through <see cref="ReorderingCatalog.ReorderForJapanese"/>.</summary>
public sealed class ReorderedSentence : Sentence
{
    /// <inheritdoc cref="TreeColumns.Order"/>
    public int[] Order { get; set; } = [];

    /// <inheritdoc cref="TreeColumns.ReorderedWords"/>
    public string[] ReorderedWords { get; set; } = [];

    /// <inheritdoc cref="TreeColumns.Rules"/>
    public string[] Rules { get; set; } = [];
}
