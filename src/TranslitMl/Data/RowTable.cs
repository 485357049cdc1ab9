using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Interop;

namespace TranslitMl.Data;

/// <summary>
/// Rows held in memory, in a fixed order, that can be cut into folds and joined again. Each remembers its place in the
/// user's data.
/// </summary>
internal sealed class RowTable : IDataView
{
    private readonly StoredColumn[] _columns;
    private readonly long[] _origins;

    private RowTable(DataViewSchema schema, StoredColumn[] columns, long[] origins)
    {
        Schema = schema;
        _columns = columns;
        _origins = origins;
    }

    public int Count => _origins.Length;

    /// <summary>Each row's place in the user's data, from 0.</summary>
    public IReadOnlyList<long> Origins => _origins;

    public DataViewSchema Schema { get; }

    public bool CanShuffle => true;

    /// <summary>Whether this is the user's data itself. Its ids are then plain counts, as any loader's are.</summary>
    private bool IsSource { get; init; }

    public static RowTable Of(DataViewSchema schema, StoredColumn[] columns, int count) =>
        new(schema, columns, [.. Enumerable.Range(0, count).Select(row => (long)row)]) { IsSource = true };

    /// <summary>Computes and stores every column that a later step could read.</summary>
    public static RowTable From(IDataView data) => data as RowTable ?? Join(data.Schema, [data]);

    /// <summary>Stores the rows of several views under one schema. Their keys are renumbered to match it.</summary>
    /// <exception cref="ArgumentException">A view's column does not mean what the schema's does.</exception>
    public static RowTable Join(DataViewSchema schema, IEnumerable<IDataView> parts)
    {
        var kept = ColumnsToKeep(schema);
        var columns = Array.ConvertAll(kept, column => StoredColumn.Of(column.Type));
        List<long> origins = [];
        foreach (var part in parts)
        {
            var sources = ColumnsToKeep(part.Schema);
            if (!sources.Select(column => column.Name).SequenceEqual(kept.Select(column => column.Name)))
            {
                throw new ArgumentException(
                    "The steps before the learner give other columns in one fold than on all the rows.");
            }

            using var cursor = Rows.OpenSerialCursor(part, sources);
            var row = new InputRow(cursor);
            var appenders = columns.Select((stored, index) =>
                stored.Appender(FoldColumns.Getter(cursor, sources[index], kept[index]))).ToList();
            while (cursor.MoveNext())
            {
                appenders.ForEach(append => append());
                origins.Add(row.Origin);
            }
        }

        var builder = new DataViewSchema.Builder();
        builder.AddColumns(kept);
        return new RowTable(builder.ToSchema(), columns, [.. origins]);
    }

    public RowTable Where(Func<int, bool> keepsRow) => Select([.. Enumerable.Range(0, Count).Where(keepsRow)]);

    public RowTable Select(int[] rows) =>
        new(
            Schema,
            Array.ConvertAll(_columns, column => column.Select(rows)),
            Array.ConvertAll(rows, row => _origins[row]));

    /// <summary>
    /// The same rows, with a vector column's tokens of <paramref name="width"/> items dealt out at random.
    /// </summary>
    public RowTable Shuffle(DataViewSchema.Column column, int width, Random random)
    {
        StoredColumn[] columns = [.. _columns];
        columns[column.Index] = columns[column.Index].Shuffle(width, random);
        return new RowTable(Schema, columns, _origins);
    }

    /// <summary>The same rows, with some columns as another table of these rows has them.</summary>
    public RowTable WithColumnsOf(RowTable other, IEnumerable<string> names)
    {
        StoredColumn[] columns = [.. _columns];
        foreach (var name in names.Where(name =>
            Schema[name].Type.Equals(other.Schema[name].Type) && !Keys.AreIn(Schema[name])))
        {
            columns[Schema[name].Index] = other._columns[other.Schema[name].Index];
        }

        return new RowTable(Schema, columns, _origins);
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

    public DataViewRowCursor[] GetRowCursorSet(
        IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) =>
        [GetRowCursor(columnsNeeded, rand)];

    /// <summary>Of the hidden columns, only earlier texts and the values behind keys are ever read again.</summary>
    private static DataViewSchema.Column[] ColumnsToKeep(DataViewSchema schema) =>
        [
            .. schema.Where(column =>
                !column.IsHidden || column.Name == ColumnNames.Text || Keys.AreIn(schema[column.Name]))
        ];

    private sealed class Cursor(RowTable table, int[] order) : DataViewRowCursor
    {
        private int _position = -1;

        public override long Position => _position < order.Length ? _position : -1;

        public override long Batch => 0;

        public override DataViewSchema Schema => table.Schema;

        public override bool MoveNext()
        {
            _position = Math.Min(_position + 1, order.Length);
            return _position < order.Length;
        }

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
        {
            if (table._columns[column.Index].Getter(() => order[_position]) is not ValueGetter<TValue> getter)
            {
                var cause = $"Column '{column.Name}' is {column.Type}, not {typeof(TValue).Name}.";
                throw new InvalidOperationException(cause);
            }

            return getter;
        }

        public override ValueGetter<DataViewRowId> GetIdGetter() => (ref DataViewRowId id) =>
        {
            var origin = table._origins[order[_position]];
            id = table.IsSource ? new DataViewRowId((ulong)origin, 0) : RowIds.ForOrigin(origin);
        };

        public override bool IsColumnActive(DataViewSchema.Column column) => true;
    }
}
