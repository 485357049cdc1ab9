using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Collections;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Optimization;

/// <summary>
/// L-BFGS's memory (Nocedal 1980): recent steps s and gradient changes y, over a preconditioner P. The two-loop
/// recursion runs on their dot products alone, so an iteration reads the long vectors in two parallel passes.
/// </summary>
/// <remarks>
/// Those passes wait on memory, so s and y are rounded to 16 bits each and share a word. The products are those of the
/// rounded values, which keeps the estimate positive definite.
/// </remarks>
internal sealed class CurvatureHistory(int size, float[] preconditioner, BlockPasses passes)
{
    // With the newest change y' and the slope g, a move has the products s·y', s·g, y·Py' and y·Pg.
    private const int ProductsOfMove = 4;

    private const int HalfWord = 16;
    private const uint UpperHalf = 0xFFFF_0000;
    private const uint HalfOfLastPlace = 0x8000;

    private readonly float[][] _moves = new float[size][];
    private readonly double[,] _stepDotChange = new double[size, size];
    private readonly double[,] _changeDotChange = new double[size, size];
    private readonly double[] _stepDotSlope = new double[size];
    private readonly double[] _changeDotSlope = new double[size];

    // The direction is -γ P (g - Σ a y) - Σ b s.
    private Term[] _terms = [];
    private double _gamma = 1;

    // P is diagonal, but for this block. Its rows of g and of each y are kept whitened.
    private DenseBlock? _dense;
    private readonly Row[][] _denseChanges = new Row[size][];
    private Row[] _denseSlope = [];
    private Row[] _denseDirection = [];

    // Places in the arrays above, oldest first.
    private readonly List<int> _order = [];

    public bool IsEmpty => _order.Count == 0;

    public void Clear()
    {
        _order.Clear();
        Solve();
    }

    /// <summary>Starts again at this slope, with a new diagonal and this block beside it.</summary>
    public void Restart(DenseBlock dense, float[] slope)
    {
        _dense = dense;
        _denseSlope = dense.Whiten(slope);
        Clear();
    }

    /// <summary>Remembers a move, and prepares <see cref="WriteDirection"/> for the slope at its end.</summary>
    /// <param name="from">Where the move began.</param>
    /// <param name="to">Where it ended.</param>
    /// <param name="slope">The slope there.</param>
    /// <param name="complete">Completes a block of that gradient and slope, just before they are read.</param>
    public void Add(Iterate from, Iterate to, float[] slope, Action<VectorBlock> complete)
    {
        var newest = TakePlace();
        _moves[newest] ??= GC.AllocateUninitializedArray<float>(passes.PaddedLength);
        var move = _moves[newest];
        var products = passes.Run(ProductsOfMove * size, (block, sums) =>
        {
            complete(block);
            WriteMove(block, from, to, move);
            foreach (var place in _order)
            {
                AddProducts(block, _moves[place], move, slope, sums[(ProductsOfMove * place)..]);
            }
        });
        Store(products, newest);
        AddDenseProducts(slope, newest);

        // Rounding can hide the curvature of a tiny step, and such a pair would make the estimate indefinite.
        if (!(_stepDotChange[newest, newest] > 0 && _changeDotChange[newest, newest] > 0))
        {
            _order.Remove(newest);
        }

        Solve();
    }

    /// <summary>Writes a block of the quasi-Newton direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteDirection(VectorBlock block, float[] slopes, Span<Vector<float>> direction)
    {
        var slope = block.Of(slopes)[..direction.Length];
        var scale = block.Of(preconditioner)[..direction.Length];
        var terms = _terms;
        var minusGamma = new Vector<float>((float)-_gamma);

        // All the moves are read side by side, which keeps more of the memory busy than reading each in turn.
        for (int index = 0, start = block.Start; index < direction.Length; index++, start += Vector<float>.Count)
        {
            var changes = slope[index] * minusGamma;
            var steps = Vector<float>.Zero;
            foreach (ref readonly var term in terms.AsSpan())
            {
                var move = new Vector<float>(term.Move, start);
                changes = Vector.MultiplyAddEstimate(ChangeOf(move), new Vector<float>(term.OfChange), changes);
                steps = Vector.MultiplyAddEstimate(StepOf(move), new Vector<float>(term.OfStep), steps);
            }

            direction[index] = Vector.MultiplyAddEstimate(changes, scale[index], steps);
        }

        _dense?.AddTo(MemoryMarshal.Cast<Vector<float>, float>(direction), block.Start, _denseDirection);
    }

