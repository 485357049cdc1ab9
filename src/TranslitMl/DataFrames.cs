using System.Globalization;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Evaluation;

namespace TranslitMl;

/// <summary>Results as <see cref="DataFrame"/>s, and frames as text, with no row left out.</summary>
public static class DataFrames
{
    /// <summary>Every row of <paramref name="data"/>. The frame library's own <c>ToDataFrame()</c> stops at 100 rows.</summary>
    /// <param name="data">The rows.</param>
    /// <param name="columnNames">The columns to keep; all of them if none is named.</param>
    public static DataFrame ToWholeDataFrame(this IDataView data, params string[] columnNames)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (columnNames.FirstOrDefault(name => data.Schema.GetColumnOrNull(name) is null) is { } missing)
        {
            throw new ArgumentException($"The data has no column '{missing}'.", nameof(columnNames));
        }

        return data.ToDataFrame(maxRows: -1, columnNames);
    }

    /// <summary>A comparison: a row per named result, and a column per score.</summary>
    /// <param name="results">Results of one task.</param>
    /// <param name="nameColumnName">The heading of the names.</param>
    public static DataFrame ToDataFrame<TMetrics>(this IEnumerable<(string Name, TMetrics Metrics)> results, string nameColumnName = "System")
        where TMetrics : IMetrics
    {
        var rows = results.ToList();
        var scores = rows.Take(1).SelectMany(first => first.Metrics.Scores)
            .Select((named, index) => new DoubleDataFrameColumn(named.Key, rows.Select(row => row.Metrics.Scores[index].Value)));
        return new DataFrame([new StringDataFrameColumn(nameColumnName, rows.Select(row => row.Name)), .. scores]);
    }

    /// <summary>Every row as aligned text, with fractions to four places.</summary>
    public static string ToText(this DataFrame frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        var columns = frame.Columns.Select(column =>
        {
            string[] cells = [column.Name, .. column.Cast<object?>().Select(Format)];
            var width = cells.Max(cell => cell.Length);
            return cells.Select(cell => column.IsNumericColumn() ? cell.PadLeft(width) : cell.PadRight(width)).ToArray();
        }).ToList();
        var lines = Enumerable.Range(0, (int)frame.Rows.Count + 1).Select(row => string.Join("  ", columns.Select(cells => cells[row])).TrimEnd());
        return string.Join('\n', lines);
    }

    private static string Format(object? value) => value switch
    {
        double.NaN or float.NaN => "-",
        double or float => string.Create(CultureInfo.InvariantCulture, $"{value:F4}"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };
}
