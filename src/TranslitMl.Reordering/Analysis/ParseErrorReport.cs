using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Microsoft.Data.Analysis;

namespace TranslitMl.Reordering;

/// <summary>All the tables of an analysis, as text or JSON.</summary>
/// <param name="analysis">The analysis.</param>
/// <param name="scores">Its scores against any benchmarks. Those against Gold-DPC are always added.</param>
public sealed class ParseErrorReport(ParseErrorAnalysis analysis, params IReadOnlyList<OrderScores> scores)
{
    // As many as fit a line with ease. The paper draws three, and calls the rest negligible.
    private const int TagsInText = 6;

    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>Aligned tables under headings. Those by band show only the commonest tags.</summary>
    public string ToText() =>
        string.Join("\n\n", Tables(TagsInText).Select(table => $"{table.Heading}\n{table.Frame.ToText()}"));

    /// <summary>An object with an array of rows for each table, and for <c>sentences</c>. NaN is null.</summary>
    public string ToJson()
    {
        var tables = Tables(mostTags: int.MaxValue).ToDictionary(table => table.Key, table => Rows(table.Frame));
        tables["sentences"] = Rows(analysis.ErrorsBySentence());
        return JsonSerializer.Serialize(tables, Json);
    }

    private static IEnumerable<Dictionary<string, object?>> Rows(DataFrame frame) => frame.Rows.Select(row =>
        row.GetValues().ToDictionary(cell => cell.Key, cell => cell.Value is double.NaN ? null : cell.Value));

    private IEnumerable<(string Key, string Heading, DataFrame Frame)> Tables(int mostTags)
    {
        yield return ("summary", "The parser's trees", analysis.Summary());
        yield return ("tau", "Mean Kendall's tau", OrderScores.Means([.. scores, analysis.Score()]));
        foreach (var score in scores)
        {
            var key = $"tau_to_{score.Benchmark.ToLowerInvariant()}";
            yield return (key, $"Sentences by tau to {score.Benchmark}", score.ToDataFrame());
        }

        yield return ("tags", "Errors by gold tag", analysis.ErrorsByTag());
        yield return ("patterns", "Error patterns", analysis.ErrorsByPattern());
        yield return ByBand("dependent_errors", "Dependent-errors", analysis.DependentErrors, mostTags);
        yield return ByBand("head_errors", "Head-errors", analysis.HeadErrors, mostTags);
        yield return ByBand("pattern_types", "Types of pattern", analysis.PatternTypes);
        yield return ByBand("patterns", "Patterns", analysis.Patterns);
    }

    private static (string, string, DataFrame) ByBand(
        string key, string heading, BandTable table, int mostColumns = int.MaxValue)
    {
        var frame = table.ToDataFrame(table.Columns.Take(mostColumns));
        return ($"{key}_by_band", $"{heading}, by tau of Auto-DPC to Gold-DPC", frame);
    }
}