    /// <summary>Rounds to the 16 bits that are remembered of a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Round(Vector<float> values) =>
        StepOf((values.As<float, uint>() + new Vector<uint>(HalfOfLastPlace)).As<uint, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> StepOf(Vector<float> move) => move & new Vector<uint>(UpperHalf).As<uint, float>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ChangeOf(Vector<float> move) => move << HalfWord;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMove(VectorBlock block, Iterate from, Iterate to, float[] moves)
    {
        var move = block.Of(moves);
        var point = block.Of(to.Point);
        var previousPoint = block.Of(from.Point);
        var gradient = block.Of(to.Gradient);
        var previousGradient = block.Of(from.Gradient);
        for (var index = 0; index < move.Length; index++)
        {
            var step = Round(point[index] - previousPoint[index]);
            var change = Round(gradient[index] - previousGradient[index]);
            move[index] = step | (change >>> HalfWord);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(VectorBlock block, float[] moves, float[] newerMoves, float[] slopes, Span<double> sums)
    {
        var move = block.Of(moves);
        var newer = block.Of(newerMoves)[..move.Length];
        var slope = block.Of(slopes)[..move.Length];
        var scale = block.Of(preconditioner)[..move.Length];
        var ahead = block.Start + block.Length;
        Vector<float> stepChange = default, stepSlope = default, changeChange = default, changeSlope = default;
        for (var index = 0; index < move.Length; index++)
        {
            var step = StepOf(move[index]);
            var scaledChange = ChangeOf(move[index]) * scale[index];
            var newerChange = ChangeOf(newer[index]);
            Cache.Prefetch(moves, ahead + (index * Vector<float>.Count));
            stepChange += step * newerChange;
            stepSlope += step * slope[index];
            changeChange += scaledChange * newerChange;
            changeSlope += scaledChange * slope[index];
        }

        sums[0] += Vector.Sum(stepChange);
        sums[1] += Vector.Sum(stepSlope);
        sums[2] += Vector.Sum(changeChange);
        sums[3] += Vector.Sum(changeSlope);
    }

    /// <summary>A free place, or else the oldest, which becomes the newest.</summary>
    private int TakePlace()
    {
        var place = _order.Count == size ? _order[0] : 0;
        while (_order.Count < size && _order.Contains(place))
        {
            place++;
        }

        _order.Remove(place);
        _order.Add(place);
        return place;
    }

    private void Store(ReadOnlySpan<double> products, int newest)
    {
        foreach (var place in _order)
        {
            var own = products[(ProductsOfMove * place)..];
            _stepDotChange[place, newest] = own[0];
            _stepDotSlope[place] = own[1];
            _changeDotChange[place, newest] = own[2];
            _changeDotChange[newest, place] = own[2];
            _changeDotSlope[place] = own[3];
        }
    }

    private void AddDenseProducts(float[] slope, int newest)
    {
        if (_dense is null)
        {
            return;
        }

        _denseSlope = _dense.Whiten(slope);
        _denseChanges[newest] = _dense.Whiten(_moves[newest], shift: HalfWord);
        foreach (var place in _order)
        {
            _changeDotSlope[place] += DenseBlock.Dot(_denseChanges[place], _denseSlope);
            _changeDotChange[place, newest] += DenseBlock.Dot(_denseChanges[place], _denseChanges[newest]);
            _changeDotChange[newest, place] = _changeDotChange[place, newest];
        }
    }

    /// <summary>The dense block's rows of -γ P (g - Σ a y).</summary>
    private void SolveDense(double[] a)
    {
        _denseDirection = new Row[_denseSlope.Length];
        for (var row = 0; row < _denseDirection.Length; row++)
        {
            var rest = _denseSlope[row];
            foreach (var place in _order)
            {
                rest -= _denseChanges[place][row] * (float)a[place];
            }

            _denseDirection[row] = rest * (float)-_gamma;
        }

        _dense?.Unwhiten(_denseDirection);
    }

    /// <summary>The two-loop recursion, which gives a, γ and b.</summary>
    private void Solve()
    {
        var a = new double[size];
        var b = new double[size];
        for (var age = _order.Count - 1; age >= 0; age--)
        {
            var i = _order[age];
            var product = _stepDotSlope[i];
            for (var newer = age + 1; newer < _order.Count; newer++)
            {
                product -= a[_order[newer]] * _stepDotChange[i, _order[newer]];
            }

            a[i] = product / _stepDotChange[i, i];
        }

        _gamma = IsEmpty ? 1 : _stepDotChange[_order[^1], _order[^1]] / _changeDotChange[_order[^1], _order[^1]];
        for (var age = 0; age < _order.Count; age++)
        {
            var i = _order[age];
            var product = _gamma * _changeDotSlope[i];
            foreach (var j in _order)
            {
                product -= _gamma * a[j] * _changeDotChange[i, j];
            }

            for (var older = 0; older < age; older++)
            {
                product += b[_order[older]] * _stepDotChange[_order[older], i];
            }

            b[i] = a[i] - (product / _stepDotChange[i, i]);
        }

        SolveDense(a);
        _terms = new Term[_order.Count];
        for (var age = 0; age < _terms.Length; age++)
        {
            var i = _order[age];
            _terms[age] = new Term(_moves[i], (float)(_gamma * a[i]), (float)-b[i]);
        }
    }

    /// <summary>A move, with how much of its change and of its step goes into the direction.</summary>
    private readonly record struct Term(float[] Move, float OfChange, float OfStep);
}
