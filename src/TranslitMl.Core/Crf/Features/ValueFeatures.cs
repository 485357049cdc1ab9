using System.Runtime.CompilerServices;
using TranslitMl.Crf.Inference;
using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>A column that has <paramref name="Width"/> real values for each token, such as an embedding.</summary>
internal readonly record struct ValueColumn(string Name, int Width);

/// <summary>One real-valued feature: one of a column's values, at an offset from the token.</summary>
internal readonly record struct ValueFeature(string Column, int Offset, int Dimension, int Width);

/// <summary>
/// A model's real-valued features. Each has a dense row of weights, and adds its value times that row to a token's
/// scores. Outside the sequence every value is zero.
/// </summary>
/// <param name="columns">The columns.</param>
/// <param name="cells">Each column and offset that the model looks at.</param>
internal sealed class ValueFeatures(ValueColumn[] columns, Cell[] cells)
{
    /// <summary>Beyond any embedding in use, and small enough that no count of weights overflows.</summary>
    public const int MaximumWidth = 1 << 16;

    public static ValueFeatures None { get; } = new([], []);

    public ValueColumn[] Columns => columns;

    public Cell[] Cells => cells;

    public long RowCount { get; } = cells.Sum(cell => (long)columns[cell.Column].Width);

    public static ValueFeatures Load(ModelReader reader)
    {
        if (reader.Version < 2)
        {
            return None;
        }

        var columns = reader.ReadList(() => new ValueColumn(reader.ReadString(), reader.ReadInt32()));
        var cells = reader.ReadArray<Cell>();
        ModelReader.Require(
            Array.TrueForAll(columns, column => column.Width is >= 1 and <= MaximumWidth),
            "a column of values has an impossible width");

        bool IsInRange(Cell cell) =>
            (uint)cell.Column < columns.Length
            && cell.Offset is >= -Template.MaximumOffset and <= Template.MaximumOffset;

        ModelReader.Require(Array.TrueForAll(cells, IsInRange), "a real-valued feature is out of range");
        return new ValueFeatures(columns, cells);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(columns, column =>
        {
            writer.Write(column.Name);
            writer.Write(column.Width);
        });
        writer.WriteArray<Cell>(cells);
    }

    /// <summary>The features, in the order of their rows.</summary>
    public IEnumerable<ValueFeature> Features() =>
        from cell in cells
        let column = columns[cell.Column]
        from dimension in Enumerable.Range(0, column.Width)
        select new ValueFeature(column.Name, cell.Offset, dimension, column.Width);

    /// <summary><c>scores += Σ value × row</c> for the token at <paramref name="t"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddScores(TokenBatch batch, Sequence sequence, int t, ReadOnlySpan<float> rows, Span<float> scores)
    {
        var stride = scores.Length;
        foreach (var cell in cells)
        {
            var values = ValuesAt(batch, sequence, t, cell);
            for (var dimension = 0; dimension < values.Length; dimension++)
            {
                Lanes.AddScaled(scores, rows[(dimension * stride)..], values[dimension]);
            }

            rows = rows[(columns[cell.Column].Width * stride)..];
        }
    }

    /// <summary><c>row += value × amounts</c> for the token at <paramref name="t"/>; for curvature, value².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(
        TokenBatch batch, Sequence sequence, int t, ReadOnlySpan<float> amounts, bool squared, Span<float> rows)
    {
        var stride = amounts.Length;
        foreach (var cell in cells)
        {
            var values = ValuesAt(batch, sequence, t, cell);
            for (var dimension = 0; dimension < values.Length; dimension++)
            {
                var value = values[dimension];
                Lanes.AddScaled(rows.Slice(dimension * stride, stride), amounts, squared ? value * value : value);
            }

            rows = rows[(columns[cell.Column].Width * stride)..];
        }
    }

    private ReadOnlySpan<float> ValuesAt(TokenBatch batch, Sequence sequence, int t, Cell cell)
    {
        var position = t + cell.Offset;
        var width = columns[cell.Column].Width;
        return (uint)position < (uint)sequence.Length
            ? batch.Values(cell.Column, sequence).Slice(position * width, width)
            : [];
    }
}
