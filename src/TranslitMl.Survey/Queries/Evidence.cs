using TranslitMl.Origins;
using TranslitMl.Survey.Attribution;
using TranslitMl.Text;

namespace TranslitMl.Survey.Queries;

/// <summary>Takes a translator's score for one text apart. The model is linear, so the parts add up.</summary>
internal sealed class Evidence
{
    private const int TermsEachWay = 5;
    private const int PhrasesToShow = 6;

    private readonly SurveyReader _survey;
    private readonly StyleModel _model;
    private readonly LeftOut _leftOut;
    private readonly List<FeatureValue> _characters;
    private readonly List<FeatureValue> _pairs;
    private readonly List<Term> _terms = [];
    private readonly Dictionary<long, int> _termsWithCharacter;

    public Evidence(SurveyReader survey, StyleModel model, Profile profile, List<FeatureValue> vector, LeftOut leftOut)
    {
        _survey = survey;
        _model = model;
        _leftOut = leftOut;
        _characters = vector.FindAll(entry => entry.Feature.Kind == FeatureKind.TermCharacter);
        _pairs = vector.FindAll(entry => IsPairOfCharacters(entry.Feature));
        _termsWithCharacter = profile[FeatureKind.TermCharacter];
        var known = vector.Where(entry => entry.Feature.Kind == FeatureKind.Term)
            .ToDictionary(entry => entry.Feature.Key);
        foreach (var (folded, written) in profile.Spellings.OrderBy(term => term.Key, StringComparer.Ordinal))
        {
            int[] scalars = [.. Characters.ToScalars(folded).Distinct()];
            _terms.Add(new Term(written, scalars, known.GetValueOrDefault(Profile.KeyOf(folded))));
        }
    }

    public TranslatorScore Explain(TranslatorScore score)
    {
        var coefficients = _model.Coefficients(score.Translator, _leftOut);

        // A character's gain is shared among the text's terms that have it.
        var shares = _characters.ToDictionary(
            entry => entry.Feature.Key, entry => Gain(entry) / _termsWithCharacter[entry.Feature.Key]);
        var weighed = _terms.Select(term => new Weighed(term, Gain(term.Own) + term.Scalars.Sum(ShareOf)))
            .OrderByDescending(term => term.Weight)
            .ToList();
        var favourable = weighed.TakeWhile(term => term.Weight > 0).Select(Describe).Where(term => term.Works > 0);
        var adverse = Enumerable.Reverse(weighed).TakeWhile(term => term.Weight < 0).Select(Describe)
            .Select(term => term with { UsualSpelling = FindUsualSpelling(term.Term, score.Translator) });
        return score with
        {
            SpellingScore = weighed.Sum(term => term.Weight),
            For = [.. favourable.Take(TermsEachWay)],
            Against = [.. adverse.Take(TermsEachWay)],
            Phrases = [.. _pairs.OrderByDescending(Gain).Take(PhrasesToShow).Select(TextOfPair)],
        };

        double Gain(FeatureValue? entry) => entry is null ? 0 : entry.Value * entry.Feature.Weigh(coefficients);

        double ShareOf(int scalar) => shares.GetValueOrDefault(scalar);

        TermEvidence Describe(Weighed term) =>
            new(term.Term.Written, term.Weight, CountWorks(term.Term, score.Translator), UsualSpelling: "");
    }

    /// <summary>The pair that starts a passage has no first character, and is no phrase to show.</summary>
    private static bool IsPairOfCharacters(Feature feature) =>
        feature.Kind == FeatureKind.Pair && Wording.FirstOf(feature.Key) != 0;

    private static string TextOfPair(FeatureValue pair) =>
        Characters.ToText([Wording.FirstOf(pair.Feature.Key), Wording.SecondOf(pair.Feature.Key)]);

    private int CountWorks(Term term, string translator)
    {
        var count = 0;
        foreach (var posting in term.Own?.Feature.Postings ?? [])
        {
            if (_model.Works[posting.Work].Translator == translator && !_leftOut.Has(posting.Work))
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>The spelling of a term's word that most of a translator's works have, if it is another.</summary>
    private string FindUsualSpelling(string term, string translator) => _survey.Database.Query(
        """
        SELECT iif(other.folded = ?1, '', other.term)
        FROM term_originals same CROSS JOIN terms other ON other.id = same.term_id
        CROSS JOIN tallies n ON n.term_id = other.id AND n.role = 'main'
        CROSS JOIN parts p ON p.id = n.part_id
        WHERE same.rank = 1 AND same.basis NOT IN ('lexicon', 'guess')
          AND same.original_id IN (
            SELECT l.original_id FROM terms t JOIN term_originals l ON l.term_id = t.id
            WHERE t.folded = ?1 AND l.rank = 1 AND l.basis NOT IN ('lexicon', 'guess'))
          AND +p.work_id IN (
            SELECT work_id FROM style_works
            WHERE translator = ?2 AND position NOT IN (SELECT value FROM json_each(?3)))
        GROUP BY other.id ORDER BY count(DISTINCT p.work_id) DESC, 1 LIMIT 1
        """,
        row => row.Text(0),
        Glossary.Fold(term),
        translator,
        $"[{string.Join(',', _leftOut.Positions)}]").FirstOrDefault("");

    /// <summary>A term of the text, its distinct characters, and its own feature if other works have it too.</summary>
    private sealed record Term(string Written, int[] Scalars, FeatureValue? Own);

    private sealed record Weighed(Term Term, double Weight);
}
