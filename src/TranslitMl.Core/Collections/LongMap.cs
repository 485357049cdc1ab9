using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TranslitMl.Collections;

/// <summary>
/// An open-addressing map from 64-bit keys to non-zero integers, where a miss is 0. Look-ups inline into hot loops.
/// </summary>
internal sealed class LongMap
{
    private const int LeastCapacity = 4;

    // The table is kept at most half full, so that a probe soon meets an empty entry.
    private const int EntriesPerKey = 2;

    // 2^64 over the golden ratio. Multiplying by it leaves keys evenly spread in the top bits (Fibonacci hashing).
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    // A product carries only upwards, so the key's high bits are first folded into its low ones.
    private const int FoldShift = 29;

    private Entry[] _entries = [];

    // Leaves of a hash as many top bits as an index has.
    private int _shift;

    public LongMap(int capacity = LeastCapacity)
    {
        var entries = (uint)Math.Max(capacity, LeastCapacity) * EntriesPerKey;
        Allocate((int)BitOperations.RoundUpToPowerOf2(entries));
    }

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Pair(int first, int second) => ((long)first << 32) | (uint)second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long key) => Probe(key).Value;

    /// <summary>Looks up many pairs. <paramref name="values"/> may be <paramref name="firsts"/> itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> firsts, ReadOnlySpan<int> seconds, Span<int> values)
    {
        const int Block = 128;
        Span<int> occupants = stackalloc int[Block];
        var entries = _entries;
        for (var start = 0; start < values.Length; start += Block)
        {
            // This loop has no branch to mispredict, so its cache misses overlap. The next then finds its entries
            // waiting.
            var end = Math.Min(values.Length, start + Block);
            for (var index = start; index < end; index++)
            {
                occupants[index - start] = entries[Home(Pair(firsts[index], seconds[index]))].Value;
            }

            for (var index = start; index < end; index++)
            {
                values[index] = occupants[index - start] == 0 ? 0 : Find(Pair(firsts[index], seconds[index]));
            }
        }
    }

    /// <summary>The key's value, after setting it to <paramref name="value"/> if the key is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindOrAdd(long key, int value)
    {
        ref var entry = ref Probe(key);
        if (entry.Value != 0)
        {
            return entry.Value;
        }

        entry = new Entry(key, value);
        Count++;
        if (Count * EntriesPerKey > _entries.Length)
        {
            Grow();
        }

        return value;
    }

    /// <summary>The key's entry, or the empty one where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Probe(long key)
    {
        var entries = _entries;
        var index = Home(key);
        while (entries[index].Key != key && entries[index].Value != 0)
        {
            index = (index + 1) & (entries.Length - 1);
        }

        return ref entries[index];
    }

    /// <summary>The index at which the search for a key starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(long key) => (int)(((ulong)(key ^ (key >> FoldShift)) * GoldenRatio) >> _shift);

    private void Grow()
    {
        var old = _entries;
        Allocate(old.Length * 2);
        foreach (var entry in old)
        {
            if (entry.Value != 0)
            {
                Probe(entry.Key) = entry;
            }
        }
    }

    private void Allocate(int size)
    {
        _entries = new Entry[size];
        _shift = 64 - BitOperations.Log2((uint)size);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Entry(long Key, int Value);
}
