using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Interop;

namespace TranslitMl.Data;

/// <summary>Builds rows in memory whose columns are known only at run time, a column at a time.</summary>
internal sealed class TableBuilder(int rowCount)
{
    private readonly DataViewSchema.Builder _schema = new();
    private readonly List<StoredColumn> _columns = [];

    public TableBuilder Add(string name, IEnumerable<string> texts) =>
        Add(OutputColumn.Text(name), texts.Select(text => text.AsMemory()));

    public TableBuilder Add(string name, IEnumerable<string[]> vectors) =>
        Add(
            OutputColumn.TextVector(name),
            vectors.Select(texts => ToBuffer(Array.ConvertAll(texts, text => text.AsMemory()))));

    public TableBuilder Add(OutputColumn column, IEnumerable<int[]> vectors) => Add(column, vectors.Select(ToBuffer));

    public IDataView Build() => RowTable.Of(_schema.ToSchema(), [.. _columns], rowCount);

    private static VBuffer<T> ToBuffer<T>(T[] values) => new(values.Length, values);

    private TableBuilder Add<T>(OutputColumn column, IEnumerable<T> values)
    {
        _schema.AddColumns([column.Detach(textNumber: 0)]);
        _columns.Add(StoredColumn.Of(column.Type, values));
        return this;
    }
}
