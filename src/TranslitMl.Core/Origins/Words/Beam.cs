using System.Runtime.CompilerServices;

namespace TranslitMl.Origins.Words;

/// <summary>
/// The most promising prefixes that have reached one state. A prefix that comes by several paths has their sum.
/// </summary>
internal sealed class Beam
{
    // The beam fills to this many times its size, so that prefixes are dropped in batches.
    private const int Slack = 2;

    private Prefix[] _prefixes = [];
    private double[] _promises = [];
    private int[] _hashes = [];
    private double[] _scratch = [];
    private int _size;
    private int _count;

    /// <summary>A prefix that promises no more than this has been outdone.</summary>
    public double Floor { get; private set; }

    public double BestPromise { get; private set; }

    /// <summary>Empties the beam, and says how many prefixes it is to keep.</summary>
    public void Reset(int size)
    {
        _size = size;
        _count = 0;
        Floor = 0;
        BestPromise = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Prefix prefix, double promise)
    {
        var place = Find(prefix);
        if (place >= 0)
        {
            _prefixes[place].Weight += prefix.Weight;
            _promises[place] += promise;
            BestPromise = double.MaxNative(BestPromise, _promises[place]);
            return;
        }

        if (_count == Slack * _size)
        {
            Prune();
        }
        else if (_count == _prefixes.Length)
        {
            Grow();
        }

        _prefixes[_count] = prefix;
        _promises[_count] = promise;
        _hashes[_count] = prefix.Hash;
        _count++;
        BestPromise = double.MaxNative(BestPromise, promise);
    }

    /// <summary>Drops all but the best, and gives those in no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Prefix> Prune()
    {
        if (_count <= _size)
        {
            return _prefixes.AsSpan(0, _count);
        }

        _promises.AsSpan(0, _count).CopyTo(_scratch);
        Floor = NthHighest(_scratch.AsSpan(0, _count), _size - 1);

        // Those that tie at the floor fill what room is left, the earliest first.
        var roomForTies = _size - CountAboveFloor();
        var kept = 0;
        for (var index = 0; index < _count; index++)
        {
            var isKept = _promises[index] > Floor;
            if (_promises[index] == Floor && roomForTies > 0)
            {
                isKept = true;
                roomForTies--;
            }

            if (isKept)
            {
                _prefixes[kept] = _prefixes[index];
                _promises[kept] = _promises[index];
                _hashes[kept] = _hashes[index];
                kept++;
            }
        }

        _count = kept;
        return _prefixes.AsSpan(0, _count);
    }

    private void Grow()
    {
        const int LeastRoom = 16;
        var room = Math.Max(LeastRoom, 2 * _count);
        Array.Resize(ref _prefixes, room);
        Array.Resize(ref _promises, room);
        Array.Resize(ref _hashes, room);
        _scratch = new double[room];
    }

    // Quickselect, after Hoare (1961), with a partition that has no branch to mispredict.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double NthHighest(Span<double> values, int rank)
    {
        while (true)
        {
            var pivot = values[values.Length / 2];
            values[values.Length / 2] = values[^1];
            values = values[..^1];
            var higher = 0;
            for (var index = 0; index < values.Length; index++)
            {
                var value = values[index];
                values[index] = values[higher];
                values[higher] = value;
                higher += value > pivot ? 1 : 0;
            }

            if (rank == higher)
            {
                return pivot;
            }

            values = rank < higher ? values[..higher] : values[higher..];
            rank -= rank < higher ? 0 : higher + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountAboveFloor()
    {
        var above = 0;
        foreach (var promise in _promises.AsSpan(0, _count))
        {
            above += promise > Floor ? 1 : 0;
        }

        return above;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(in Prefix prefix)
    {
        for (var start = 0; _hashes.AsSpan(start.._count).IndexOf(prefix.Hash) is >= 0 and var distance; start++)
        {
            start += distance;
            if (_prefixes[start].IsSameAs(prefix))
            {
                return start;
            }
        }

        return -1;
    }
}
