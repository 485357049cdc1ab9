using System.Collections;
using System.Runtime.CompilerServices;

namespace TranslitMl.Corpus;

/// <summary>
/// Sorts suffixes in linear time by induced sorting (SA-IS; Nong, Zhang and Chan 2009), and measures what neighbours
/// share.
/// </summary>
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
        var byPosition = GC.AllocateUninitializedArray<int>(text.Length);
        for (var rank = 0; rank < suffixes.Length; rank++)
        {
            byPosition[suffixes[rank]] = rank == 0 ? text.Length : suffixes[rank - 1];
        }

        for (int position = 0, length = 0; position < text.Length; position++, length = Math.Max(0, length - 1))
        {
            var other = byPosition[position];
            while (Math.Max(position, other) + length < text.Length
                && text[position + length] == text[other + length]
                && text[position + length] != 0)
            {
                length++;
            }

            byPosition[position] = length;
        }

        var byRank = GC.AllocateUninitializedArray<int>(text.Length);
        for (var rank = 0; rank < suffixes.Length; rank++)
        {
            byRank[rank] = byPosition[suffixes[rank]];
        }

        return byRank;
    }

    // A suffix is "rising" (S-type) if it is smaller than the next, and a "valley" (LMS) if it is rising and the one
    // before is not. Once the valleys are in order, two sweeps place every other suffix.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(ReadOnlySpan<int> text, Span<int> suffixes, int alphabet)
    {
        if (text.IsEmpty)
        {
            return;
        }

        var rising = new BitArray(text.Length);
        var bounds = new int[alphabet + 1];
        for (var position = text.Length - 1; position >= 0; position--)
        {
            rising[position] = position + 1 < text.Length
                && (text[position] == text[position + 1] ? rising[position + 1] : text[position] < text[position + 1]);
            bounds[text[position] + 1]++;
        }

        for (var symbol = 0; symbol < alphabet; symbol++)
        {
            bounds[symbol + 1] += bounds[symbol];
        }

        suffixes.Fill(Empty);
        var (ends, valleys) = (bounds[1..], 0);
        for (var position = 1; position < text.Length; position++)
        {
            if (IsValley(rising, position))
            {
                suffixes[--ends[text[position]]] = position;
                valleys++;
            }
        }

        Induce(text, suffixes, rising, bounds);
        SortValleys(text, suffixes, rising, valleys);

        suffixes[valleys..].Fill(Empty);
        bounds.AsSpan(1).CopyTo(ends);
        for (var rank = valleys - 1; rank >= 0; rank--)
        {
            var position = suffixes[rank];
            suffixes[rank] = Empty;
            suffixes[--ends[text[position]]] = position;
        }

        Induce(text, suffixes, rising, bounds);
    }

    /// <summary>
    /// From suffixes sorted as far as their next valley, leaves the valleys fully sorted at the front.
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

        // Each stretch from valley to valley gets a name, stored at half its position: valleys are never neighbours.
        var sorted = suffixes[..valleys];
        var rest = suffixes[valleys..];
        rest.Fill(Empty);
        var names = 0;
        for (var rank = 0; rank < valleys; rank++)
        {
            names += rank > 0 && StretchesAreEqual(text, rising, sorted[rank - 1], sorted[rank]) ? 0 : 1;
            rest[sorted[rank] / 2] = names - 1;
        }

        if (names == valleys)
        {
            return;
        }

        count = 0;
        foreach (var name in rest)
        {
            if (name != Empty)
            {
                rest[count++] = name;
            }
        }

        Sort(rest[..valleys], sorted, names);
        count = 0;
        for (var position = 1; position < text.Length; position++)
        {
            if (IsValley(rising, position))
            {
                rest[count++] = position;
            }
        }

        foreach (ref var valley in sorted)
        {
            valley = rest[valley];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Induce(ReadOnlySpan<int> text, Span<int> suffixes, BitArray rising, int[] bounds)
    {
        var next = bounds[..^1];
        suffixes[next[text[^1]]++] = text.Length - 1;
        for (var rank = 0; rank < suffixes.Length; rank++)
        {
            if (suffixes[rank] - 1 is >= 0 and var before && !rising[before])
            {
                suffixes[next[text[before]]++] = before;
            }
        }

        bounds.AsSpan(1).CopyTo(next);
        for (var rank = suffixes.Length - 1; rank >= 0; rank--)
        {
            if (suffixes[rank] - 1 is >= 0 and var before && rising[before])
            {
                suffixes[--next[text[before]]] = before;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsValley(BitArray rising, int position) =>
        position > 0 && rising[position] && !rising[position - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StretchesAreEqual(ReadOnlySpan<int> text, BitArray rising, int first, int second)
    {
        for (var length = 0; Math.Max(first, second) + length < text.Length
            && text[first + length] == text[second + length]; length++)
        {
            if (length > 0 && (IsValley(rising, first + length) || IsValley(rising, second + length)))
            {
                return IsValley(rising, first + length) && IsValley(rising, second + length);
            }
        }

        return false;
    }
}
