namespace TranslitMl.Survey;

/// <summary>A term that a work has more often than the rest of the survey.</summary>
/// <param name="Term">The term.</param>
/// <param name="Original">Its usual original, with a <c>?</c> if that was found by sound; or empty.</param>
/// <param name="Count">Its occurrences in the work.</param>
/// <param name="Elsewhere">Its occurrences in all other works.</param>
/// <param name="Score">The log-likelihood ratio G² (Dunning 1993) of its share of the terms here and elsewhere.</param>
public sealed record DistinctiveTerm(string Term, string Original, long Count, long Elsewhere, double Score);
