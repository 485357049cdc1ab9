using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using TranslitMl.Collections;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// A possible successor, and its place among the transition weights plus one; 0 for a pair with no weight.
/// </summary>
internal readonly record struct Edge(int To, int Weight);

/// <summary>The possible edges between two candidate sets.</summary>
internal sealed class Edges
{
    public int[] Sources = [];
    public int[] Ends = [];
    public Edge[] Items = [];

    /// <summary>The edges from <c>Sources[source]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Edge> Of(int source) => Items.AsSpan((source == 0 ? 0 : Ends[source - 1])..Ends[source]);
}

/// <summary>
/// Lists the edges between pairs of candidate sets, and keeps the lists up to a fixed budget. Safe to share.
/// </summary>
internal sealed class EdgeCache(PathRules rules, LabelLists successors)
{
    // About 200 MB.
    private const long MostEdgesKept = 24_000_000;

    // A long's hash code is the exclusive or of its halves, so one is multiplied by 2^16 over the golden ratio.
    private const int Scrambler = 40503;

    private readonly ConcurrentDictionary<long, Edges> _kept = new();
    private long _keptEdges;

    /// <summary>The edges between the candidates of two tokens. They may be in <paramref name="scratch"/>.</summary>
    public Edges Between(int previousToken, int token, Edges scratch)
    {
        var key = LongMap.Pair(previousToken * Scrambler, token);
        if (_kept.TryGetValue(key, out var edges))
        {
            return edges;
        }

        var count = List(rules.CandidatesOf(previousToken), rules.CandidatesOf(token), scratch);
        if (Interlocked.Add(ref _keptEdges, count + scratch.Sources.Length) > MostEdgesKept)
        {
            return scratch;
        }

        edges = new Edges
        {
            Sources = scratch.Sources,
            Ends = scratch.Ends[..scratch.Sources.Length],
            Items = scratch.Items[..count],
        };
        _kept[key] = edges;
        return edges;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int List(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets, Edges edges)
    {
        var unrestricted = rules is { Scheme: TaggingScheme.None, SeenTransitions: null };
        var count = 0;
        List<int> used = [];
        Buffers.Grow(ref edges.Ends, sources.Length);
        foreach (var from in sources)
        {
            Buffers.Grow(ref edges.Items, count + targets.Length);
            var weighted = successors[from];
            var place = 0;
            var before = count;
            foreach (var to in targets)
            {
                while (place < weighted.Length && weighted[place] < to)
                {
                    place++;
                }

                var weight = place < weighted.Length && weighted[place] == to ? successors.Start(from) + place + 1 : 0;
                if (unrestricted || rules.Allows(from, to))
                {
                    edges.Items[count++] = new Edge(to, weight);
                }
            }

            if (count > before)
            {
                edges.Ends[used.Count] = count;
                used.Add(from);
            }
        }

        edges.Sources = [.. used];
        return count;
    }
}
