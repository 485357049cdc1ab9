using System.Runtime.InteropServices;

namespace TranslitMl.Cli.Extraction;

/// <summary>How often each string was found as each kind. Many threads may add to it at once.</summary>
internal sealed class TermCounts
{
    // Confidence is summed in whole millionths, so that the order of adding cannot change the result.
    private const double Scale = 1e6;

    private readonly Dictionary<(string Term, TransliterationKind Kind), Tally> _tallies = [];

    public void Add(IReadOnlyList<Transliteration> spans)
    {
        if (spans.Count == 0)
        {
            return;
        }

        lock (_tallies)
        {
            for (var index = 0; index < spans.Count; index++)
            {
                var key = (spans[index].Term, spans[index].Kind);
                ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_tallies, key, out _);
                tally ??= new Tally();
                tally.Count++;
                tally.Confidence += (long)(spans[index].Confidence * Scale);
            }
        }
    }

    /// <summary>The most frequent first, and otherwise in code point order.</summary>
    public List<FoundTerm> ToList() =>
    [
        .. _tallies.Select(pair => pair.Value.Describe(pair.Key.Term) with { Kind = pair.Key.Kind })
            .OrderByDescending(term => term.Count)
            .ThenBy(term => term.Term, StringComparer.Ordinal)
            .ThenBy(term => term.Kind),
    ];

    private sealed class Tally
    {
        public long Count { get; set; }

        public long Confidence { get; set; }

        public FoundTerm Describe(string term) => new(term, Count, MeanConfidence: Confidence / Scale / Count);
    }
}
