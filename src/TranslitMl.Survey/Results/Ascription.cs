namespace TranslitMl.Survey;

/// <summary>A work's ascription, beside the translator whom it is most like when it is left out.</summary>
/// <param name="Work">The work.</param>
/// <param name="Ascribed">The first name of its byline.</param>
/// <param name="Closest">The translator with the best score.</param>
/// <param name="Lead">That score less the next best.</param>
public sealed record Ascription(Work Work, string Ascribed, string Closest, double Lead)
{
    /// <summary>Whether the two are one.</summary>
    public bool Agrees => Ascribed == Closest;
}
