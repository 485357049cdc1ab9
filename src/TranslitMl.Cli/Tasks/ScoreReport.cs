using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using TranslitMl.Evaluation;

namespace TranslitMl.Cli.Tasks;

/// <summary>Scores as an aligned table or as JSON.</summary>
internal static class ScoreReport
{
    private const int DecimalsInJson = 6;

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

    private static JsonObject ToObject(IEnumerable<Score> scores)
    {
        var json = new JsonObject();
        foreach (var (name, value) in scores)
        {
            // JSON has no NaN.
            json.Add(name, double.IsFinite(value) ? Math.Round(value, DecimalsInJson) : null);
        }

        return json;
    }

    /// <summary>One statistic of each score, over the folds where that score is defined.</summary>
    private static IEnumerable<Score> Summarise(
        IReadOnlyList<IReadOnlyList<Score>> folds, Func<IEnumerable<double>, double> statistic)
    {
        foreach (var (column, score) in folds[0].Index())
        {
            var values = folds.Select(fold => fold[column].Value).Where(double.IsFinite);
            yield return new Score(score.Name, statistic(values));
        }
    }

    private static string Format(double value)
    {
        if (!double.IsFinite(value))
        {
            return "-";
        }

        // A share of exactly 1 keeps its decimals, so that its column stays even.
        var isCount = value > 1 && double.IsInteger(value);
        return value.ToString(isCount ? "0" : "0.0000", CultureInfo.InvariantCulture);
    }

    /// <summary>The first column, of names, is set to the left, and the numbers to the right.</summary>
    private static string Align(string[][] rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        var lines = rows.Select(row => string.Join("  ", row.Select(Pad)) + "\n");
        return string.Concat(lines);

        string Pad(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
    }
}
