using System.Numerics;
using System.Runtime.CompilerServices;

namespace TranslitMl.Optimization;

/// <summary>
/// L-BFGS's memory: recent steps s and gradient changes y, over a diagonal preconditioner P. The two-loop recursion
/// runs on their dot products alone, so an iteration reads the long vectors in two parallel passes instead of 4m serial
/// ones.
/// </summary>
internal sealed class CurvatureHistory(int size, float[] preconditioner, ChunkedPasses passes)
{
    private readonly float[][] _steps = new float[size][];
    private readonly float[][] _changes = new float[size][];
    private readonly double[,] _stepDotChange = new double[size, size];
    private readonly double[,] _changeDotChange = new double[size, size];
    private readonly double[] _stepDotSlope = new double[size];
    private readonly double[] _changeDotSlope = new double[size];

    // Places in the arrays above, oldest first.
    private readonly List<int> _order = [];

    public bool IsEmpty => _order.Count == 0;

    public void Clear() => _order.Clear();

    /// <summary>
    /// Remembers the move between two points, and prepares <see cref="WriteDirection"/> for this slope.
    /// </summary>
    public void Add(float[] point, float[] previousPoint, float[] gradient, float[] previousGradient, float[] slope)
    {
        var newest = _order.Count == size
            ? _order[0]
            : Enumerable.Range(0, size).First(place => !_order.Contains(place));
        _order.Remove(newest);
        _order.Add(newest);
        var step = _steps[newest] ??= GC.AllocateUninitializedArray<float>(point.Length);
        var change = _changes[newest] ??= GC.AllocateUninitializedArray<float>(point.Length);
        var dots = passes.Run(4 * size, (chunk, sums) =>
        {
            Subtract(chunk.Of(point), chunk.Of(previousPoint), chunk.Of(step));
            Subtract(chunk.Of(gradient), chunk.Of(previousGradient), chunk.Of(change));
            foreach (var place in _order)
            {
                Dot(
                    chunk.Of(_steps[place]),
                    chunk.Of(_changes[place]),
                    chunk.Of(change),
                    chunk.Of(slope),
                    chunk.Of(preconditioner),
                    sums[(4 * place)..]);
            }
        });

        foreach (var place in _order)
        {
            _stepDotChange[place, newest] = dots[4 * place];
            _stepDotSlope[place] = dots[(4 * place) + 1];
            _changeDotChange[place, newest] = _changeDotChange[newest, place] = dots[(4 * place) + 2];
            _changeDotSlope[place] = dots[(4 * place) + 3];
        }

        // Rounding can hide the curvature of a tiny step, and such a pair would make the estimate indefinite.
        if (!(_stepDotChange[newest, newest] > 0 && _changeDotChange[newest, newest] > 0))
        {
            _order.Remove(newest);
        }
    }

    /// <summary>
    /// Writes -H slope = -γ P (slope - Σ a y) - Σ b s, and returns its product with the slope.
    /// With <paramref name="keepsSigns"/>, parts that do not point downhill are dropped, as OWL-QN asks.
    /// </summary>
    public double WriteDirection(float[] slope, float[] direction, bool keepsSigns)
    {
        var (a, b) = (new double[size], new double[size]);
        for (var age = _order.Count - 1; age >= 0; age--)
        {
            var i = _order[age];
            a[i] =
                (_stepDotSlope[i] - _order.Skip(age + 1).Sum(j => a[j] * _stepDotChange[i, j])) / _stepDotChange[i, i];
        }

        var gamma = IsEmpty ? 1 : _stepDotChange[_order[^1], _order[^1]] / _changeDotChange[_order[^1], _order[^1]];
        for (var age = 0; age < _order.Count; age++)
        {
            var i = _order[age];
            var product = (gamma * (_changeDotSlope[i] - _order.Sum(j => a[j] * _changeDotChange[i, j])))
                + _order.Take(age).Sum(j => b[j] * _stepDotChange[j, i]);
            b[i] = a[i] - (product / _stepDotChange[i, i]);
        }

        return passes.Run(1, (chunk, sums) =>
            sums[0] = Combine(chunk, slope, direction, a, b, (float)gamma, keepsSigns))[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Combine(
        VectorChunk chunk, float[] slopes, float[] direction, double[] a, double[] b, float gamma, bool keepsSigns)
    {
        var result = chunk.Of(direction);
        var slope = chunk.Of(slopes)[..result.Length];
        var scale = chunk.Of(preconditioner)[..result.Length];
        for (var index = 0; index < result.Length; index++)
        {
            result[index] = slope[index] * scale[index] * -gamma;
        }

        foreach (var place in _order)
        {
            var step = chunk.Of(_steps[place])[..result.Length];
            var change = chunk.Of(_changes[place])[..result.Length];
            var (ofChange, ofStep) = (new Vector<float>((float)(gamma * a[place])), new Vector<float>((float)b[place]));
            for (var index = 0; index < result.Length; index++)
            {
                result[index] += (change[index] * scale[index] * ofChange) - (step[index] * ofStep);
            }
        }

        var descent = Vector<float>.Zero;
        for (var index = 0; index < result.Length; index++)
        {
            if (keepsSigns)
            {
                result[index] &= Vector.LessThan<float>(result[index] * slope[index], Vector<float>.Zero);
            }

            descent += result[index] * slope[index];
        }

        return Vector.Sum(descent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(Span<Vector<float>> left, Span<Vector<float>> right, Span<Vector<float>> difference)
    {
        for (var index = 0; index < difference.Length; index++)
        {
            difference[index] = left[index] - right[index];
        }
    }

    /// <summary>Writes s·y', s·g, y·Py' and y·Pg, reading each vector once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Dot(
        Span<Vector<float>> step,
        Span<Vector<float>> change,
        Span<Vector<float>> otherChange,
        Span<Vector<float>> slope,
        Span<Vector<float>> scale,
        Span<double> sums)
    {
        Vector<float> stepChange = default, stepSlope = default, changeChange = default, changeSlope = default;
        for (var index = 0; index < step.Length; index++)
        {
            var scaled = change[index] * scale[index];
            stepChange += step[index] * otherChange[index];
            stepSlope += step[index] * slope[index];
            changeChange += scaled * otherChange[index];
            changeSlope += scaled * slope[index];
        }

        (sums[0], sums[1], sums[2], sums[3]) =
            (Vector.Sum(stepChange), Vector.Sum(stepSlope), Vector.Sum(changeChange), Vector.Sum(changeSlope));
    }
}
