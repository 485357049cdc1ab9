using TranslitMl.Names;
using TranslitMl.Origins.Grouping;

namespace TranslitMl.Origins;

/// <summary>Groups terms by their originals, and those without a sure one by sound.</summary>
internal static class OriginGroups
{
    // A term whose original is found by sound joins the known spellings of that word only if it is this likely.
    private const float LeastConfidenceToJoin = 0.8f;

    /// <param name="Origin">The best answer.</param>
    /// <param name="Profile">
    /// Null for a term that sound must not link: a table gives its original or denies it one, or it is no word.
    /// </param>
    private sealed record Resolved(Origin? Origin, SoundProfile? Profile);

    /// <summary>For each term, what it shares with the others of its group, and its link to them.</summary>
    public static (object Group, SpellingLink Link)[] Find(
        string[] terms, OriginResolver resolver, ParallelOptions parallel, Action termDone)
    {
        var resolved = new Resolved[terms.Length];
        Parallel.For(0, terms.Length, parallel, index =>
        {
            resolved[index] = Resolve(terms[index], resolver);
            termDone();
        });

        var known = resolved.Where(term => term.Origin?.Basis >= Basis.Glossary)
            .Select(term => term.Origin!.Original).ToHashSet();
        var groups = new (object Group, SpellingLink Link)[terms.Length];
        var bySound = new List<int>();
        foreach (var (index, (origin, profile)) in resolved.Index())
        {
            var joins = origin is not null && known.Contains(origin.Original)
                && (origin.Basis >= Basis.Glossary || origin.Confidence >= LeastConfidenceToJoin);
            if (joins)
            {
                groups[index] = (origin!.Original, new SpellingLink(origin, origin.Confidence));
            }
            else if (profile is null)
            {
                groups[index] = (Glossary.Fold(terms[index]), new SpellingLink(origin, 1));
            }
            else
            {
                bySound.Add(index);
            }
        }

        // Variant characters do not make another spelling.
        var spellings = bySound.GroupBy(index => Glossary.Fold(terms[index])).ToList();
        var profiles = spellings.ConvertAll(variants => resolved[variants.First()].Profile!);
        var clusters = resolver.Model.Group(profiles, parallel);
        foreach (var (variants, cluster) in spellings.Zip(clusters))
        {
            foreach (var index in variants)
            {
                groups[index] = (cluster.Group, new SpellingLink(resolved[index].Origin, cluster.Score));
            }
        }

        return groups;
    }

    private static Resolved Resolve(string term, OriginResolver resolver)
    {
        var known = resolver.LookUp(term);
        var suggestions = known.Answers.Count > 0 || known.IsDeclaredUnknown ? [] : resolver.Suggest(term, count: 1);
        var best = resolver.ToOrigins(term, known, suggestions, top: 1).FirstOrDefault();
        if (suggestions.Length == 0 || IndicModel.Read(term).Joined is not { Length: <= IndicModel.LongestWord } word)
        {
            return new Resolved(best, Profile: null);
        }

        return new Resolved(best, new SoundProfile(IndicModel.SoundsOf(word), suggestions));
    }
}
