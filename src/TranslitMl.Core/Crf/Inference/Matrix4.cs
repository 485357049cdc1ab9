using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Inference;

/// <summary>A 4 x 4 matrix in four registers.</summary>
internal readonly record struct Matrix4(Row Row0, Row Row1, Row Row2, Row Row3)
{
    public static Matrix4 From(Func<int, int, float> item)
    {
        Row RowOf(int row) => Vector128.Create(item(row, 0), item(row, 1), item(row, 2), item(row, 3));
        return new Matrix4(RowOf(0), RowOf(1), RowOf(2), RowOf(3));
    }

    public Row this[int row] => row switch { 0 => Row0, 1 => Row1, 2 => Row2, _ => Row3 };

    public float this[int row, int column] => this[row][column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row Lane(Row x, int lane) => Vector128.Shuffle(x, Vector128.Create(lane));

    /// <summary>The row vector <paramref name="x"/> times this matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row Transform(Row x) =>
        Vector128.MultiplyAddEstimate(Lane(x, 0), Row0, Lane(x, 1) * Row1)
            + Vector128.MultiplyAddEstimate(Lane(x, 2), Row2, Lane(x, 3) * Row3);

    /// <summary>The same with sums for products and maxima for sums: Viterbi's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row Maximize(Row x) => Vector128.MaxNative(
        Vector128.MaxNative(Lane(x, 0) + Row0, Lane(x, 1) + Row1),
        Vector128.MaxNative(Lane(x, 2) + Row2, Lane(x, 3) + Row3));
}
