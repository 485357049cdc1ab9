using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using TranslitMl.Evaluation;

namespace TranslitMl.Cli.Tasks;

/// <summary>Scores as an aligned table or as JSON.</summary>
internal static class ScoreReport
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static string Table(IReadOnlyList<Score> scores) =>
        Align([["metric", "value"], .. scores.Select(score => new[] { score.Name, Format(score.Value) })]);

    public static string Table(IReadOnlyList<IReadOnlyList<Score>> folds)
    {
        static string[] Row(string name, IEnumerable<Score> scores) =>
            [name, .. scores.Select(score => Format(score.Value))];

        return Align(
        [
            ["fold", .. folds[0].Select(score => score.Name)],
            .. folds.Select((scores, index) => Row($"{index + 1}", scores)),
            Row("mean", Summarise(folds, FoldStatistics.Mean)),
            Row("deviation", Summarise(folds, FoldStatistics.Deviation)),
        ]);
    }

    public static string Json(IReadOnlyList<Score> scores) => ToObject(scores).ToJsonString(Indented) + "\n";

    public static string Json(IReadOnlyList<IReadOnlyList<Score>> folds) => new JsonObject
    {
        ["folds"] = new JsonArray([.. folds.Select(ToObject)]),
        ["mean"] = ToObject(Summarise(folds, FoldStatistics.Mean)),
        ["deviation"] = ToObject(Summarise(folds, FoldStatistics.Deviation)),
    }.ToJsonString(Indented) + "\n";

    private static JsonObject ToObject(IEnumerable<Score> scores) =>
        new(
            scores.Select(score =>
                KeyValuePair.Create(
                    score.Name, double.IsFinite(score.Value) ? (JsonNode?)Math.Round(score.Value, 6) : null)));

    private static IEnumerable<Score> Summarise(
        IReadOnlyList<IReadOnlyList<Score>> folds, Func<IEnumerable<double>, double> statistic) =>
        folds[0].Select((score, column) =>
            score with { Value = statistic(folds.Select(fold => fold[column].Value).Where(double.IsFinite)) });

    private static string Format(double value) =>
        double.IsFinite(value)
            ? value.ToString(value > 1 && double.IsInteger(value) ? "0" : "0.0000", CultureInfo.InvariantCulture)
            : "-";

    private static string Align(string[][] rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        return string.Concat(rows.Select(row =>
            string.Join(
                "  ",
                row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))
                    + "\n"));
    }
}
