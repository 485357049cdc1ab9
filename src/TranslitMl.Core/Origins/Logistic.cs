namespace TranslitMl.Origins;

internal static class Logistic
{
    /// <summary>The probability that has these log odds.</summary>
    public static float Of(float logOdds) => 1 / (1 + MathF.Exp(-logOdds));
}
