namespace TranslitMl.Crf;

/// <summary>One learned weight.</summary>
/// <param name="Template">The template, as a CRF++ line; for a real value, its column and offset.</param>
/// <param name="Tokens">
/// The tokens that fill the template's cells. <c>_B-1</c> is one place before the sequence, <c>_B+1</c> one after.
/// </param>
/// <param name="PreviousLabel">For a transition, the label before; otherwise null.</param>
/// <param name="Label">The label that the weight speaks for, or against.</param>
/// <param name="Value">The weight.</param>
public sealed record FeatureWeight(
    string Template, IReadOnlyList<string> Tokens, string? PreviousLabel, string Label, float Value)
{
    /// <summary>
    /// The feature as a person would read it, such as <c>Chars[-2]=名</c>. One value of an embedding is
    /// <c>Vectors[0]#3</c>. Where no column is read, it is <c>bias</c> or <c>transition</c>.
    /// </summary>
    public string Feature { get; init; } = Template;

    /// <summary>The columns that the feature reads.</summary>
    public IReadOnlyList<string> ColumnNames { get; init; } = [];
}
