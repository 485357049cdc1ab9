using System.Globalization;

namespace TranslitMl.Evaluation;

/// <summary>Writes scores in one line, as in "Precision 0.9500, Recall 0.9000".</summary>
internal static class ScoreText
{
    public static string Of(IMetrics metrics) => string.Join(", ", metrics.Scores.Select(Describe));

    private static string Describe(KeyValuePair<string, double> score) =>
        string.Create(CultureInfo.InvariantCulture, $"{score.Key} {score.Value:F4}");
}
