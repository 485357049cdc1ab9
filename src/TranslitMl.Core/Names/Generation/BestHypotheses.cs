using System.Runtime.CompilerServices;

namespace TranslitMl.Names.Generation;

/// <summary>
/// The beam of a search at one position: the hypotheses of the highest merit so far, best first. It keeps at most
/// <paramref name="size"/>, and none that is more than <paramref name="width"/> behind the first.
/// </summary>
internal sealed class BestHypotheses(int size, float width)
{
    private readonly Hypothesis[] _hypotheses = new Hypothesis[size];
    private readonly float[] _merits = new float[size];
    private int _count;

    // The merit that a newcomer must beat.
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

        // In a full beam, the newcomer pushes out the last.
        _count = Math.Min(_count + 1, size);
        var place = _count - 1;
        while (place > 0 && _merits[place - 1] < merit)
        {
            _merits[place] = _merits[place - 1];
            _hypotheses[place] = _hypotheses[place - 1];
            place--;
        }

        _merits[place] = merit;
        _hypotheses[place] = hypothesis;
        while (_merits[_count - 1] < _merits[0] - width)
        {
            _count--;
        }

        _bar = _count == size ? _merits[^1] : _merits[0] - width;
    }
}
