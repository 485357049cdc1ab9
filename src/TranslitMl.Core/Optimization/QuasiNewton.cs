using System.Numerics;
using System.Runtime.CompilerServices;

namespace TranslitMl.Optimization;

/// <summary>A point, with the gradient there.</summary>
internal sealed record Iterate(float[] Point, float[] Gradient);

/// <summary>
/// Minimises f(x) + l2 |x|² / 2 + l1 |x|₁ from zero or a given start, by preconditioned L-BFGS with a backtracking line
/// search. With an L1 term it is OWL-QN (Andrew and Gao 2007): the slope is the pseudo-gradient, and a step stops at
/// zero.
/// </summary>
internal sealed class QuasiNewton
{
    private const int MostTrials = 30;

    // Armijo's condition: a step must give this share of the fall that its slope predicts.
    private const double SufficientDecrease = 1e-4;

    // A predicted fall below this share of the value is lost in rounding.
    private const double SmallestFall = 1e-9;

    // With no history a direction has no scale, so the first trial aims to lose this share of the value.
    private const double FirstFall = 0.5;

    // After a failed trial, the next is between these shares of its length.
    private const double ShortestRetry = 0.1;
    private const double LongestRetry = 0.5;

    // By now the model knows which tokens are hard, and they make the curvature from here on.
    private const int StepsBeforeSecondPreconditioner = 15;

    private readonly IObjective _objective;
    private readonly int _length;
    private readonly float _l1;
    private readonly float _l2;
    private readonly BlockPasses _passes;
    private readonly CurvatureHistory _history;
    private readonly float[] _preconditioner;
    private readonly float[]? _pseudoGradient;
    private Iterate _current;
    private Iterate _trial;
    private int _steps;

    public QuasiNewton(
        IObjective objective, int length, float l1, float l2, int historySize, Workers workers, float[]? start = null)
    {
        _objective = objective;
        _length = length;
        _l1 = l1;
        _l2 = l2;
        _passes = new BlockPasses(length, workers);
        _current = new Iterate(Zeros(), Zeros());
        _trial = new Iterate(Zeros(), Zeros());
        _preconditioner = Zeros();
        _pseudoGradient = l1 > 0 ? Zeros() : null;
        _history = new CurvatureHistory(historySize, _preconditioner, _passes);
        Precondition();
        start?.CopyTo(_current.Point, 0);

        var loss = objective.Evaluate(_current.Point, _current.Gradient);
        var penalty = _passes.Run(1, (block, sums) =>
        {
            sums[0] += Penalty(block.Of(_current.Point));
            CompleteSlope(block);
        })[0];
        Value = double.IsFinite(loss) ? loss + penalty : double.PositiveInfinity;

        float[] Zeros() => new float[_passes.PaddedLength];
    }

    public double Value { get; private set; }

    public Span<float> Point => _current.Point.AsSpan(0, _length);

    private float[] Slope => _pseudoGradient ?? _current.Gradient;

    /// <summary>Moves to a lower point. False if there is none that single precision can tell apart.</summary>
    public bool Step()
    {
        // OWL-QN judges each variable by its own sign, which a dense block would blur.
        var preconditionsAgain = _steps == StepsBeforeSecondPreconditioner && _l1 == 0 && _l2 > 0;
        _steps++;
        if (preconditionsAgain && _objective.Precondition(_current.Point, _l2, _preconditioner) is { } dense)
        {
            _history.Restart(dense, Slope);
        }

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
        var length = _history.IsEmpty ? Math.Min(1, FirstFall * Value / -WriteTrial(1).Change) : 1;
        for (var trial = 0; trial < MostTrials && length > 0; trial++)
        {
            var (expected, penalty) = WriteTrial(length);
            if (!(expected < 0))
            {
                break;
            }

            var value = _objective.Evaluate(_trial.Point, _trial.Gradient) + penalty;
            if (double.IsFinite(value) && value < Value && value <= Value + (SufficientDecrease * expected))
            {
                Accept(value);
                return true;
            }

            if (-expected < SmallestFall * Value)
            {
                break;
            }

            // The minimum of the parabola through what is known.
            var share = double.IsFinite(value) ? -expected / (2 * (value - Value - expected)) : 0;
            length *= Math.Clamp(share, ShortestRetry, LongestRetry);
        }

        return false;
    }

    private void Accept(double value)
    {
        var previous = _current;
        _current = _trial;
        _trial = previous;
        Value = value;
        _history.Add(previous, _current, Slope, CompleteSlope);
    }

    /// <summary>
    /// Frequent features make the problem ill-conditioned. Dividing by their whole curvature overshoots, because
    /// overlapping features leave directions that only the penalty holds; the square root needs the fewest iterations.
    /// </summary>
    private void Precondition()
    {
        _objective.EstimateCurvature(_current.Point, _preconditioner);
        _passes.Run(0, (block, _) =>
        {
            foreach (ref var item in block.Of(_preconditioner))
            {
                item = Vector<float>.One / Vector.SquareRoot(Vector<float>.One + Vector.Abs(item));
            }
        });
    }

    /// <summary>Writes the trial point. Returns the change that the slope predicts, and the penalties there.</summary>
    private (double Change, double Penalty) WriteTrial(double length)
    {
        var totals = _passes.Run(2, (block, sums) =>
        {
            sums[0] += Move(block, (float)length);
            sums[1] += Penalty(block.Of(_trial.Point));
        });
        return (totals[0], totals[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(VectorBlock block, float length)
    {
        var trial = block.Of(_trial.Point);
        var point = block.Of(_current.Point);
        var slope = block.Of(Slope);
        _history.WriteDirection(block, Slope, trial);
        var change = Vector<float>.Zero;
        for (var index = 0; index < trial.Length; index++)
        {
            // The step taken is the step remembered.
            var step = CurvatureHistory.Round(trial[index] * length);
            var moved = point[index] + step;
            if (_l1 > 0)
            {
                // OWL-QN drops the parts of a step that do not point downhill, and stops the rest at zero.
                moved = point[index] + (step & Vector.LessThan<float>(step * slope[index], Vector<float>.Zero));
                moved &= Vector.GreaterThanOrEqual<float>(moved * point[index], Vector<float>.Zero);
            }

            trial[index] = moved;
            change += (moved - point[index]) * slope[index];
        }

        return Vector.Sum(change);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Penalty(Span<Vector<float>> point)
    {
        Vector<float> squares = default, magnitudes = default;
        foreach (var weights in point)
        {
            squares += weights * weights;
            magnitudes += Vector.Abs(weights);
        }

        return (0.5 * _l2 * Vector.Sum(squares)) + ((double)_l1 * Vector.Sum(magnitudes));
    }

    /// <summary>Adds the L2 term to the gradient, and writes any pseudo-gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompleteSlope(VectorBlock block)
    {
        var point = block.Of(_current.Point);
        var gradient = block.Of(_current.Gradient);
        var l2 = new Vector<float>(_l2);
        for (var index = 0; index < point.Length; index++)
        {
            gradient[index] += point[index] * l2;
        }

        if (_pseudoGradient is not null)
        {
            WritePseudoGradient(point, gradient, block.Of(_pseudoGradient));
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
