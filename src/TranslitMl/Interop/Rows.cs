using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;

namespace TranslitMl.Interop;

/// <summary>Reads data views, and reaches the environment behind a catalog.</summary>
internal static class Rows
{
    /// <summary>Calls <paramref name="bind"/> once to set up cells, then what it returns for each row, in order.</summary>
    public static void ForEach(IDataView data, IEnumerable<string> columns, Func<InputRow, Action> bind)
    {
        using var cursor = data.GetRowCursor(columns.Distinct().Select(name => data.Schema[name]));
        var visit = bind(new InputRow(cursor));
        while (cursor.MoveNext())
        {
            visit();
        }
    }

    public static List<string> ReadTexts(IDataView data, string column) => [.. data.GetColumn<string>(column)];

    public static IHostEnvironment Environment(this TransformsCatalog.TextTransforms catalog) => CatalogUtils.GetEnvironment(catalog);
}
