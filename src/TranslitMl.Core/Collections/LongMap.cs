using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TranslitMl.Collections;

/// <summary>
/// An open-addressing map from 64-bit keys to positive integers, where a miss is 0. Look-ups inline into hot loops.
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

    // The look-ups whose entries are fetched together.
    private const int Block = 256;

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
    [SkipLocalsInit]
    public void Find(ReadOnlySpan<int> firsts, ReadOnlySpan<int> seconds, Span<int> values)
    {
        Span<Search> searches = stackalloc Search[Block];
        for (var start = 0; start < values.Length; start += Block)
        {
            var count = Math.Min(Block, values.Length - start);
            Begin(firsts.Slice(start, count), seconds.Slice(start, count), searches);
            Finish(searches, values.Slice(start, count));
        }
    }

    /// <summary>Readies the cache for a look-up that is soon to come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(long key) => Cache.Prefetch(ref _entries[Home(key, _shift)]);

    /// <summary>The key's value, after setting it to <paramref name="value"/> if the key is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindOrAdd(long key, int value)
    {
        ref var entry = ref Probe(key);
        if (entry.Value != 0)
        {
            return entry.Value;
        }

        Fill(ref entry, key, value);
        Count++;
        if (Count * EntriesPerKey > _entries.Length)
        {
            Grow();
        }

        return value;
    }

    /// <summary>The index at which the search for a key starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(long key, int shift) => (int)(((ulong)(key ^ (key >> FoldShift)) * GoldenRatio) >> shift);

    /// <summary>Finds each pair's home, and starts to fetch it.</summary>
    private void Begin(ReadOnlySpan<int> firsts, ReadOnlySpan<int> seconds, Span<Search> searches)
    {
        var entries = _entries;
        var shift = _shift;
        seconds = seconds[..firsts.Length];
        searches = searches[..firsts.Length];
        for (var index = 0; index < firsts.Length; index++)
        {
            var key = Pair(firsts[index], seconds[index]);
            var home = Home(key, shift);
            searches[index] = new Search(key, home);
            Cache.Prefetch(ref entries[home]);
        }
    }

    /// <summary>
    /// Hits and misses come unpredictably, so no branch tells them apart. Only a home that has spilled needs a second
    /// look, and about one in eight has.
    /// </summary>
    private void Finish(ReadOnlySpan<Search> searches, Span<int> values)
    {
        var entries = _entries;
        searches = searches[..values.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var (key, home) = searches[index];
            ref var entry = ref entries[home];
            var allOnesIfHit = -(entry.Key == key ? 1 : 0);
            var mayBeFurther = (entry.Bits & ~allOnesIfHit) < 0;
            values[index] = mayBeFurther ? FindAwayFromHome(key) : entry.Value & allOnesIfHit;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FindAwayFromHome(long key) => Find(key);

    /// <summary>The key's entry, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Probe(long key)
    {
        var entries = _entries;
        var index = Home(key, _shift);
        while (entries[index].Key != key && entries[index].Bits != 0)
        {
            index = (index + 1) & (entries.Length - 1);
        }

        return ref entries[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fill(ref Entry empty, long key, int value)
    {
        ref var home = ref _entries[Home(key, _shift)];
        home.Bits |= Entry.Spilled;

        // If the empty entry is the home itself, this takes the mark off again.
        empty.Key = key;
        empty.Bits = value;
    }

    private void Grow()
    {
        var old = _entries;
        Allocate(old.Length * 2);
        foreach (var entry in old)
        {
            if (entry.Value != 0)
            {
                Fill(ref Probe(entry.Key), entry.Key, entry.Value);
            }
        }
    }

    private void Allocate(int size)
    {
        // Written before they are read, the pages are mapped once and not twice.
        _entries = GC.AllocateUninitializedArray<Entry>(size);
        Cache.PreferHugePages(_entries);
        Array.Clear(_entries);
        _shift = 64 - BitOperations.Log2((uint)size);
    }

    private readonly record struct Search(long Key, int Home);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Entry
    {
        /// <summary>The sign bit marks a home that one of its keys found taken, and so went past.</summary>
        public const int Spilled = int.MinValue;

        public long Key;

        /// <summary>The value, and <see cref="Spilled"/>. It is 0 in an empty entry.</summary>
        public int Bits;

        public readonly int Value => Bits & ~Spilled;
    }
}
