using System.Collections.Concurrent;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>
/// Runs a fitted pipeline on one text at a time, from any thread. It is a prediction engine without the generated code
/// and the per-call arrays: each concurrent caller borrows a chain of rows, with its scratch buffers.
/// </summary>
/// <typeparam name="TResult">What one text gives.</typeparam>
internal sealed class RowRunner<TResult>
{
    private readonly ConcurrentBag<(TextRow Input, Func<TResult> Read)> _idle = [];
    private readonly IRowToRowMapper _mapper;
    private readonly ColumnPlan _needs;
    private readonly Func<InputRow, Func<TResult>> _bind;

    /// <param name="model">A pipeline whose only required input is the text column.</param>
    /// <param name="textColumn">That column's name.</param>
    /// <param name="outputs">The columns that <paramref name="bind"/> reads.</param>
    /// <param name="bind">Sets up cells once, and returns what reads one result.</param>
    public RowRunner(
        ITransformer model, string textColumn, IReadOnlyList<InputColumn> outputs, Func<InputRow, Func<TResult>> bind)
    {
        var schema = new DataViewSchema.Builder();
        schema.AddColumn(textColumn, TextDataViewType.Instance);
        _mapper = model.GetRowToRowMapper(schema.ToSchema());
        _needs = new ColumnPlan(outputs, []);
        _needs.Check(_mapper.OutputSchema);
        _bind = bind;
    }

    public TResult Run(ReadOnlyMemory<char> text)
    {
        if (!_idle.TryTake(out var chain))
        {
            chain = CreateChain();
        }

        chain.Input.MoveTo(text);
        var result = chain.Read();
        _idle.Add(chain);
        return result;
    }

    private (TextRow Input, Func<TResult> Read) CreateChain()
    {
        var input = new TextRow(_mapper.InputSchema);
        var wanted = Rows.ColumnsToRead(_mapper.OutputSchema, _needs.Inputs.Select(column => column.Name));
        var output = _mapper.GetRow(input, wanted);
        return (input, _bind(new InputRow(output)));
    }

    /// <summary>A row of one text. Its position moves with each new text, so that the steps compute afresh.</summary>
    private sealed class TextRow(DataViewSchema schema) : DataViewRow
    {
        private ReadOnlyMemory<char> _text;
        private long _position = -1;

        public override long Position => _position;

        public override long Batch => 0;

        public override DataViewSchema Schema => schema;

        public void MoveTo(ReadOnlyMemory<char> text)
        {
            _text = text;
            _position++;
        }

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
        {
            Delegate getter = new ValueGetter<ReadOnlyMemory<char>>((ref ReadOnlyMemory<char> value) => value = _text);
            return (ValueGetter<TValue>)getter;
        }

        public override ValueGetter<DataViewRowId> GetIdGetter() =>
            (ref DataViewRowId id) => id = new DataViewRowId((ulong)_position, 0);

        public override bool IsColumnActive(DataViewSchema.Column column) => true;
    }
}
