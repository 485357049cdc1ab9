using System.Runtime.CompilerServices;

namespace TranslitMl.Crf.Features;

/// <summary>Where a sequence's tokens stand in a <see cref="TokenBatch"/>.</summary>
internal readonly record struct Sequence(int Start, int Length)
{
    public int End => Start + Length;
}

/// <summary>
/// Token ids of many sequences, a column at a time, with padding round each sequence.
/// A template then reads its offsets with no bounds logic, in one pass over the whole batch.
/// </summary>
internal sealed class TokenBatch(int columns, int reach, ValueColumn[]? valueColumns = null)
{
    private readonly ValueColumn[] _valueColumns = valueColumns ?? [];
    private readonly float[][] _values = [.. Enumerable.Repeat(Array.Empty<float>(), valueColumns?.Length ?? 0)];
    private readonly int[][] _columns = [.. Enumerable.Repeat(Array.Empty<int>(), columns)];
    private Sequence[] _sequences = [];

    public int ColumnCount => _columns.Length;

    public int ValueColumnCount => _values.Length;

    public int Reach => reach;

    public int Count { get; private set; }

    /// <summary>The number of positions, padding included.</summary>
    public int Positions => Count == 0 ? 0 : _sequences[Count - 1].End + reach;

    public Sequence this[int index] => _sequences[index];

    public Span<int> Column(int column) => _columns[column].AsSpan(0, Positions);

    public Span<int> Tokens(int column, Sequence sequence) => _columns[column].AsSpan(sequence.Start, sequence.Length);

    /// <summary>A sequence's real values in one column, token by token.</summary>
    public Span<float> Values(int column, Sequence sequence)
    {
        var width = _valueColumns[column].Width;
        return _values[column].AsSpan(sequence.Start * width, sequence.Length * width);
    }

    /// <summary>
    /// Makes room for a sequence, whose <see cref="Tokens"/> and <see cref="Values"/> the caller then sets.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sequence Append(int length)
    {
        var sequence = new Sequence(Positions + reach, length);
        foreach (ref var column in _columns.AsSpan())
        {
            Buffers.Grow(ref column, sequence.End + reach);
            for (var distance = 1; distance <= reach; distance++)
            {
                column[sequence.Start - distance] = Vocabulary.Before(distance);
                column[sequence.End - 1 + distance] = Vocabulary.After(distance);
            }
        }

        for (var column = 0; column < _values.Length; column++)
        {
            Buffers.Grow(ref _values[column], checked(sequence.End * _valueColumns[column].Width));
        }

        Buffers.Grow(ref _sequences, Count + 1);
        _sequences[Count] = sequence;
        Count++;
        return sequence;
    }

    /// <summary>
    /// Appends a sequence given a token at a time: every column of the first token, then of the second.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendRows(ReadOnlySpan<int> ids)
    {
        var columns = _columns;
        var sequence = Append(ids.Length / columns.Length);
        var next = 0;
        for (var position = sequence.Start; position < sequence.End; position++)
        {
            foreach (var column in columns)
            {
                column[position] = ids[next++];
            }
        }
    }

    /// <summary>
    /// Takes sequences whose places the caller has chosen, with room for the padding of each. The caller then sets
    /// every position of each <see cref="Column"/>, and calls <see cref="Pad"/>.
    /// </summary>
    public void Arrange(ReadOnlySpan<Sequence> sequences)
    {
        sequences.CopyTo(Buffers.Take(ref _sequences, sequences.Length));
        Count = sequences.Length;
        foreach (ref var column in _columns.AsSpan())
        {
            Buffers.Take(ref column, Positions);
        }
    }

    /// <summary>Writes the padding round every sequence.</summary>
    public void Pad()
    {
        var sequences = _sequences.AsSpan(0, Count);
        foreach (var column in _columns)
        {
            for (var distance = 1; distance <= reach; distance++)
            {
                foreach (var sequence in sequences)
                {
                    column[sequence.Start - distance] = Vocabulary.Before(distance);
                    column[sequence.End - 1 + distance] = Vocabulary.After(distance);
                }
            }
        }
    }

    public void RemoveLast() => Count--;

    public void Clear() => Count = 0;
}
