using TranslitMl.Names;
using TranslitMl.Origins;
using TranslitMl.Survey.Storage;
using TranslitMl.Text;

namespace TranslitMl.Survey.Building;

/// <summary>Finds the originals and syllables of new terms, or of all terms if the resolver is another.</summary>
internal sealed class OriginUpdate(Database database, OriginResolver resolver, bool useFootnotes)
{
    /// <summary>Below this fit, the term is not all transliteration, and its alignment is noise.</summary>
    private const float LeastFitPerCharacter = 1;

    /// <summary>A longer term is a mantra, and no word.</summary>
    private const int LongestWord = 32;

    /// <summary>
    /// A search by sound takes a millisecond. Most of a canon's distinct terms occur once, and many of those are
    /// slips, so with more than this number they are only looked up.
    /// </summary>
    private const int MostSingleTermsToSearch = 5_000;

    private const int ConfidenceDecimals = 4;

    private readonly Dictionary<Original, long> _originals = database.Query(
        "SELECT original, pali, id FROM originals",
        row => (new Original(row.Text(0), row.TextOrNull(1)), row.Long(2))).ToDictionary();

    /// <summary>Returns the number of terms that it worked on.</summary>
    public int Run(Workers workers)
    {
        var hasNewResolver = Fingerprint.Of(resolver).Add(useFootnotes ? 1 : 0).Replace(database, "resolver");
        if (hasNewResolver)
        {
            database.Execute("UPDATE terms SET resolved = 0");
        }

        var terms = ListPending();
        var withFootnotes = useFootnotes && terms.Count > 0 ? resolver.WithEdition(ReadFootnotes()) : resolver;
        var answers = new Answer[terms.Count];
        workers.For(terms.Count, index => answers[index] = Resolve(terms[index], withFootnotes));
        foreach (var (term, answer) in terms.Zip(answers))
        {
            Write(term.Id, answer);
            database.Execute("UPDATE terms SET resolved = ?2 WHERE id = ?1", term.Id, (int)term.Search);
        }

        database.Execute("DELETE FROM originals WHERE id NOT IN (SELECT original_id FROM term_originals)");
        return terms.Count;
    }

    /// <summary>The terms that have not had the search that their count now calls for.</summary>
    private List<Pending> ListPending()
    {
        var terms = database.Query(
            "SELECT id, term, resolved, (SELECT sum(count) FROM totals WHERE term_id = id) FROM terms",
            row => (Id: row.Long(0), Term: row.Text(1), Done: (Search)row.Int(2), Count: row.Long(3)));
        var searchesAll = terms.Count(term => term.Count == 1) <= MostSingleTermsToSearch;
        return
        [
            .. from term in terms
               let search = searchesAll || term.Count > 1 ? Search.BySound : Search.InTables
               where search != term.Done
               select new Pending(term.Id, term.Term, search),
        ];
    }

    private Glossary ReadFootnotes() => new(database.Query(
        "SELECT term, original FROM footnotes GROUP BY term, original ORDER BY count(*) DESC, term, original",
        row => new GlossaryEntry(row.Text(0), new Original(row.Text(1)))));

    /// <summary>A footnote speaks of one place, so across a canon it yields to the glossaries.</summary>
    private Answer Resolve(Pending pending, OriginResolver withFootnotes)
    {
        var term = pending.Term;
        if (term.Length > LongestWord || resolver.IsDeclaredUnknown(term))
        {
            return Answer.WithoutSyllables([]);
        }

        var known = resolver.FindKnown(term) is [_, ..] listed ? listed : withFootnotes.FindKnown(term);
        if (known.Count == 0)
        {
            var bySound = pending.Search == Search.BySound ? resolver.Find(term) : null;
            return Answer.WithoutSyllables(bySound is null ? [] : [bySound]);
        }

        // The syllables are those of the Sanskrit or of the Pali, whichever the term fits better.
        var original = known[0].Original;
        var (word, fit) = new[] { original.Form, original.Pali }.OfType<string>()
            .Select(form => (Word: form, Fit: resolver.Fit(term, form)))
            .MaxBy(form => form.Fit);
        var fits = fit >= LeastFitPerCharacter * Characters.ToScalars(term).Length;
        return new Answer(known, word, fits ? resolver.Align(term, word) : []);
    }

    private void Write(long term, Answer answer)
    {
        database.Execute("DELETE FROM term_originals WHERE term_id = ?1", term);
        foreach (var (index, origin) in answer.Origins.Index())
        {
            var confidence = Math.Round(origin.Confidence, ConfidenceDecimals);
            database.Execute(
                "INSERT INTO term_originals VALUES (?1, ?2, ?3, ?4, ?5)",
                [term, index + 1, IdOf(origin.Original), origin.Basis.ToText(), confidence]);
        }

        database.Execute("DELETE FROM syllables WHERE term_id = ?1", term);
        var written = answer.Syllables.Where(syllable => syllable.Character.Length > 0).Index();
        foreach (var (index, (character, letters)) in written.Where(entry => entry.Item.Letters.Length > 0))
        {
            var folded = Glossary.Fold(character);
            database.Execute(
                "INSERT INTO syllables VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)",
                [term, index + 1, character, letters, folded, LatinLetters.Plain(letters), answer.Word]);
        }
    }

    private long IdOf(Original original)
    {
        if (!_originals.TryGetValue(original, out var id))
        {
            var paliKey = original.Pali is null ? null : Original.SearchKey(original.Pali);
            database.Execute(
                "INSERT INTO originals (original, pali, search_key, pali_search_key) VALUES (?1, ?2, ?3, ?4)",
                [original.Form, original.Pali, Original.SearchKey(original.Form), paliKey]);
            id = database.LastRowId;
            _originals.Add(original, id);
        }

        return id;
    }

    /// <summary>The values of <c>terms.resolved</c>.</summary>
    private enum Search
    {
        None = 0,
        BySound = 1,
        InTables = 2,
    }

    private sealed record Pending(long Id, string Term, Search Search);

    private sealed record Answer(IReadOnlyList<Origin> Origins, string Word, IReadOnlyList<Syllable> Syllables)
    {
        public static Answer WithoutSyllables(IReadOnlyList<Origin> origins) => new(origins, Word: "", Syllables: []);
    }
}
