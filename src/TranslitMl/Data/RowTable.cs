using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Data;

/// <summary>Rows held in memory, in a fixed order, that can be cut into folds and joined again.</summary>
internal sealed class RowTable : IDataView
{
    private readonly StoredColumn[] _columns;

    private RowTable(DataViewSchema schema, StoredColumn[] columns, int count)
    {
        Schema = schema;
        _columns = columns;
        Count = count;
    }

    public int Count { get; }

    public DataViewSchema Schema { get; }

    public bool CanShuffle => true;

    /// <summary>Computes and stores every visible column.</summary>
    public static RowTable From(IDataView data) => data as RowTable ?? Join([data]);

    /// <summary>Stores the rows of several views that have the same visible columns.</summary>
    public static RowTable Join(IEnumerable<IDataView> parts)
    {
        var schema = new DataViewSchema.Builder();
        StoredColumn[]? columns = null;
        var count = 0;
        foreach (var part in parts)
        {
            var visible = part.Schema.Where(column => !column.IsHidden).ToArray();
            if (columns is null)
            {
                schema.AddColumns(visible);
                columns = [.. visible.Select(column => StoredColumn.Of(column.Type))];
            }

            using var cursor = Interop.Rows.OpenSerialCursor(part, visible);
            var appenders = columns.Zip(visible, (stored, column) => stored.Appender(cursor, column)).ToList();
            for (; cursor.MoveNext(); count++)
            {
                appenders.ForEach(append => append());
            }
        }

        return new RowTable(schema.ToSchema(), columns ?? [], count);
    }

    public RowTable Where(Func<int, bool> keepsRow)
    {
        var rows = Enumerable.Range(0, Count).Where(keepsRow).ToArray();
        return new RowTable(Schema, [.. _columns.Select(column => column.Select(rows))], rows.Length);
    }

    /// <summary>A column's values as text, whatever its type, to group rows by.</summary>
    public IEnumerable<string> Describe(DataViewSchema.Column column) => _columns[column.Index].Describe();

    public long? GetRowCount() => Count;

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        var order = Enumerable.Range(0, Count).ToArray();
        rand?.Shuffle(order);
        return new Cursor(this, order);
    }

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) =>
        [GetRowCursor(columnsNeeded, rand)];

    private sealed class Cursor(RowTable table, int[] order) : DataViewRowCursor
    {
        private int _position = -1;

        public override long Position => _position < order.Length ? _position : -1;

        public override long Batch => 0;

        public override DataViewSchema Schema => table.Schema;

        public override bool MoveNext() => _position < order.Length && ++_position < order.Length;

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
            table._columns[column.Index].Getter(() => order[_position]) as ValueGetter<TValue>
            ?? throw new InvalidOperationException($"Column '{column.Name}' is {column.Type}, not {typeof(TValue).Name}.");

        public override ValueGetter<DataViewRowId> GetIdGetter() => (ref DataViewRowId id) => id = new DataViewRowId((ulong)order[_position], 0);

        public override bool IsColumnActive(DataViewSchema.Column column) => true;
    }
}
