using TranslitMl.Names;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins;

/// <summary>An answer before it has a score. Its properties are those of <see cref="Origin"/>.</summary>
internal sealed record Answer(string Word, Original Original, Basis Basis, float Confidence, TermKind Kind = default);

/// <summary>What tables say of a term.</summary>
/// <param name="Answers">The strongest basis first.</param>
/// <param name="Doubt">The probability that they leave to answers found by sound.</param>
/// <param name="IsDeclaredUnknown">Whether a table says that the term has no known original.</param>
internal sealed record TableAnswers(List<Answer> Answers, float Doubt, bool IsDeclaredUnknown);

/// <summary>The user's glossary and a general one, and the entries of their words. Immutable and thread-safe.</summary>
/// <param name="user">The user's pairs.</param>
/// <param name="general">Such as the shipped glossary.</param>
/// <param name="lexicon">The stems of Indic texts, which tell a footnote's real word from a misprint.</param>
internal sealed class KnownOrigins(Glossary user, Glossary general, StemLexicon lexicon)
{
    // The user is taken at their word. The little doubt left lets other answers be ranked below theirs.
    private const float UserTrust = 0.999f;

    // The share of such answers that were right in samples, which docs/origins.md describes.
    private const float GlossaryTrust = 0.95f;
    private const float FootnoteTrust = 0.95f;
    private const float DisputedFootnoteTrust = 0.75f;
    private const float UnattestedFootnoteTrust = 0.7f;

    // Of a term's several originals, the first has this share, and the others divide the rest.
    private const float FirstShare = 0.8f;

    private readonly Lazy<OriginalIndex> _generalIndex = new(() => new OriginalIndex(OriginalsOf(general)));

    public Glossary User => user;

    public Glossary General => general;

    /// <summary>The entries of both glossaries.</summary>
    public OriginalIndex Index => field ??= user.Entries.Count == 0
        ? _generalIndex.Value
        : new OriginalIndex(OriginalsOf(general).Concat(user.Entries.Where(HasOriginal).Select(IdentifyUsers)));

    /// <summary>Each Indic original once for each of its spellings, in both languages.</summary>
    public IEnumerable<string> Words =>
        OriginalsOf(user).Concat(OriginalsOf(general)).SelectMany(original => original.Forms).Where(Original.IsIndic);

    public TableAnswers Find(string term, Glossary edition)
    {
        var answers = new List<Answer>();
        var doubt = 1f;
        (Glossary, Basis)[] tables = [(user, Basis.User), (edition, Basis.Edition), (general, Basis.Glossary)];
        foreach (var (table, basis) in tables)
        {
            var entries = table.Find(term);
            if (entries.Count == 0)
            {
                continue;
            }

            var found = entries.Where(HasOriginal).Select(entry => ToAnswer(entry, basis))
                .DistinctBy(answer => answer.Original).ToList();
            var trust = basis switch
            {
                Basis.User => UserTrust,
                Basis.Edition when found is [var first, ..] => TrustInFootnote(term, first),
                _ => GlossaryTrust,
            };
            for (var index = 0; index < found.Count; index++)
            {
                Add(answers, found[index] with { Confidence = doubt * trust * ShareOf(index, found.Count) });
            }

            doubt *= 1 - trust;
            if (found.Count == 0)
            {
                return new TableAnswers(answers, doubt, IsDeclaredUnknown: answers.Count == 0);
            }
        }

        return new TableAnswers(answers, doubt, IsDeclaredUnknown: false);
    }

    /// <summary>Adds an answer, or its confidence to an earlier one with the same original.</summary>
    public static void Add(List<Answer> answers, Answer answer)
    {
        var index = answers.FindIndex(earlier => earlier.Original == answer.Original);
        if (index < 0)
        {
            answers.Add(answer);
            return;
        }

        answers[index] = answers[index] with
        {
            Confidence = Math.Min(1, answers[index].Confidence + answer.Confidence),
            Kind = answers[index].Kind == TermKind.Unknown ? answer.Kind : answers[index].Kind,
        };
    }

    /// <summary>Which of the term's originals in the general glossary a word is, diacritics and ending aside.</summary>
    public Original? MatchGeneral(string term, string word)
    {
        var key = IndicForms.Plain(word);
        return general.Find(term).Select(entry => entry.Original).OfType<Original>()
            .FirstOrDefault(original => original.Forms.Any(form => IndicForms.Plain(form) == key));
    }

    /// <summary>Whether the texts or the general glossary have a word.</summary>
    public bool IsAttested(string word) =>
        lexicon.Find(IndicForms.ToPhonemes(word)) is not null || _generalIndex.Value.Find(word).Count > 0;

    private static bool HasOriginal(GlossaryEntry entry) => entry.Original is not null;

    private static IEnumerable<Original> OriginalsOf(Glossary glossary) =>
        glossary.Entries.Select(entry => entry.Original).OfType<Original>();

    private static float ShareOf(int index, int count) => index switch
    {
        0 => count == 1 ? 1 : FirstShare,
        _ => (1 - FirstShare) / (count - 1),
    };

    private float TrustInFootnote(string term, Answer footnote)
    {
        var entries = general.Find(term);
        if (entries.Count == 0)
        {
            return IsAttested(footnote.Word) ? FootnoteTrust : UnattestedFootnoteTrust;
        }

        var agrees = entries.Any(entry => entry.Original is { } word && Index.Represent(word) == footnote.Original);
        return agrees ? FootnoteTrust : DisputedFootnoteTrust;
    }

    private Answer ToAnswer(GlossaryEntry entry, Basis basis)
    {
        var original = basis == Basis.Glossary ? entry.Original! : IdentifyUsers(entry);
        return new Answer(entry.Original!.Form, Index.Represent(original), basis, 0, entry.Kind);
    }

    // Users and editors leave out diacritics, and cite either language. Diacritics that they do give are meant.
    private Original IdentifyUsers(GlossaryEntry entry)
    {
        var form = entry.Original!.Form;
        var isPlain = System.Text.Ascii.IsValid(form);
        return MatchGeneral(entry.Term, form)
            ?? _generalIndex.Value.FindExactly(form)
            ?? (isPlain && _generalIndex.Value.Find(form) is [{ Language: null } only] ? only : entry.Original);
    }
}
