using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Origins;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Queries;

/// <summary>The spellings of a word, with their counts and first attestations.</summary>
internal sealed class SpellingQuery(SurveyReader survey, Grouping grouping, Roles roles, int lines)
{
    private const string Links = """
        SELECT t.id, t.term, o.original, l.basis, l.rank
        FROM term_originals l JOIN terms t ON t.id = l.term_id JOIN originals o ON o.id = l.original_id
        WHERE l.original_id = ?1
        """;

    public List<Spelling> Run(string word)
    {
        var originals = Scripts.HasChinese(word) ? OriginalsOfTerm(word) : OriginalsOfIndic(word);
        var linksByOriginal = originals.ConvertAll(original => survey.Database.Query(Links, ReadLink, original));
        if (originals.Count == 0)
        {
            const string Unlinked = "SELECT id, term, '', '', 1 FROM terms WHERE folded = ?1";
            linksByOriginal.Add(survey.Database.Query(Unlinked, ReadLink, Glossary.Fold(word)));
        }

        return [.. linksByOriginal.SelectMany(links => InOrder([.. links.SelectMany(Describe)]))];
    }

    private static Link ReadLink(Statement row)
    {
        Basis? basis = Enum.TryParse<Basis>(row.Text(3), ignoreCase: true, out var parsed) ? parsed : null;
        var isBySound = basis < Basis.Glossary;
        var isSecondary = row.Int(4) > 1;
        return new Link(row.Long(0), row.Text(1), row.Text(2), basis, IsUncertain: isBySound || isSecondary);
    }

    private static IEnumerable<Spelling> InOrder(List<Spelling> rows) => rows.GroupBy(row => row.Group)
        .OrderBy(group => group.Key == Spelling.Paratext)
        .ThenBy(group => group.Key == Spelling.Unknown)
        .ThenBy(group => group.Select(row => row.FirstWork).OfType<Work>().Min(Work.ByDate)!, Work.ByDate)
        .SelectMany(group => group
            .OrderBy(row => row.IsUncertain)
            .ThenByDescending(row => row.Count)
            .ThenBy(row => row.Term, StringComparer.Ordinal));

    /// <summary>Plain letters stand for any diacritics. With diacritics, a word spelled just so stands alone.</summary>
    private List<long> OriginalsOfIndic(string word)
    {
        var found = survey.Database.Query(
            """
            SELECT id, original, pali FROM originals WHERE search_key = ?1 OR pali_search_key = ?1
            ORDER BY original, pali
            """,
            row => new StoredOriginal(row.Long(0), row.Text(1), row.Text(2)),
            Original.SearchKey(word));
        var typed = LatinLetters.Iast(word);
        var exact = found.FindAll(original => original.Form == typed || original.Pali == typed);
        var hasDiacritics = typed != LatinLetters.Plain(word);
        var chosen = hasDiacritics && exact.Count > 0 ? exact : exact.Union(found);
        return [.. chosen.Select(original => original.Id)];
    }

    private List<long> OriginalsOfTerm(string term)
    {
        const string OfTerm = "SELECT l.original_id FROM terms t JOIN term_originals l ON l.term_id = t.id";
        var folded = Glossary.Fold(term);
        var originals = survey.Ids(OfTerm + " WHERE t.term = ?1 ORDER BY l.rank", term);
        if (originals.Count == 0)
        {
            originals = survey.Ids(OfTerm + " WHERE t.folded = ?1 ORDER BY l.rank, t.term", folded);
        }

        if (originals.Count == 0 && survey.Ids("SELECT id FROM terms WHERE folded = ?1", folded).Count == 0)
        {
            originals = OriginalsInGlossary(term);
        }

        return [.. originals.Distinct()];
    }

    /// <summary>For a spelling that the surveyed texts lack.</summary>
    private List<long> OriginalsInGlossary(string term) =>
    [
        .. from entry in Pretrained.IndicGlossary().Find(term)
           from id in survey.Ids("SELECT id FROM originals WHERE original = ?1", entry.Original?.Form)
           select id,
    ];

    private IEnumerable<Spelling> Describe(Link link)
    {
        foreach (var uses in survey.UsesOf(link.TermId, roles).GroupBy(GroupOf))
        {
            var attestations = uses.Where(use => use.IsCredited)
                .OrderBy(use => use.Work, Work.ByDate)
                .Select(use => new Attestation(use.Work, use.Count))
                .ToList();
            var works = uses.DistinctBy(use => use.Work.Code).Count();
            yield return new Spelling(link.Original, link.Term, uses.Sum(use => use.Count), works)
            {
                Basis = link.Basis,
                IsUncertain = link.IsUncertain,
                Group = uses.Key,
                Attestations = attestations,
                FirstLines = FirstLines(link, uses.Where(use => use.IsCredited), roles),
                ParatextLines = attestations.Count > 0 ? [] : FirstLines(link, uses, Roles.All & ~roles),
            };
        }
    }

    private List<ConcordanceLine> FirstLines(Link link, IEnumerable<Use> uses, Roles within) =>
    [
        .. uses.Select(use => use.Work).Order(Work.ByDate).Take(lines)
            .SelectMany(work => survey.LinesOf(link.Term, work, within, limit: 1)),
    ];

    private string GroupOf(Use use) =>
        use.IsCredited || grouping == Grouping.None ? SurveyReader.GroupOf(use.Work, grouping) : Spelling.Paratext;

    private sealed record StoredOriginal(long Id, string Form, string Pali);

    /// <summary>A term, and an original that it writes.</summary>
    private sealed record Link(long TermId, string Term, string Original, Basis? Basis, bool IsUncertain);
}
