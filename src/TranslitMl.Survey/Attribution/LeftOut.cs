using System.Numerics.Tensors;

namespace TranslitMl.Survey.Attribution;

/// <summary>
/// Works that a <see cref="StyleModel"/> is to forget. Taking a work out of the inverse H subtracts a multiple of its
/// row from every other row, and so from every sum of rows.
/// </summary>
internal sealed class LeftOut
{
    private readonly List<float[]> _rows = [];

    public LeftOut(float[][] inverse, int[] positions)
    {
        Positions = positions;
        foreach (var position in positions)
        {
            var row = _rows.Count == 0 ? inverse[position] : Correct([.. inverse[position]]);
            _rows.Add(row);
        }
    }

    public int[] Positions { get; }

    /// <summary>The last work's row of H, with the others taken out.</summary>
    public float[] LastRow => _rows[^1];

    public bool Has(int position) => Array.IndexOf(Positions, position) >= 0;

    /// <summary>Turns a sum of rows of H, in place, into what it would be without these works.</summary>
    public float[] Correct(float[] sum)
    {
        for (var index = 0; index < _rows.Count; index++)
        {
            var position = Positions[index];
            TensorPrimitives.MultiplyAdd(_rows[index], -sum[position] / _rows[index][position], sum, sum);
        }

        return sum;
    }
}
