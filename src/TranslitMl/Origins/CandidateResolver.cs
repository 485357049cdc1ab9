using TranslitMl.Names;
using TranslitMl.Names.Ranking;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins;

/// <summary>
/// Answers from a list of Indic words alone: first those that a table gives for the term, then the rest by sound.
/// </summary>
internal sealed class CandidateResolver
{
    private readonly IndicModel _model;
    private readonly IastRanker _ranker;
    private readonly Dictionary<string, string> _inIast;
    private readonly ILookup<string, string> _byPlainForm;
    private readonly KnownWords _words;

    public CandidateResolver(IndicModel model, IReadOnlyList<string> candidates)
    {
        _model = model;
        _ranker = new IastRanker(model, candidates);
        string[] distinct = [.. candidates.Distinct()];
        _inIast = distinct.Zip(IndicScripts.ToIast(distinct)).ToDictionary();
        _byPlainForm = distinct.ToLookup(word => IndicForms.Plain(_inIast[word]));
        _words = new KnownWords(KnownWords.ToVocabulary(_inIast.Values), null);
    }

    /// <summary>Each <see cref="Origin.Word"/> is as the list has it.</summary>
    /// <param name="resolver">Whose tables come first.</param>
    /// <param name="term">The term.</param>
    /// <param name="top">The most answers.</param>
    public Origin[] Resolve(OriginResolver resolver, string term, int top)
    {
        var known = resolver.LookUp(term);
        var listed = known.Answers.SelectMany(InList).DistinctBy(answer => answer.Word).ToList();
        var origins = listed.ConvertAll(answer => ToOrigin(answer, MathF.Log(answer.Confidence)));

        // The list may lack the original, so confidence comes from a search in which every other word competes too.
        var open = _model.Suggest(term, _words, count: 1).ToLookup(word => IndicForms.Plain(word.Word));
        var offset = listed.Count > 0 ? MathF.Log(known.Doubt) : 0;
        var ranked = _ranker.Rank(term, top).Candidates
            .Where(word => !listed.Exists(answer => answer.Word == word.Text));
        foreach (var word in ranked)
        {
            var iast = _inIast[word.Text];
            var confidence = known.Doubt * (open[IndicForms.Plain(iast)].FirstOrDefault()?.Confidence ?? 0);
            var answer = new Answer(word.Text, new Original(iast), Basis.Lexicon, confidence);
            origins.Add(ToOrigin(answer, word.Score + offset));
        }

        return [.. origins.Take(top)];

        Origin ToOrigin(Answer answer, float score) =>
            new(term, answer, score, (spelling, word) => _model.Align(spelling, _inIast[word]));
    }

    // The list's word for an answer: in the answer's own language if it has both, and with the same diacritics.
    private IEnumerable<Answer> InList(Answer answer) =>
        answer.Original.Forms.Prepend(answer.Word)
            .SelectMany(form => _byPlainForm[IndicForms.Plain(form)]
                .OrderByDescending(word => IndicForms.Exact(_inIast[word]) == IndicForms.Exact(form)))
            .Take(1)
            .Select(word => answer with { Word = word });
}
