using System.Runtime.CompilerServices;
using TranslitMl.Collections;
using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>Numbers pairs of ids from 1. An unseen pair is 0.</summary>
internal sealed class PairTable(int capacity = 0)
{
    // Half a megabyte. A larger grid would miss the cache more often than hashing does.
    private const int LargestGrid = 1 << 17;

    // How many pairs ahead a load fetches the entry that it will write.
    private const int LoadingLead = 32;

    private readonly LongMap _ids = new(capacity);
    private long[] _pairs = new long[capacity + 1];
    private int[]? _grid;
    private int _gridWidth;

    /// <summary>One more than the highest id.</summary>
    public int Count => _ids.Count + 1;

    public (int First, int Second) this[int id] => ((int)(_pairs[id] >> 32), (int)_pairs[id]);

    public static PairTable Load(ModelReader reader, int firstCount, int secondCount)
    {
        var pairs = reader.ReadSpan<long>();
        var table = new PairTable(pairs.Length);
        for (var index = 0; index < pairs.Length; index++)
        {
            table._ids.Prefetch(pairs[Math.Min(index + LoadingLead, pairs.Length - 1)]);

            var first = (int)(pairs[index] >> 32);
            var second = (int)pairs[index];
            var areKnown = first > 0 && first < firstCount && second > 0 && second < secondCount;
            ModelReader.Require(areKnown, "a feature names an unknown token");
            table.Add(first, second);
        }

        return table;
    }

    public void Save(ModelWriter writer) => writer.WriteArray<long>(_pairs.AsSpan(1, Count - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int first, int second)
    {
        var pair = LongMap.Pair(first, second);
        var next = Count;
        var id = _ids.FindOrAdd(pair, next);
        if (id == next)
        {
            Buffers.Grow(ref _pairs, id + 1);
            _pairs[id] = pair;
        }

        return id;
    }

    public int Find(int first, int second) => _ids.Find(LongMap.Pair(first, second));

    /// <summary>Ends additions. Where the ids are few, look-ups then index a grid instead of hashing.</summary>
    public void Freeze(int firstCount, int secondCount)
    {
        if ((long)firstCount * secondCount <= LargestGrid)
        {
            _grid = new int[firstCount * secondCount];
            _gridWidth = secondCount;
            for (var id = 1; id < Count; id++)
            {
                _grid[(this[id].First * secondCount) + this[id].Second] = id;
            }
        }
    }

    public void Add(ReadOnlySpan<int> firsts, ReadOnlySpan<int> seconds, Span<int> ids)
    {
        for (var index = 0; index < ids.Length; index++)
        {
            ids[index] = Add(firsts[index], seconds[index]);
        }
    }

    public void Find(ReadOnlySpan<int> firsts, ReadOnlySpan<int> seconds, Span<int> ids)
    {
        firsts = firsts[..ids.Length];
        seconds = seconds[..ids.Length];
        if (_grid is { } grid)
        {
            var width = _gridWidth;
            for (var index = 0; index < ids.Length; index++)
            {
                ids[index] = grid[(firsts[index] * width) + seconds[index]];
            }

            return;
        }

        _ids.Find(firsts, seconds, ids);
    }
}
