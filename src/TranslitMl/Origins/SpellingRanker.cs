using TranslitMl.Names;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins;

/// <summary>The resolver in reverse: which of some terms write a word.</summary>
internal static class SpellingRanker
{
    // A term that fits worse than this, in logs, is no likelier for the word than for any other.
    private const float LeastFit = 0;

    public static Origin[] Rank(OriginResolver resolver, string word, string[] terms)
    {
        var originals = resolver.FindOriginals(word);
        var original = originals.Count > 0 ? originals[0] : new Original(IndicForms.Exact(word));
        var forms = original.Forms.ToList();
        if (originals.Count == 0 && System.Text.Ascii.IsValid(original.Form))
        {
            forms.Add(Phonemes.Spell(Diacritics.Restore(original.Form, resolver.Model.Lexicon.Sounds)));
        }

        var fits = Array.ConvertAll(terms, term => forms.Max(form => resolver.Fit(term, form)));
        float[] scores = [.. fits];
        if (scores.Length > 0)
        {
            Softmax.ToLogProbabilities(scores);
        }

        var origins = terms.Select((term, index) => Known(term) ?? BySound(term, fits[index], scores[index]));
        return [.. origins.OrderByDescending(origin => (origin.Basis >= Basis.Glossary, origin.Score))];

        Origin? Known(string term) => resolver.FindKnown(term).FirstOrDefault(origin => origin.Original == original);

        // The confidence is the one that the word has among the term's own answers.
        Origin BySound(string term, float fit, float score)
        {
            var answers = fit < LeastFit ? [] : resolver.Resolve(term);
            var key = Original.SearchKey(original.Form);
            var same = answers.FirstOrDefault(answer => Original.SearchKey(answer.Word) == key);
            var bySound = new Answer(original.Form, original, Basis.Lexicon, same?.Confidence ?? 0);
            return new Origin(term, bySound, score, resolver.Align);
        }
    }
}
