namespace TranslitMl.Reordering;

/// <summary>A range of Kendall's tau, 0.1 wide, that holds its upper edge. The lowest holds −1 too.</summary>
/// <param name="Tenths">The upper edge.</param>
internal readonly record struct TauBand(int Tenths)
{
    private const int Lowest = -9;
    private const int Highest = 10;

    // A double only nearly holds 0.7, and must not tip into the next band.
    private const int TrustedDigits = 12;

    public double Middle => (Tenths - 0.5) / 10;

    public string Name => FormattableString.Invariant($"{OpeningBracket}{LowerEdge:F1}, {UpperEdge:F1}]");

    private char OpeningBracket => Tenths == Lowest ? '[' : '(';

    private double LowerEdge => (Tenths - 1) / 10.0;

    private double UpperEdge => Tenths / 10.0;

    public static TauBand Of(double tau) =>
        new(Math.Max(Lowest, (int)Math.Ceiling(Math.Round(tau * 10, TrustedDigits))));

    /// <summary>Every band from the one that holds <paramref name="tau"/> to the highest.</summary>
    public static IEnumerable<TauBand> From(double tau) =>
        Enumerable.Sequence(Of(tau).Tenths, Highest, step: 1).Select(tenths => new TauBand(tenths));
}
