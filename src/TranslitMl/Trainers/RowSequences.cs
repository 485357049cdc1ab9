using System.Numerics.Tensors;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>Reads a row's feature columns, checks that they are equally long, and cuts them into clauses.</summary>
internal sealed class RowSequences
{
    /// <summary>The label of a token that is in no clause, such as a punctuation mark.</summary>
    public const string SeparatorLabel = ChunkTags.Outside;

    // What the clause column has for such a token.
    private const int SeparatorFlag = 0;

    private readonly InputRow _row;
    private readonly TokenCell[] _tokenCells;
    private readonly ReadOnlyMemory<int>[] _ids;
    private readonly ValueColumn[] _valueColumns;
    private readonly VectorCell<float>[] _valueCells;
    private readonly float[][] _values;
    private readonly string? _clauseColumn;
    private readonly VectorCell<int>? _clauseCell;

    public RowSequences(
        InputRow row,
        IReadOnlyList<string> columns,
        Vocabulary[] vocabularies,
        ValueFeatures values,
        string? clauseColumn)
    {
        _row = row;
        _tokenCells = [.. columns.Zip(vocabularies, (column, vocabulary) => TokenCell.Create(row, column, vocabulary))];
        _ids = new ReadOnlyMemory<int>[columns.Count];
        _valueColumns = values.Columns;
        _valueCells = Array.ConvertAll(_valueColumns, column => row.Vector<float>(column.Name));
        _values = Array.ConvertAll(_valueColumns, _ => Array.Empty<float>());
        _clauseColumn = clauseColumn;
        _clauseCell = clauseColumn is null ? null : row.Vector<int>(clauseColumn);
    }

    /// <summary>The number of tokens in the row, as its first column has it.</summary>
    public int Length { get; private set; }

    /// <summary>The row's sequences, as positions in the row. None is empty.</summary>
    public List<Sequence> Clauses { get; } = [];

    private string FirstColumn => _tokenCells.Length > 0 ? _tokenCells[0].Column : _valueColumns[0].Name;

    /// <summary>Reads the current row.</summary>
    /// <param name="addTokens">Whether new tokens join the vocabularies, as they do in training.</param>
    public void Read(bool addTokens)
    {
        for (var column = 0; column < _tokenCells.Length; column++)
        {
            _ids[column] = _tokenCells[column].Read(addTokens);
            Length = _ids[0].Length;
            CheckLength(_tokenCells[column].Column, _ids[column].Length);
        }

        for (var column = 0; column < _valueCells.Length; column++)
        {
            ReadValues(column);
        }

        FindClauses();
    }

    /// <summary>Copies a clause to the end of a batch, and returns its place there.</summary>
    public Sequence AppendTo(TokenBatch batch, Sequence clause)
    {
        var sequence = batch.Append(clause.Length);
        for (var column = 0; column < _ids.Length; column++)
        {
            _ids[column].Span.Slice(clause.Start, clause.Length).CopyTo(batch.Tokens(column, sequence));
        }

        for (var column = 0; column < _values.Length; column++)
        {
            var width = _valueColumns[column].Width;
            _values[column].AsSpan(clause.Start * width, clause.Length * width).CopyTo(batch.Values(column, sequence));
        }

        return sequence;
    }

    public void CheckLength(string column, int length)
    {
        if (length != Length)
        {
            throw _row.Fault($"column '{FirstColumn}' has {Length} tokens, but '{column}' has {length}");
        }
    }

    private void ReadValues(int column)
    {
        var (name, width) = _valueColumns[column];
        var values = _valueCells[column].Read();
        if (_tokenCells.Length == 0 && column == 0)
        {
            Length = values.Length / width;
        }

        if (values.Length != (long)Length * width)
        {
            throw _row.Fault(
                $"column '{name}' must have {width} values for each of {Length} tokens, but has {values.Length}");
        }

        if (!values.IsEmpty && !TensorPrimitives.IsFiniteAll(values))
        {
            throw _row.Fault($"column '{name}' has a value that is missing or infinite");
        }

        values.CopyTo(Buffers.Take(ref _values[column], values.Length));
    }

    private void FindClauses()
    {
        Clauses.Clear();
        if (_clauseCell is null)
        {
            AddClause(0, Length);
            return;
        }

        var flags = _clauseCell.Read();
        CheckLength(_clauseColumn!, flags.Length);
        foreach (var clause in flags.Split(SeparatorFlag))
        {
            AddClause(clause.Start.Value, clause.End.Value);
        }
    }

    private void AddClause(int start, int end)
    {
        if (end > start)
        {
            Clauses.Add(new Sequence(start, end - start));
        }
    }
}
