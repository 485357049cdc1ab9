using Microsoft.Data.Analysis;

namespace TranslitMl.Survey;

/// <summary>The rows of a survey's queries as data frames, with the columns that the tool prints.</summary>
public static class SurveyFrames
{
    /// <summary>Rows that were divided get a last column, <c>group</c>.</summary>
    public static DataFrame ToDataFrame(this IEnumerable<Spelling> rows)
    {
        var listed = rows.ToList();
        return ToFrame(ResultTable.Of(listed, listed.Exists(row => row.Group.Length > 0) ? "group" : null));
    }

    /// <inheritdoc cref="ToDataFrame(IEnumerable{Spelling})"/>
    public static DataFrame ToDataFrame(this IEnumerable<Sound> rows)
    {
        var listed = rows.ToList();
        return ToFrame(ResultTable.Of(listed, listed.Exists(row => row.Group.Length > 0) ? "group" : null));
    }

    /// <summary>The columns are <c>term original count elsewhere score</c>.</summary>
    public static DataFrame ToDataFrame(this IEnumerable<DistinctiveTerm> rows) =>
        ToFrame(ResultTable.Of(rows.ToList()));

    /// <summary>The columns are <c>rank translator score evidence</c>.</summary>
    public static DataFrame ToDataFrame(this IEnumerable<TranslatorScore> rows) =>
        ToFrame(ResultTable.Of(rows.ToList()));

    /// <summary>The columns are <c>work title ascribed closest lead</c>.</summary>
    public static DataFrame ToDataFrame(this IEnumerable<Ascription> rows) => ToFrame(ResultTable.Of(rows.ToList()));

    /// <summary>The columns are <c>work date translator line role left term right</c>.</summary>
    public static DataFrame ToDataFrame(this IEnumerable<ConcordanceLine> rows) =>
        ToFrame(ResultTable.Of(rows.ToList()));

    /// <summary>The columns are <c>work title translator dynasty date</c>.</summary>
    public static DataFrame ToDataFrame(this IEnumerable<Work> rows) => ToFrame(ResultTable.Of(rows.ToList()));

    private static DataFrame ToFrame(ResultTable table) => new(table.Columns.Select(ToColumn));

    private static DataFrameColumn ToColumn(ResultColumn column) => Type.GetTypeCode(column.Type) switch
    {
        TypeCode.Int64 => new Int64DataFrameColumn(column.Name, column.Cells.Cast<long>()),
        TypeCode.Double => new DoubleDataFrameColumn(column.Name, column.Cells.Cast<double>()),
        _ => new StringDataFrameColumn(column.Name, column.Cells.Cast<string>()),
    };
}
