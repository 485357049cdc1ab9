using TranslitMl.Formats;
using TranslitMl.Text;

namespace TranslitMl.Labelling;

/// <summary>A few sentences that are worth labelling.</summary>
/// <param name="Passage">The passage that they are from.</param>
/// <param name="Range">Where they stand in it, in UTF-16 units.</param>
/// <param name="DoubtfulTerms">The strings in them that the model is unsure of, the most doubtful first.</param>
public sealed record SelectedPassage(Passage Passage, Range Range, IReadOnlyList<string> DoubtfulTerms)
{
    /// <summary>The sentences.</summary>
    public string Text => Passage.Text[Range];
}

/// <summary>
/// Chooses the text whose labels would teach an extractor most: where it is unsure, about strings that it has not been
/// told of, and once for each near-duplicate. Label what it gives, adapt the model, and choose again.
/// </summary>
/// <example>
/// <code>
/// var selector = new PassageSelector(Pretrained.Extractor());
/// foreach (var chosen in selector.Select(Passages.Read("my-corpus"), count: 100))
/// {
///     Console.WriteLine(chosen.Text);
/// }
/// </code>
/// </example>
public sealed class PassageSelector
{
    // A span less probable than this raises no doubt.
    private const float LeastConfidence = 0.05f;

    // Below this doubt, which is a confidence over 0.975, a label would only confirm the model.
    private const double LeastDoubt = 0.05;

    // What a doubt is worth for each time that its string has been labelled or chosen.
    private const double Repeated = 0.3;

    // Each further doubt in a passage counts for less, so that lists of names do not take every place.
    private const double Further = 0.85;

    // Starting on a passage costs as much as reading this many characters.
    private const int StartingCost = 60;

    // Only so many candidates for each place are kept in memory.
    private const int CandidatesPerPlace = 100;
    private const int PassagesAtOnce = 2048;

    private readonly TransliterationExtractor _extractor;
    private readonly LabelledText[] _labelled;

    /// <summary>A selector for this extractor's model.</summary>
    /// <param name="extractor">The extractor to improve.</param>
    /// <param name="labelled">
    /// Text that is labelled already. Its near-duplicates are not chosen, and its terms count less.
    /// </param>
    public PassageSelector(TransliterationExtractor extractor, IEnumerable<LabelledText>? labelled = null)
    {
        ArgumentNullException.ThrowIfNull(extractor);
        _extractor = new TransliterationExtractor(extractor.Model, LeastConfidence);
        _labelled = [.. labelled ?? []];
    }

    /// <summary>
    /// The best first. There are fewer than <paramref name="count"/> if the model is sure of the rest.
    /// </summary>
    /// <param name="passages">The corpus. It is read once, and not kept.</param>
    /// <param name="count">How many to choose. Each has up to 250 characters.</param>
    /// <param name="numberOfThreads">By default, every core. The result does not depend on it.</param>
    public IReadOnlyList<SelectedPassage> Select(IEnumerable<Passage> passages, int count, int? numberOfThreads = null)
    {
        ArgumentNullException.ThrowIfNull(passages);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        var seen = new NearDuplicates();
        Array.ForEach(_labelled, row => seen.Add(row.Text));
        var uses = _labelled.SelectMany(row => row.Ranges.Select(range => Fold(row.Text[range])))
            .CountBy(term => term)
            .ToDictionary();

        // A worth only falls as others are chosen, so a candidate whose worth is up to date is the best of all.
        var pool = Gather(passages, (long)count * CandidatesPerPlace, uses, new Workers(numberOfThreads));
        var queue = new PriorityQueue<Candidate, double>(
            pool.Select(candidate => (candidate, -Worth(candidate, uses))));
        List<SelectedPassage> chosen = [];
        while (chosen.Count < count && queue.TryDequeue(out var candidate, out var priority))
        {
            if (Worth(candidate, uses) is var worth && worth < -priority)
            {
                queue.Enqueue(candidate, -worth);
            }
            else if (!seen.Has(candidate.Selection.Text))
            {
                chosen.Add(candidate.Selection);
                seen.Add(candidate.Selection.Text);
                Array.ForEach(candidate.Doubts, doubt => uses[doubt.Term] = uses.GetValueOrDefault(doubt.Term) + 1);
            }
        }

        return chosen;
    }

    private static string Fold(string term) => Characters.ToText(CharacterVariants.FoldNormalized(term));

    private static double Worth(Candidate candidate, Dictionary<string, int> uses)
    {
        var doubts = candidate.Doubts.Select(
            doubt => doubt.Size * Math.Pow(Repeated, uses.GetValueOrDefault(doubt.Term)));
        var total = doubts.OrderDescending().Select((doubt, rank) => doubt * Math.Pow(Further, rank)).Sum();
        var range = candidate.Selection.Range;
        return total / (range.End.Value - range.Start.Value + StartingCost);
    }

    private IEnumerable<Candidate> Gather(
        IEnumerable<Passage> passages, long room, Dictionary<string, int> uses, Workers workers)
    {
        var pool = new PriorityQueue<Candidate, double>();
        HashSet<string> pooled = [];
        foreach (var batch in passages.Chunk(PassagesAtOnce))
        {
            var found = new List<Candidate>[batch.Length];
            workers.For(batch.Length, index => found[index] = Read(batch[index]));
            foreach (var candidate in found.SelectMany(list => list).Where(next => pooled.Add(next.Selection.Text)))
            {
                pool.Enqueue(candidate, Worth(candidate, uses));
                if (pool.Count > room)
                {
                    pooled.Remove(pool.Dequeue().Selection.Text);
                }
            }
        }

        return pool.UnorderedItems.Select(item => item.Element);
    }

    private List<Candidate> Read(Passage passage)
    {
        var spans = new Queue<Transliteration>(_extractor.Extract(passage.Text));
        List<Candidate> candidates = [];
        foreach (var piece in Excerpts.Of(passage.Text))
        {
            List<Doubt> doubts = [];
            while (spans.TryPeek(out var span) && span.Range.Start.Value < piece.End.Value)
            {
                spans.Dequeue();
                doubts.Add(new Doubt(Fold(span.Term), span.Term, 2 * Math.Min(span.Confidence, 1 - span.Confidence)));
            }

            var telling = doubts.Where(doubt => doubt.Size >= LeastDoubt)
                .OrderByDescending(doubt => doubt.Size)
                .DistinctBy(doubt => doubt.Term)
                .ToArray();
            if (telling.Length > 0)
            {
                candidates.Add(
                    new Candidate(new(passage, piece, [.. telling.Select(doubt => doubt.Spelling)]), telling));
            }
        }

        return candidates;
    }

    /// <summary>A string, folded and as written, with a size from 0 for certainty to 1 for even odds.</summary>
    private sealed record Doubt(string Term, string Spelling, double Size);

    private sealed record Candidate(SelectedPassage Selection, Doubt[] Doubts);
}
