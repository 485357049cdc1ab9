using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TranslitMl.Collections;

/// <summary>
/// An open-addressing map from 64-bit keys to non-zero integers, where a miss is 0. Look-ups inline into hot loops.
/// </summary>
internal sealed class LongMap
{
    private Entry[] _entries = [];
    private int _shift;

    public LongMap(int capacity = 4) => Allocate((int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(capacity, 4) * 2));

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
        if (++Count * 2 > _entries.Length)
        {
            Double();
        }

        return value;
    }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(long key) => (int)(((ulong)(key ^ (key >> 29)) * 0x9E3779B97F4A7C15) >> _shift);

    private void Double()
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
