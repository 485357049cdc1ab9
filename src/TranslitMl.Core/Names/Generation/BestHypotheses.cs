using System.Runtime.CompilerServices;

namespace TranslitMl.Names.Generation;

/// <summary>
/// The best hypotheses offered so far, in order: at most <paramref name="size"/>, and within <paramref name="width"/>
/// of the first.
/// </summary>
internal sealed class BestHypotheses(int size, float width)
{
    private readonly Hypothesis[] _hypotheses = new Hypothesis[size];
    private readonly float[] _merits = new float[size];
    private int _count;
    private float _bar = float.NegativeInfinity;

    public ReadOnlySpan<Hypothesis> Survivors => _hypotheses.AsSpan(0, _count);

    public bool Admits(float merit) => merit > _bar;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Hypothesis hypothesis, float merit)
    {
        if (!Admits(merit))
        {
            return;
        }

        var place = _count < size ? _count++ : size - 1;
        for (; place > 0 && _merits[place - 1] < merit; place--)
        {
            (_merits[place], _hypotheses[place]) = (_merits[place - 1], _hypotheses[place - 1]);
        }

        (_merits[place], _hypotheses[place]) = (merit, hypothesis);
        while (_merits[_count - 1] < _merits[0] - width)
        {
            _count--;
        }

        _bar = _count == size ? _merits[^1] : _merits[0] - width;
    }
}
