using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Text;

namespace TranslitMl;

/// <summary>Results as <see cref="DataFrame"/>s, and frames as text, with no row left out.</summary>
/// <example>
/// <code>
/// var frame = model.Transform(data).ToSpanDataFrame();
/// Console.WriteLine(frame.ToText());
/// frame.SaveAsCsv("spans.csv");
/// </code>
/// </example>
public static class DataFrames
{
    /// <summary>
    /// Every row of <paramref name="data"/>, in a frame that can be saved as CSV. The frame library's own
    /// <c>ToDataFrame()</c> stops at 100 rows.
    /// </summary>
    /// <param name="data">The rows.</param>
    /// <param name="columnNames">The columns to keep; all of them if none is named.</param>
    public static DataFrame ToWholeDataFrame(this IDataView data, params string[] columnNames)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (columnNames.FirstOrDefault(name => data.Schema.GetColumnOrNull(name) is null) is { } missing)
        {
            throw new ArgumentException($"The data has no column '{missing}'.", nameof(columnNames));
        }

        var frame = data.ToDataFrame(maxRows: -1, columnNames);
        foreach (var column in frame.Columns.Where(column => IsVector(column.DataType)))
        {
            typeof(DataFrames).GetMethod(nameof(Densify), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(column.DataType.GenericTypeArguments)
                .Invoke(null, [column]);
        }

        return frame;
    }

    /// <summary>A comparison: a row per named result, and a column per score.</summary>
    /// <param name="results">Results of one task.</param>
    /// <param name="nameColumnName">The heading of the names.</param>
    public static DataFrame ToDataFrame<TMetrics>(
        this IEnumerable<(string Name, TMetrics Metrics)> results, string nameColumnName = "System")
        where TMetrics : IMetrics
    {
        var rows = results.ToList();
        var frame = new DataFrame(new StringDataFrameColumn(nameColumnName, rows.Select(row => row.Name)));
        var firstScores = rows.Count == 0 ? [] : rows[0].Metrics.Scores;
        foreach (var (index, score) in firstScores.Index())
        {
            var values = rows.Select(row => row.Metrics.Scores[index].Value);
            frame.Columns.Add(new DoubleDataFrameColumn(score.Key, values));
        }

        return frame;
    }

    /// <summary>
    /// Saves a frame in UTF-8, with a mark that tells spreadsheets so. A failure leaves any earlier file whole.
    /// The frame library's own <c>SaveCsv</c> writes ASCII unless told otherwise, and so turns Chinese into question
    /// marks. Text that a spreadsheet would run as a formula gets an apostrophe before it.
    /// </summary>
    /// <param name="frame">The frame.</param>
    /// <param name="path">Where to save it.</param>
    public static void SaveAsCsv(this DataFrame frame, string path)
    {
        ArgumentNullException.ThrowIfNull(frame);
        SafeFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
            using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
            IEnumerable<object?> header = frame.Columns.Select(column => column.Name);
            foreach (var row in frame.Rows.Prepend(header))
            {
                foreach (var value in row)
                {
                    csv.WriteField(CsvCell(value));
                }

                csv.NextRecord();
            }
        });
    }

    /// <summary>Every row as aligned text, with fractions to four places.</summary>
    public static string ToText(this DataFrame frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        var columns = frame.Columns.Select(PadCells).ToList();
        var lines = Enumerable.Range(0, (int)frame.Rows.Count + 1)
            .Select(row => string.Join("  ", columns.Select(cells => cells[row])).TrimEnd());
        return string.Join('\n', lines);
    }

    /// <summary>The heading and the cells, all equally wide: numbers to the right, and the rest to the left.</summary>
    private static string[] PadCells(DataFrameColumn column)
    {
        string[] cells = [column.Name, .. column.Cast<object?>().Select(Format)];
        var width = cells.Max(DisplayWidth);
        return Array.ConvertAll(cells, cell =>
        {
            var padding = new string(' ', width - DisplayWidth(cell));
            return column.IsNumericColumn() ? padding + cell : cell + padding;
        });
    }

    private static bool IsVector(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(VBuffer<>);

    /// <summary>The frame library writes a vector's backing array, which may be missing, too long or sparse.</summary>
    private static void Densify<T>(DataFrameColumn column)
    {
        for (var row = 0L; row < column.Length; row++)
        {
            T[] values = [.. ((VBuffer<T>)column[row]).DenseValues()];
            column[row] = new VBuffer<T>(values.Length, values);
        }
    }

    /// <summary>The items of a <see cref="VBuffer{T}"/> of any type.</summary>
    private static IEnumerable<object> ItemsOf(object vector)
    {
        var denseValues = vector.GetType().GetMethod(nameof(VBuffer<>.DenseValues))!;
        var items = (IEnumerable)denseValues.Invoke(vector, parameters: null)!;
        return items.Cast<object>();
    }

    private static string CsvCell(object? value)
    {
        static string Exact(object? item) => string.Create(CultureInfo.InvariantCulture, $"{item}");

        var isVector = value is not null && IsVector(value.GetType());
        var cell = isVector ? string.Join(' ', ItemsOf(value!).Select(Exact)) : Exact(value);

        // A negative number is no formula, and must stay a number.
        var isText = isVector || value is string;
        return isText && Spreadsheets.WouldRunAsFormula(cell) ? $"'{cell}" : cell;
    }

    private static int DisplayWidth(string cell) => Characters.ToScalars(cell).Sum(scalar => IsWide(scalar) ? 2 : 1);

    /// <summary>Han characters, their punctuation, kana and full-width forms are as wide as two letters.</summary>
    private static bool IsWide(int scalar) =>
        Characters.IsHan(scalar) || scalar is (>= '\u3000' and <= '\u30FF') or (>= '！' and <= '～');

    private static string Format(object? value) => value switch
    {
        double.NaN or float.NaN => "-",
        double or float => string.Create(CultureInfo.InvariantCulture, $"{value:F4}"),
        not null when IsVector(value.GetType()) => string.Join(' ', ItemsOf(value).Select(Format)),
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };
}
