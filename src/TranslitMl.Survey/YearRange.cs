namespace TranslitMl.Survey;

/// <summary>The years within which a work was made.</summary>
/// <param name="From">The earliest year.</param>
/// <param name="To">The latest year, or null if the catalogue gives none.</param>
public sealed record YearRange(int From, int? To)
{
    /// <summary>The year by which the work existed, as far as is known. Attestations are ordered by it.</summary>
    public int Latest => To ?? From;

    /// <summary>Such as <c>402-412</c>, <c>406</c>, or <c>980-</c> for a range with no known end.</summary>
    public override string ToString() =>
        To == From ? FormattableString.Invariant($"{From}") : FormattableString.Invariant($"{From}-{To}");

    /// <summary>The years between two ranges, or zero if they meet.</summary>
    internal int GapTo(YearRange other) => Math.Max(0, Math.Max(From - other.Latest, other.From - Latest));
}
