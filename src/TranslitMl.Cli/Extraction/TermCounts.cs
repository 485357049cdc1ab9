using System.Runtime.InteropServices;

namespace TranslitMl.Cli.Extraction;

internal sealed record FoundTerm(string Term, long Count, double MeanConfidence);

/// <summary>How often each term was found. Many threads may add to it at once.</summary>
internal sealed class TermCounts
{
    // Confidence is summed in whole millionths, so that the order of adding cannot change the result.
    private const double Scale = 1e6;

    private readonly Dictionary<string, Tally> _tallies = [];

    public void Add(IReadOnlyList<Transliteration> spans)
    {
        lock (_tallies)
        {
            for (var index = 0; index < spans.Count; index++)
            {
                ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_tallies, spans[index].Term, out _);
                tally ??= new Tally();
                tally.Count++;
                tally.Confidence += (long)(spans[index].Confidence * Scale);
            }
        }
    }

    /// <summary>The most frequent first, and otherwise in code point order.</summary>
    public List<FoundTerm> ToList() =>
    [
        .. _tallies.Select(pair => new FoundTerm(pair.Key, pair.Value.Count, pair.Value.MeanConfidence))
            .OrderByDescending(term => term.Count)
            .ThenBy(term => term.Term, StringComparer.Ordinal),
    ];

    private sealed class Tally
    {
        public long Count { get; set; }

        public long Confidence { get; set; }

        public double MeanConfidence => Confidence / Scale / Count;
    }
}
