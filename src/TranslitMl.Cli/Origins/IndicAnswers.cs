using TranslitMl.Cli.Names;
using TranslitMl.Names;
using TranslitMl.Origins;
using TranslitMl.Text;

namespace TranslitMl.Cli.Origins;

/// <summary>What <c>to-indic</c> answers: a term's originals, or an Indic word's spellings. Thread-safe.</summary>
internal sealed class IndicAnswers
{
    private readonly OriginResolver _resolver;
    private readonly NameRequest _request;
    private readonly CandidateResolver? _listedWords;
    private readonly string[] _listedTerms;

    public IndicAnswers(OriginResolver resolver, NameRequest request)
    {
        _resolver = resolver;
        _request = request;
        var isChinese = (request.Candidates ?? []).ToLookup(IsChinese);
        _listedTerms = [.. isChinese[true].Distinct()];
        _listedWords = isChinese[false].Any() ? new CandidateResolver(resolver.Model, [.. isChinese[false]]) : null;
    }

    public NameConversion Convert(string name)
    {
        var isIndic = !IsChinese(name) && name.Any(char.IsLetter) && name.Length <= NameParts.MaxLength;
        return isIndic ? FindSpellings(name) : FindOriginals(name);
    }

    private static bool IsChinese(string name) => Characters.ToScalars(name).Any(Characters.IsHan);

    private NameConversion FindOriginals(string term)
    {
        if (_request.Candidates is not null && _listedWords is null)
        {
            return new NameConversion([], "the list of candidates has no Indic words to rank for a Chinese term");
        }

        var origins = _listedWords?.Resolve(_resolver, term, _request.Top) ?? _resolver.Resolve(term, _request.Top);
        var known = _resolver.LookUp(term);
        var problem = known switch
        {
            { IsDeclaredUnknown: true } =>
                "the glossary knows it and gives it no original, so these only sound alike",
            { Answers: [] } => IndicModel.Read(term).Problem,
            _ => null,
        };
        return new NameConversion(
            [.. origins.Select(origin => ToCandidate(origin.Word, origin))],
            problem ?? (origins.Count == 0 ? "the model finds no answer for it" : null));
    }

    private NameConversion FindSpellings(string word)
    {
        if (_request.Candidates is not null && _listedTerms.Length == 0)
        {
            return new NameConversion([], "the list of candidates has no Chinese terms to rank for an Indic word");
        }

        var spellings = _request.Candidates is null
            ? _resolver.FindSpellings(word)
            : _resolver.RankSpellings(word, _listedTerms);
        var originals = _request.Candidates is null ? _resolver.FindOriginals(word) : [];
        var problem = (spellings.Count, originals.Count) switch
        {
            (0, _) => "no glossary in use has a spelling of it; --candidates ranks your own Chinese terms by sound",
            (_, > 1) => $"it may be any of {string.Join(", ", originals)}; diacritics would choose one",
            _ => null,
        };
        return new NameConversion(
            [
                .. spellings.DistinctBy(origin => origin.Term).Take(_request.Top)
                    .Select(origin => ToCandidate(origin.Term, origin)),
            ],
            problem);
    }

    private NameCandidate ToCandidate(string text, Origin origin) =>
        new(text, origin.Score, _request.WithAlignments ? Syllable.Describe(origin.Alignment) : null)
        {
            Basis = origin.Basis,
            Confidence = origin.Confidence,
        };
}
