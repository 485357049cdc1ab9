using TranslitMl.Formats;
using TranslitMl.Lexicons;
using TranslitMl.Text;

namespace TranslitMl.Recipes.SelfTraining;

/// <summary>Turns mined terms into a student's features. The corpus is counted once, for all the folds.</summary>
internal sealed class MinedKnowledge
{
    // What is left of a term when a fold's teacher takes back all its uses is only rounding.
    private const double LeastWeight = 0.01;

    // A term with so few uses was judged in about all of them, even where the teacher cut it otherwise.
    private const int MostUsesOfRareTerm = 5;

    private readonly MinedTerms _mined;
    private readonly Dictionary<string, string[]> _judged = [];
    private readonly SpanCounter _counter = new();

    /// <param name="mined">What the teachers found.</param>
    /// <param name="glossary">Strings with their right marks.</param>
    /// <param name="texts">The corpus.</param>
    public MinedKnowledge(MinedTerms mined, IEnumerable<LabelledText> glossary, IEnumerable<string> texts)
    {
        _mined = mined;

        // Folding can make one string of a term and a non-term. The term wins.
        foreach (var entry in glossary.Where(entry => entry.Text.Length > 0))
        {
            var whole = CorpusMiner.Fold(entry.Text);
            string[] terms = [.. entry.Ranges.Select(range => CorpusMiner.Fold(entry.Text.AsSpan(range)))];
            if (!_judged.TryAdd(whole, terms) && terms.Contains(whole))
            {
                _judged[whole] = terms;
            }
        }

        var strings = mined.ChangesWithoutFold.Prepend(mined.OfAll).SelectMany(weights => weights.Keys);
        foreach (var term in strings.Concat(_judged.Values.SelectMany(terms => terms)))
        {
            _counter.AddSpan(Characters.ToScalars(term), weight: 0);
        }

        foreach (var text in texts)
        {
            _counter.AddText(CharacterVariants.FoldNormalized(text));
        }
    }

    /// <summary>The counts, which hold until the next call.</summary>
    /// <param name="fold">The fold whose labels are to have no part in them; null for none.</param>
    /// <param name="withGlossary">Whether the glossary corrects them.</param>
    public TermTrie<SpanCounts> Count(int? fold, bool withGlossary)
    {
        var judged = withGlossary ? _judged : [];
        var weights = new Dictionary<string, double>(_mined.OfAll);
        foreach (var (term, change) in fold is null ? [] : _mined.ChangesWithoutFold[fold.Value])
        {
            weights[term] = weights.GetValueOrDefault(term) + change;
        }

        _counter.ForgetSpans();
        foreach (var (found, weight) in weights.Where(term => term.Value >= LeastWeight))
        {
            foreach (var term in judged.GetValueOrDefault(found) ?? [found])
            {
                _counter.AddSpan(Characters.ToScalars(term), (float)weight);
            }
        }

        foreach (var (term, _) in judged.Where(entry => entry.Value.Contains(entry.Key)))
        {
            Vouch(Characters.ToScalars(term));
        }

        return _counter.Counts;
    }

    private void Vouch(int[] term)
    {
        _counter.Vouch(term);
        var count = _counter.Counts[_counter.Counts.Find(term)];
        if (count.Occurrences <= MostUsesOfRareTerm && count.Whole < count.Occurrences)
        {
            _counter.AddSpan(term, count.Occurrences - count.Whole);
        }
    }
}
