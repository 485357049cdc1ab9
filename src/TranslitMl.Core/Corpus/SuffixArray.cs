using System.Collections;
using System.Runtime.CompilerServices;

namespace TranslitMl.Corpus;

/// <summary>
/// Sorts suffixes in linear time by induced sorting (SA-IS; Nong, Zhang and Chan 2009), and measures what neighbours
/// share.
/// </summary>
/// <remarks>
/// A suffix is "rising" (the paper's S-type) if it sorts before the suffix that follows it in the text. It is a
/// "valley" (LMS) if it is rising and the one before is not. Suffixes with one first symbol form a bucket, in which the
/// falling ones come first. Once the valleys are in order, two sweeps place every other suffix.
/// </remarks>
internal static class SuffixArray
{
    private const int Empty = -1;

    /// <param name="text">
    /// Symbols from 0 up to <paramref name="alphabet"/>. The end of the text sorts before them all.
    /// </param>
    /// <param name="alphabet">One more than the highest symbol.</param>
    public static int[] Build(ReadOnlySpan<int> text, int alphabet)
    {
        var suffixes = GC.AllocateUninitializedArray<int>(text.Length);
        Sort(text, suffixes, alphabet);
        return suffixes;
    }

    /// <summary>
    /// For each rank, the length of the prefix shared with the suffix before it, which stops at a 0. In text order that
    /// length falls by one at most, so the comparisons are linear in all (Kärkkäinen, Manzini and Puglisi 2009).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] SharedPrefixes(ReadOnlySpan<int> text, int[] suffixes)
    {
        // Each cell first holds where the suffix of the rank before starts, and then the length shared with it.
        var byPosition = GC.AllocateUninitializedArray<int>(text.Length);
        for (var rank = 0; rank < suffixes.Length; rank++)
        {
            byPosition[suffixes[rank]] = rank == 0 ? text.Length : suffixes[rank - 1];
        }

        var length = 0;
        for (var position = 0; position < text.Length; position++)
        {
            var other = byPosition[position];
            while (Math.Max(position, other) + length < text.Length
                && text[position + length] == text[other + length]
                && text[position + length] != 0)
            {
                length++;
            }

            byPosition[position] = length;
            length = Math.Max(0, length - 1);
        }

        var byRank = GC.AllocateUninitializedArray<int>(text.Length);
        for (var rank = 0; rank < suffixes.Length; rank++)
        {
            byRank[rank] = byPosition[suffixes[rank]];
        }

        return byRank;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(ReadOnlySpan<int> text, Span<int> suffixes, int alphabet)
    {
        if (text.IsEmpty)
        {
            return;
        }

        var rising = FindRising(text);
        var buckets = FindBuckets(text, alphabet);

        // With the valleys in any order, inducing sorts each suffix as far as its next valley.
        suffixes.Fill(Empty);
        var ends = buckets[1..];
        var valleys = 0;
        for (var position = 1; position < text.Length; position++)
        {
            if (IsValley(rising, position))
            {
                PutAtEnd(suffixes, ref ends[text[position]], position);
                valleys++;
            }
        }

        Induce(text, suffixes, rising, buckets);
        SortValleys(text, suffixes, rising, valleys);

        // With the valleys in their true order, it sorts them whole.
        suffixes[valleys..].Fill(Empty);
        buckets.AsSpan(1).CopyTo(ends);
        for (var rank = valleys - 1; rank >= 0; rank--)
        {
            var position = suffixes[rank];
            suffixes[rank] = Empty;
            PutAtEnd(suffixes, ref ends[text[position]], position);
        }

        Induce(text, suffixes, rising, buckets);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BitArray FindRising(ReadOnlySpan<int> text)
    {
        var rising = new BitArray(text.Length);
        for (var position = text.Length - 2; position >= 0; position--)
        {
            var next = position + 1;
            rising[position] = text[position] == text[next] ? rising[next] : text[position] < text[next];
        }

        return rising;
    }

    /// <summary>The rank at which each symbol's bucket starts, and then the text's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindBuckets(ReadOnlySpan<int> text, int alphabet)
    {
        var starts = new int[alphabet + 1];
        foreach (var symbol in text)
        {
            starts[symbol + 1]++;
        }

        for (var symbol = 0; symbol < alphabet; symbol++)
        {
            starts[symbol + 1] += starts[symbol];
        }

        return starts;
    }

    /// <summary>
    /// From suffixes sorted as far as their next valley, leaves the valleys fully sorted at the front. At most half of
    /// the suffixes are valleys, so the rest of the array is room enough for the work.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortValleys(ReadOnlySpan<int> text, Span<int> suffixes, BitArray rising, int valleys)
    {
        var count = 0;
        foreach (var position in suffixes)
        {
            if (IsValley(rising, position))
            {
                suffixes[count++] = position;
            }
        }

        var sorted = suffixes[..valleys];
        var scratch = suffixes[valleys..];
        var names = NameStretches(text, rising, sorted, scratch);
        if (names == valleys)
        {
            return;
        }

        // Some stretches are alike. The names form a shorter text, whose suffixes sort as the valleys do.
        Sort(scratch[..valleys], sorted, names);

        // That gave each valley's number in text order, which is now turned into its position.
        count = 0;
        for (var position = 1; position < text.Length; position++)
        {
            if (IsValley(rising, position))
            {
                scratch[count++] = position;
            }
        }

        foreach (ref var valley in sorted)
        {
            valley = scratch[valley];
        }
    }

    /// <summary>
    /// Names each stretch from valley to valley by its place among the different stretches, and returns how many those
    /// are. The names are left in text order at the front of <paramref name="names"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NameStretches(ReadOnlySpan<int> text, BitArray rising, ReadOnlySpan<int> sorted, Span<int> names)
    {
        names.Fill(Empty);
        var different = 0;
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            if (rank == 0 || !StretchesAreEqual(text, rising, sorted[rank - 1], sorted[rank]))
            {
                different++;
            }

            // Valleys are never neighbours, so half its position is a cell of its own.
            names[sorted[rank] / 2] = different - 1;
        }

        var count = 0;
        foreach (var name in names)
        {
            if (name != Empty)
            {
                names[count++] = name;
            }
        }

        return different;
    }

    /// <summary>
    /// Each suffix in place tells the order of the one that starts a symbol before it. A sweep from the left so places
    /// the falling suffixes, and one from the right the rising ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Induce(ReadOnlySpan<int> text, Span<int> suffixes, BitArray rising, int[] buckets)
    {
        var free = buckets[..^1];
        PutAtStart(suffixes, ref free[text[^1]], text.Length - 1);
        for (var rank = 0; rank < suffixes.Length; rank++)
        {
            var before = suffixes[rank] - 1;
            if (before >= 0 && !rising[before])
            {
                PutAtStart(suffixes, ref free[text[before]], before);
            }
        }

        buckets.AsSpan(1).CopyTo(free);
        for (var rank = suffixes.Length - 1; rank >= 0; rank--)
        {
            var before = suffixes[rank] - 1;
            if (before >= 0 && rising[before])
            {
                PutAtEnd(suffixes, ref free[text[before]], before);
            }
        }
    }

    /// <summary>Fills the first free cell of a bucket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutAtStart(Span<int> suffixes, ref int freeStart, int position)
    {
        suffixes[freeStart] = position;
        freeStart++;
    }

    /// <summary>Fills the last free cell of a bucket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutAtEnd(Span<int> suffixes, ref int freeEnd, int position)
    {
        freeEnd--;
        suffixes[freeEnd] = position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsValley(BitArray rising, int position) =>
        position > 0 && rising[position] && !rising[position - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StretchesAreEqual(ReadOnlySpan<int> text, BitArray rising, int first, int second)
    {
        var room = text.Length - Math.Max(first, second);
        for (var length = 0; length < room && text[first + length] == text[second + length]; length++)
        {
            var firstEnds = IsValley(rising, first + length);
            var secondEnds = IsValley(rising, second + length);
            if (length > 0 && (firstEnds || secondEnds))
            {
                return firstEnds && secondEnds;
            }
        }

        return false;
    }
}
