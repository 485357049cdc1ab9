using TranslitMl.Lexicons;
using TranslitMl.Text;

namespace TranslitMl.Mantras;

/// <summary>Puts the mantras of a text among its terms, as a user wants them.</summary>
internal sealed class MantraPlacer(MantraTransformer model, MantraHandling handling, TermRules? rules)
{
    /// <summary>The terms outside mantras, and the mantras as runs, as words or not at all, in order.</summary>
    /// <param name="text">The text.</param>
    /// <param name="terms">Its terms in order, with those inside mantras.</param>
    /// <param name="mantraCount">How many mantras the text has.</param>
    public Transliteration[] Place(ReadOnlyMemory<char> text, Transliteration[] terms, out int mantraCount)
    {
        var runs = model.Finder.Find(text.Span);
        mantraCount = runs.Length;
        if (runs.Length == 0)
        {
            return terms;
        }

        var ranges = Array.ConvertAll(terms, term => term.Range);
        var outside = SortedRanges.Apart(ranges, Array.ConvertAll(runs, run => run.Range)).ToHashSet();
        List<Transliteration> kept = [];
        List<Range> includedInside = [];
        foreach (var (place, term) in terms.Index())
        {
            if (outside.Contains(place))
            {
                kept.Add(term);
            }
            else if (IsIncluded(term))
            {
                kept.Add(term);
                includedInside.Add(term.Range);
            }
        }

        if (handling == MantraHandling.Skip)
        {
            return [.. kept];
        }

        var mantras = CutRound(text, runs, [.. includedInside]).SelectMany(run => SpansOf(text, run));
        return [.. kept.Concat(mantras).OrderBy(span => span.Range.Start.Value)];
    }

    /// <summary>An included term stays a term, so a mantra that holds one is given in pieces.</summary>
    private static IEnumerable<FoundRange> CutRound(ReadOnlyMemory<char> text, FoundRange[] runs, Range[] terms)
    {
        var next = 0;
        foreach (var run in runs)
        {
            while (next < terms.Length && terms[next].End.Value <= run.Range.Start.Value)
            {
                next++;
            }

            foreach (var piece in SortedRanges.Without(run.Range, terms.Skip(next)))
            {
                // A piece is trimmed to its syllables, and dropped if it has none.
                if (Syllables.Read(text.Span, piece) is [var first, ..] syllables)
                {
                    yield return run with { Range = first.Range.Start..syllables[^1].Range.End };
                }
            }
        }
    }

    /// <summary>A run as one span, or as its words.</summary>
    private IEnumerable<Transliteration> SpansOf(ReadOnlyMemory<char> text, FoundRange run)
    {
        Transliteration Describe(FoundRange found, TransliterationKind kind) =>
            new(text[found.Range].ToString(), found.Range, found.Confidence) { Kind = kind };

        if (handling == MantraHandling.Runs)
        {
            return [Describe(run, TransliterationKind.Mantra)];
        }

        return model.WordCutter!.Cut(text.Span, run.Range)
            .Select(word => word with { Confidence = word.Confidence * run.Confidence })
            .Select(word => Describe(word, TransliterationKind.MantraWord))
            .Where(word => rules?.Excludes(CharacterVariants.FoldNormalized(word.Term)) != true);
    }

    private bool IsIncluded(Transliteration term) =>
        rules?.Includes(CharacterVariants.FoldNormalized(term.Term)) == true;
}
