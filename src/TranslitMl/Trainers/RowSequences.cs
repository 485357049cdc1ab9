using TranslitMl.Crf.Features;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>Reads a row's feature columns, checks that they are equally long, and cuts them into clauses.</summary>
internal sealed class RowSequences(InputRow row, IReadOnlyList<string> columns, Vocabulary[] vocabularies, string? clauseColumn)
{
    public const string SeparatorLabel = "O";

    private readonly TokenCell[] _cells = [.. columns.Zip(vocabularies, (column, vocabulary) => new TokenCell(row, column, vocabulary))];
    private readonly VectorCell<int>? _clauses = clauseColumn is null ? null : row.Vector<int>(clauseColumn);
    private readonly ReadOnlyMemory<int>[] _ids = new ReadOnlyMemory<int>[columns.Count];

    public int Length => _ids[0].Length;

    /// <summary>The row's sequences, as positions in the row. None is empty.</summary>
    public List<Sequence> Clauses { get; } = [];

    public void Read(bool addTokens)
    {
        for (var column = 0; column < _cells.Length; column++)
        {
            _ids[column] = _cells[column].Read(addTokens);
            CheckLength(_cells[column].Column, _ids[column].Length);
        }

        Clauses.Clear();
        if (_clauses is null)
        {
            Clauses.AddRange(Length > 0 ? [new Sequence(0, Length)] : ReadOnlySpan<Sequence>.Empty);
            return;
        }

        var flags = _clauses.Read();
        CheckLength(clauseColumn!, flags.Length);
        foreach (var clause in flags.Split(0))
        {
            if (clause.GetOffsetAndLength(Length) is (var start, > 0 and var length))
            {
                Clauses.Add(new Sequence(start, length));
            }
        }
    }

    public Sequence AppendTo(TokenBatch batch, Sequence clause)
    {
        var sequence = batch.Append(clause.Length);
        for (var column = 0; column < _ids.Length; column++)
        {
            _ids[column].Span.Slice(clause.Start, clause.Length).CopyTo(batch.Tokens(column, sequence));
        }

        return sequence;
    }

    public void CheckLength(string column, int length)
    {
        if (length != Length)
        {
            throw Fault($"column '{_cells[0].Column}' has {Length} tokens, but '{column}' has {length}");
        }
    }

    public InputException Fault(string cause) => new($"row {row.Number}: {cause}");
}
