using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;

namespace TranslitMl.Interop;

/// <summary>Reads data views, and reaches the environment behind a catalog.</summary>
internal static class Rows
{
    /// <summary>
    /// Calls <paramref name="bind"/> once to set up cells, then what it returns for each row, in order.
    /// </summary>
    public static void ForEach(IDataView data, IEnumerable<string> columns, Func<InputRow, Action> bind)
    {
        using var cursor = OpenSerialCursor(data, ColumnsToRead(data.Schema, columns));
        var visit = bind(new InputRow(cursor));
        while (cursor.MoveNext())
        {
            visit();
        }
    }

    public static List<string> ReadTexts(IDataView data, string column)
    {
        List<string> texts = [];
        ForEach(data, [column], row =>
        {
            var cell = row.Text(column);
            return () => texts.Add(cell.Read().ToString());
        });
        return texts;
    }

    /// <summary>
    /// Those of the named columns that the data has. With <c>Text</c> come the texts that it has replaced,
    /// since spans may count their offsets in one of those.
    /// </summary>
    public static DataViewSchema.Column[] ColumnsToRead(DataViewSchema schema, IEnumerable<string> names)
    {
        var wanted = names.ToHashSet();
        var named = schema.Where(column => wanted.Contains(column.Name));
        return [.. named.Where(column => !column.IsHidden || column.Name == ColumnNames.Text)];
    }

    /// <summary>
    /// A cursor on the calling thread. The ordinary one starts threads of its own, and wraps whatever a step throws.
    /// </summary>
    public static DataViewRowCursor OpenSerialCursor(IDataView data, DataViewSchema.Column[] columns)
    {
        var cursors = data.GetRowCursorSet(columns, n: 1);
        if (cursors is [var only])
        {
            return only;
        }

        Array.ForEach(cursors, cursor => cursor.Dispose());
        return data.GetRowCursor(columns);
    }

    public static IHostEnvironment Environment(this TransformsCatalog.TextTransforms catalog) =>
        CatalogUtils.GetEnvironment(catalog);
}
