using System.Numerics;
using System.Runtime.CompilerServices;

namespace TranslitMl.Optimization;

/// <summary>
/// Minimises f(x) + l2 |x|² / 2 + l1 |x|₁ from zero or a given start, by preconditioned L-BFGS with a backtracking line
/// search. With an L1 term it is OWL-QN (Andrew and Gao 2007): the slope is the pseudo-gradient, and a step stops at
/// zero.
/// </summary>
internal sealed class QuasiNewton
{
    private const int MostTrials = 30;
    private const double SufficientDecrease = 1e-4;

    private readonly IObjective _objective;
    private readonly int _length;
    private readonly float _l1;
    private readonly float _l2;
    private readonly ChunkedPasses _passes;
    private readonly CurvatureHistory _history;
    private readonly float[] _preconditioner;
    private readonly float[] _direction;
    private readonly float[]? _pseudoGradient;
    private float[] _point;
    private float[] _gradient;
    private float[] _trial;
    private float[] _trialGradient;

    public QuasiNewton(
        IObjective objective, int length, float l1, float l2, int historySize, Workers workers, float[]? start = null)
    {
        (_objective, _length, _l1, _l2) = (objective, length, l1, l2);
        _passes = new ChunkedPasses(length, workers);
        float[] Zeros() => new float[_passes.PaddedLength];
        (_point, _gradient, _trial, _trialGradient, _direction, _preconditioner) =
            (Zeros(), Zeros(), Zeros(), Zeros(), Zeros(), Zeros());
        _pseudoGradient = l1 > 0 ? Zeros() : null;
        _history = new CurvatureHistory(historySize, _preconditioner, _passes);
        Precondition();
        start?.CopyTo(_point, 0);
        Value = Evaluate(_point, _gradient);
        UpdateSlope();
    }

    public double Value { get; private set; }

    public Span<float> Point => _point.AsSpan(0, _length);

    private float[] Slope => _pseudoGradient ?? _gradient;

    /// <summary>Moves to a lower point. False if there is none that single precision can tell apart.</summary>
    public bool Step()
    {
        if (TryStep())
        {
            return true;
        }

        var hadHistory = !_history.IsEmpty;
        _history.Clear();
        return hadHistory && TryStep();
    }

    private bool TryStep()
    {
        var descent = _history.WriteDirection(Slope, _direction, keepsSigns: _l1 > 0);

        // With no history the direction has no scale, so the first trial aims at a modest fall.
        var length = _history.IsEmpty ? Math.Min(1, 0.5 * Value / -descent) : 1;
        for (var trial = 0; trial < MostTrials && descent < 0; trial++)
        {
            var expected = _passes.Run(1, (chunk, sums) => sums[0] = Move(chunk, (float)length))[0];
            var value = Evaluate(_trial, _trialGradient);
            if (value < Value && value <= Value + (SufficientDecrease * expected))
            {
                (_point, _trial, _gradient, _trialGradient, Value) = (_trial, _point, _trialGradient, _gradient, value);
                UpdateSlope();
                _history.Add(_point, _trial, _gradient, _trialGradient, Slope);
                return true;
            }

            if (-expected < 1e-9 * Value)
            {
                break;
            }

            // The minimum of the parabola through what is known, kept well inside the step just tried.
            length *= double.IsFinite(value) ? Math.Clamp(-expected / (2 * (value - Value - expected)), 0.1, 0.5) : 0.1;
        }

        return false;
    }

    private double Evaluate(float[] point, float[] gradient)
    {
        var loss = _objective.Evaluate(point, gradient);
        return double.IsFinite(loss)
            ? loss + _passes.Run(1, (chunk, sums) => sums[0] = Penalize(chunk.Of(point), chunk.Of(gradient)))[0]
            : double.PositiveInfinity;
    }

    /// <summary>
    /// Frequent features make the problem ill-conditioned. Dividing by their whole curvature overshoots, because
    /// overlapping features leave directions that only the penalty holds; the square root needs the fewest iterations.
    /// </summary>
    private void Precondition()
    {
        _objective.EstimateCurvature(_point, _preconditioner);
        _passes.Run(0, (chunk, _) =>
        {
            foreach (ref var item in chunk.Of(_preconditioner))
            {
                item = Vector<float>.One / Vector.SquareRoot(Vector<float>.One + Vector.Abs(item));
            }
        });
    }

    /// <summary>Writes the trial point, and returns the change that the slope predicts for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(VectorChunk chunk, float length)
    {
        var trial = chunk.Of(_trial);
        var point = chunk.Of(_point);
        var direction = chunk.Of(_direction);
        var slope = chunk.Of(Slope);
        var change = Vector<float>.Zero;
        for (var index = 0; index < trial.Length; index++)
        {
            var moved = point[index] + (direction[index] * length);
            trial[index] = _l1 > 0
                ? moved & Vector.GreaterThanOrEqual<float>(moved * point[index], Vector<float>.Zero)
                : moved;
            change += (trial[index] - point[index]) * slope[index];
        }

        return Vector.Sum(change);
    }

    /// <summary>Adds the L2 term's gradient, and returns both penalties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Penalize(Span<Vector<float>> point, Span<Vector<float>> gradient)
    {
        Vector<float> squares = default, magnitudes = default, l2 = new(_l2);
        for (var index = 0; index < point.Length; index++)
        {
            gradient[index] += point[index] * l2;
            squares += point[index] * point[index];
            magnitudes += Vector.Abs(point[index]);
        }

        return (0.5 * _l2 * Vector.Sum(squares)) + ((double)_l1 * Vector.Sum(magnitudes));
    }

    private void UpdateSlope()
    {
        if (_pseudoGradient is not null)
        {
            _passes.Run(0, (chunk, _) =>
                WritePseudoGradient(chunk.Of(_point), chunk.Of(_gradient), chunk.Of(_pseudoGradient)));
        }
    }

    /// <summary>
    /// Away from zero the L1 term has a slope. At zero, it cancels as much of the gradient as it can.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WritePseudoGradient(Span<Vector<float>> point, Span<Vector<float>> gradient, Span<Vector<float>> slope)
    {
        var l1 = new Vector<float>(_l1);
        for (var index = 0; index < point.Length; index++)
        {
            slope[index] = gradient[index] + Vector.ConditionalSelect(
                Vector.Equals(point[index], Vector<float>.Zero),
                -Vector.Clamp(gradient[index], -l1, l1),
                Vector.CopySign(l1, point[index]));
        }
    }
}
