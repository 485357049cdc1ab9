using System.Numerics;
using System.Runtime.CompilerServices;
using TranslitMl.Collections;

namespace TranslitMl.Crf.Training;

/// <summary>
/// AdaGrad, with proximal steps for the penalties (Duchi, Hazan and Singer 2011). Each weight's steps shrink with the
/// gradients that it has had, so rare features learn as fast as common ones.
/// </summary>
internal sealed class AdaptiveSteps
{
    // Every weight starts as if it had had this much squared gradient, so that a tiny first one makes a tiny step.
    private const float FirstSquares = 1;

    private readonly int _length;
    private readonly float[] _squares;
    private readonly Penalty _penalty;

    public AdaptiveSteps(int length, Penalty penalty, float[]? start)
    {
        _length = length;
        Weights = Padded(start, 0);
        _squares = Padded(null, FirstSquares);
        _penalty = penalty.IsPlain
            ? penalty
            : penalty with { Origin = Padded(penalty.Origin, 0), Scales = Padded(penalty.Scales, 1) };
    }

    /// <summary>They are read in whole vectors, so some padding follows the last.</summary>
    public float[] Weights { get; }

    /// <summary>The longest step that a weight can take.</summary>
    public float Rate { get; set; }

    /// <summary>Starts to fetch a row that is about to move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int start, int length)
    {
        Cache.Prefetch(_squares, start);
        Cache.Prefetch(_squares, start + length - 1);
    }

    /// <summary>Moves the weights from <paramref name="start"/> on against a gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(int start, ReadOnlySpan<float> gradient)
    {
        var done = 0;
        for (; done + Vector<float>.Count <= gradient.Length; done += Vector<float>.Count)
        {
            Descend(start + done, new Vector<float>(gradient[done..]));
        }

        if (done < gradient.Length)
        {
            Span<float> rest = stackalloc float[Vector<float>.Count];
            gradient[done..].CopyTo(rest);
            Descend(start + done, new Vector<float>(rest));
        }
    }

    /// <summary>Applies this share of the penalties to every weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Penalize(float share)
    {
        var penalty = _penalty;
        for (var index = 0; index < _length; index += Vector<float>.Count)
        {
            var rate = new Vector<float>(Rate * share) / Vector.SquareRoot(new Vector<float>(_squares, index));
            var origin = penalty.IsPlain ? Vector<float>.Zero : new Vector<float>(penalty.Origin, index);
            var scale = penalty.IsPlain ? Vector<float>.One : new Vector<float>(penalty.Scales, index);
            var threshold = rate * penalty.L1 / scale;
            var offset = new Vector<float>(Weights, index) - origin;
            offset -= Vector.ClampNative(offset, -threshold, threshold);
            offset /= Vector<float>.One + (rate * penalty.L2 / (scale * scale));
            (origin + offset).CopyTo(Weights, index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Descend(int index, Vector<float> gradient)
    {
        var squares = new Vector<float>(_squares, index) + (gradient * gradient);
        var weights = new Vector<float>(Weights, index) - (gradient * Rate / Vector.SquareRoot(squares));
        squares.CopyTo(_squares, index);
        weights.CopyTo(Weights, index);
    }

    private float[] Padded(float[]? values, float filler)
    {
        var padded = new float[_length + Vector<float>.Count];
        Array.Fill(padded, filler);
        values?.CopyTo(padded, 0);
        return padded;
    }
}
