using TranslitMl.Cli.Origins;
using TranslitMl.Origins;

namespace TranslitMl.Cli.Extraction.Report;

/// <summary>Another spelling of a term's word, and how surely the two belong together.</summary>
internal sealed record Variant(string Term, float Score);

/// <summary>What the report says of a term besides its count.</summary>
/// <param name="Origins">Its original, and then any others that a table gives it. Empty where it is unknown.</param>
/// <param name="Variants">Its word's other spellings in this report.</param>
/// <param name="Spellings">Its word's spellings in the glossaries, to be found by.</param>
/// <param name="Readings">Of each character.</param>
internal sealed record TermNotes(
    IReadOnlyList<Origin> Origins,
    IReadOnlyList<Variant> Variants,
    IReadOnlyList<string> Spellings,
    IReadOnlyList<CharacterReadings> Readings)
{
    /// <summary>The report shows no original, and no link between spellings, that is less sure than this.</summary>
    public const float LeastConfidence = OriginResolver.DefaultMinimumConfidence;

    private const int MostVariants = 12;

    /// <summary>
    /// The notes of each term in turn. With <paramref name="candidates"/>, originals come from those alone.
    /// </summary>
    public static TermNotes[] For(List<FoundTerm> terms, TermResolution resolution, List<string>? candidates)
    {
        var resolver = resolution.Resolver;
        var listed = candidates is null ? null : new CandidateResolver(resolver.Model, candidates);
        var places = resolution.Group(terms.Select(term => new TermCount(term.Term, term.Count)))
            .SelectMany(group =>
                group.Spellings.Select((spelling, index) => (spelling.Term, (Group: group, Index: index))))
            .ToDictionary();
        var inParallel = terms.AsParallel().AsOrdered().WithDegreeOfParallelism(resolution.Threads);
        return [.. inParallel.Select(term => Note(term.Term))];

        TermNotes Note(string term)
        {
            var (group, index) = places[term];
            var best = listed is null
                ? group.Links[index].Origin
                : listed.Resolve(resolver, term, top: 1).FirstOrDefault();
            if (best is not { Confidence: >= LeastConfidence })
            {
                return new TermNotes([], VariantsOf(group, index), [], resolver.GetReadings(term));
            }

            var others = resolver.FindKnown(term).Where(other => listed is null && other.Original != best.Original);
            return new TermNotes(
                [best, .. others],
                VariantsOf(group, index),
                [.. resolver.SpellingsOf(best.Original)],
                resolver.GetReadings(term, best.Word));
        }
    }

    // A link is as sure as the less sure of its two ends.
    private static Variant[] VariantsOf(SpellingGroup group, int index)
    {
        var ownScore = group.Links[index].Score;
        if (ownScore < LeastConfidence)
        {
            return [];
        }

        return Enumerable.Range(0, group.Spellings.Count)
            .Where(other => other != index && group.Links[other].Score >= LeastConfidence)
            .Take(MostVariants)
            .Select(other => new Variant(group.Spellings[other].Term, Math.Min(ownScore, group.Links[other].Score)))
            .ToArray();
    }
}
