using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TranslitMl.Collections;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>
/// Gives each item, such as a token, one row of scores: a row of the weights, or of a table of patterns. A pattern's
/// row is the sum of further look-ups, whose items are the patterns. Gradients flow back the same way.
/// </summary>
/// <remarks>
/// The loops wait on memory. They take four items at a time and load before they store, since many virtual machines
/// let no load pass an earlier store, and they fetch ahead in tables that outgrow the cache.
/// </remarks>
internal sealed class RowLookup
{
    // The number of items is always a multiple of this.
    private const int ItemsAtOnce = 4;

    // Far enough ahead to cover a trip to memory.
    private const int ItemsAhead = 24;

    // A table of up to 128 KB stays in the second-level cache.
    private const int MostFloatsInCache = 1 << 15;

    private readonly int[] _rows;
    private readonly int _stride;
    private readonly int _fetchUntil;
    private readonly bool _readsWeights;
    private readonly RowLookup[] _parts = [];
    private readonly float[]? _totals;
    private float[] _source;

    /// <param name="rows">Each item's row.</param>
    /// <param name="distinctRows">About how many differ.</param>
    /// <param name="stride">The length of a row.</param>
    /// <param name="table">A table that never changes, or null for the weights.</param>
    public RowLookup(int[] rows, int distinctRows, int stride, float[]? table = null)
    {
        Array.Resize(ref rows, (rows.Length + ItemsAtOnce - 1) / ItemsAtOnce * ItemsAtOnce);
        _rows = rows;
        _stride = stride;
        _fetchUntil = (long)distinctRows * stride > MostFloatsInCache ? rows.Length - ItemsAhead : 0;
        _readsWeights = table is null;
        _source = table ?? [];
    }

    /// <summary>A look-up into a table that has a pattern for each item of the parts. Pattern 0 is unused.</summary>
    public RowLookup(int[] patterns, int stride, RowLookup[] parts)
        : this(patterns, parts[0]._rows.Length, stride, new float[parts[0]._rows.Length * stride])
    {
        _parts = parts;
        _totals = new float[_source.Length];
    }

    /// <summary>The number of rows that a pass reads.</summary>
    public long Work => _rows.Length + _parts.Sum(part => part.Work);

    /// <summary>Writes the sum of the look-ups' rows for each item from <paramref name="first"/> on.</summary>
    public static void Sum(RowLookup[] lookups, int first, int stride, Span<float> sums)
    {
        sums.Clear();
        foreach (var lookup in lookups)
        {
            if (stride == Lanes.Count)
            {
                lookup.GatherNarrow(first, sums);
            }
            else
            {
                lookup.GatherWide(first, sums);
            }
        }
    }

    /// <summary>Sums the table's patterns, for <see cref="Sum"/>.</summary>
    public void UseWeights(float[] weights)
    {
        _source = _readsWeights ? weights : _source;
        foreach (var part in _parts)
        {
            part.UseWeights(weights);
        }

        if (_parts.Length > 0)
        {
            Sum(_parts, 0, _stride, _source);
        }
    }

    /// <summary>
    /// Adds the amounts of each item from <paramref name="first"/> on to its row. Those for a table wait there for
    /// <see cref="Flush"/>. Row 0 is "no feature", and gets nothing.
    /// </summary>
    public void Scatter(ReadOnlySpan<float> amounts, int first, float[] gradient)
    {
        if (_stride == Lanes.Count)
        {
            ScatterNarrow(amounts, first, _totals ?? gradient);
        }
        else
        {
            ScatterWide(amounts, first, _totals ?? gradient);
        }
    }

    /// <summary>Passes what the table has gathered on to the gradient.</summary>
    public void Flush(float[] gradient)
    {
        foreach (var part in _parts)
        {
            part.Scatter(_totals, 0, gradient);
            part.Flush(gradient);
        }

        _totals.AsSpan().Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherNarrow(int item, Span<float> scores)
    {
        var source = Lanes.Of(_source.AsSpan());
        var targets = MemoryMarshal.Cast<float, Four<Vector128<float>>>(scores);
        var rows = MemoryMarshal.Cast<int, Four<int>>(_rows.AsSpan(item))[..targets.Length];
        for (var index = 0; index < targets.Length; index++, item += ItemsAtOnce)
        {
            FetchAhead(_source, item);
            ref readonly var row = ref rows[index];
            ref var target = ref targets[index];
            var first = target.First + source[row.First];
            var second = target.Second + source[row.Second];
            var third = target.Third + source[row.Third];
            var fourth = target.Fourth + source[row.Fourth];
            target.First = first;
            target.Second = second;
            target.Third = third;
            target.Fourth = fourth;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherWide(int item, Span<float> scores)
    {
        var stride = _stride;
        var source = _source;
        for (; !scores.IsEmpty; item += ItemsAtOnce)
        {
            FetchAhead(source, item);
            foreach (var row in _rows.AsSpan(item, ItemsAtOnce))
            {
                Lanes.AddRow(scores[..stride], source.AsSpan(row * stride));
                scores = scores[stride..];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScatterNarrow(ReadOnlySpan<float> amounts, int item, float[] totals)
    {
        var targets = Lanes.Of(totals.AsSpan());
        var sources = MemoryMarshal.Cast<float, Four<Vector128<float>>>(amounts);
        var rows = MemoryMarshal.Cast<int, Four<int>>(_rows.AsSpan(item))[..sources.Length];
        for (var index = 0; index < sources.Length; index++, item += ItemsAtOnce)
        {
            FetchAhead(totals, item);
            var (first, second, third, fourth) = rows[index];
            ref readonly var source = ref sources[index];
            Add(targets, first, source.First);
            Add(targets, second, source.Second);
            Add(targets, third, source.Third);
            Add(targets, fourth, source.Fourth);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(Span<Vector128<float>> targets, int row, Vector128<float> amount)
        {
            if (row != 0)
            {
                targets[row] += amount;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScatterWide(ReadOnlySpan<float> amounts, int item, float[] totals)
    {
        var stride = _stride;
        for (; !amounts.IsEmpty; item += ItemsAtOnce)
        {
            FetchAhead(totals, item);
            foreach (var row in _rows.AsSpan(item, ItemsAtOnce))
            {
                if (row != 0)
                {
                    Lanes.AddRow(totals.AsSpan(row * stride, stride), amounts);
                }

                amounts = amounts[stride..];
            }
        }
    }

    /// <summary>Starts to fetch the rows of four later items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FetchAhead(float[] table, int item)
    {
        if (item >= _fetchUntil)
        {
            return;
        }

        var rows = _rows.AsSpan(item + ItemsAhead, ItemsAtOnce);
        var stride = _stride;
        for (var column = stride - 1; ; column = Math.Max(0, column - Cache.FloatsInLine))
        {
            Cache.Prefetch(table, (rows[0] * stride) + column);
            Cache.Prefetch(table, (rows[1] * stride) + column);
            Cache.Prefetch(table, (rows[2] * stride) + column);
            Cache.Prefetch(table, (rows[3] * stride) + column);
            if (column < Lanes.Count)
            {
                return;
            }
        }
    }
}
