using TranslitMl.Formats;
using TranslitMl.Formats.Editions;
using TranslitMl.Names;
using TranslitMl.Origins.Channel;
using TranslitMl.Origins.Words;
using TranslitMl.Text;

namespace TranslitMl.Origins;

/// <summary>
/// Turns an edition's footnotes into pairs. A footnote gives the Indic for translations too, seldom says where its term
/// ends, and may have more words than the term, so the pair is the stretch and the words that fit each other best.
/// </summary>
internal sealed class Footnotes(IndicModel model, KnownOrigins known)
{
    private const int ShortestTerm = 2;
    private const int LongestTerm = 12;

    // A footnote with more words than this is a sentence or a mantra.
    private const int MostWords = 4;

    // The log fit of a translation to its Indic is nearly always below zero, and that of a transliteration near ten.
    private const float LeastFit = 5;

    // The share of a word's letters that its term may leave out.
    private const float MostUnwritten = 0.35f;

    // A longer stretch will not fit better once the fit has fallen this far.
    private const float HopelessFall = 8;

    // A footnote overrules the glossary only if it fits within this of the glossary's word.
    private const float OverrulingMargin = 2;

    // A misprint changes at most one letter in this many.
    private const int LettersPerMisprint = 5;

    private static readonly char[] BetweenAlternatives = [.. ".,;:()[]=?/，．；（）〔〕＝？～~、。"];
    private static readonly char[] BetweenWords = [.. " -\u3000\u00A0‐–"];

    /// <summary>A term's commonest gloss comes first.</summary>
    public Glossary Read(IEnumerable<Passage> passages) => new(
        passages.Where(passage => !passage.IsDharani)
            .SelectMany(passage => passage.Glosses.Select(gloss => Match(passage.Text, gloss)))
            .OfType<GlossaryEntry>()
            .CountBy(entry => entry)
            .OrderByDescending(entry => entry.Value)
            .ThenBy(entry => $"{entry.Key.Term} {entry.Key.Original}", StringComparer.Ordinal)
            .Select(entry => entry.Key));

    /// <summary>Each run of words in each of the footnote's alternatives, as one word in IAST.</summary>
    private static string[] WordsOf(string footnote) =>
    [
        .. from alternative in footnote.Split(BetweenAlternatives, StringSplitOptions.RemoveEmptyEntries)
           let words = alternative.Split(BetweenWords, StringSplitOptions.RemoveEmptyEntries)
           where words.Length <= MostWords
           where !alternative.Any(letter => Characters.IsHan(letter) || char.IsDigit(letter))
           from start in Enumerable.Range(0, words.Length)
           from count in Enumerable.Range(1, words.Length - start)
           let word = LatinLetters.Iast(string.Concat(words.AsSpan(start, count)))
           where word.Length is > 0 and <= NameParts.MaxLength
           select word,
    ];

    /// <summary>The stretches that start at the footnote's place, the shortest first.</summary>
    private static IEnumerable<string> TermsAt(string text, Gloss gloss)
    {
        var limit = gloss.Length > 0 ? Math.Min(text.Length, gloss.Index + gloss.Length) : text.Length;
        var end = gloss.Index;
        for (var length = 1; length <= LongestTerm && end < limit; length++)
        {
            if (!CharacterSound.CanRead(Characters.Read(text, ref end)))
            {
                yield break;
            }

            if (length >= ShortestTerm)
            {
                yield return text[gloss.Index..end];
            }
        }
    }

    // A misprint (Suphūti), a Middle Indic or inflected form, or a compound with a word that the Chinese translates.
    private static bool IsFormOf(string word, string original)
    {
        var typed = IndicForms.Plain(word);
        var meant = IndicForms.Plain(original);
        return EditDistance.Between<char>(typed, meant) <= Math.Max(1, meant.Length / LettersPerMisprint)
            || typed.Contains(meant[..^1], StringComparison.Ordinal)
            || IndicForms.Skeleton(word) == IndicForms.Skeleton(original);
    }

    private GlossaryEntry? Match(string text, Gloss gloss)
    {
        var words = WordsOf(gloss.Text);
        string[] terms = words.Length == 0 ? [] : [.. TermsAt(text, gloss)];
        var confirmed =
            from term in terms.Reverse()
            from word in words
            let original = known.MatchGeneral(term, word)
            where original is not null
            select new GlossaryEntry(term, new Original(Respell(word, original)));
        return confirmed.FirstOrDefault() ?? MatchBySound(terms, words);

        static string Respell(string word, Original original) =>
            IndicForms.Plain(word) == IndicForms.Plain(original.Form) ? original.Form : original.Pali!;
    }

    private GlossaryEntry? MatchBySound(string[] terms, string[] words)
    {
        (string Term, string Word, float Fit) best = ("", "", float.MinValue);
        foreach (var term in terms)
        {
            var lattice = model.ToLattice(IndicModel.Read(term).Joined);
            var (word, fit) = words.Select(word => (word, Fit: lattice.Fit(Phonemes.Parse(word))))
                .MaxBy(pair => pair.Fit);
            if (fit > best.Fit)
            {
                best = (term, word, fit);
            }
            else if (fit < best.Fit - HopelessFall)
            {
                break;
            }
        }

        return best.Fit >= LeastFit && IsWrittenOut(best.Term, best.Word) && MayOverrule(best.Term, best.Word, best.Fit)
            ? new GlossaryEntry(best.Term, new Original(best.Word))
            : null;
    }

    // A name that is half translated, as 梵德 for Brahmadatta is, fits on the strength of its other half.
    private bool IsWrittenOut(string term, string word)
    {
        var alignment = model.Align(term, word);
        var unwritten = alignment.Where(syllable => syllable.Character.Length == 0)
            .Sum(syllable => syllable.Letters.Length);
        return unwritten <= MostUnwritten * word.Length && alignment.All(syllable => syllable.Letters.Length > 0);
    }

    // Against the glossary, a word that no text has is nearly always a misprint or an editor's own Sanskrit.
    private bool MayOverrule(string term, string word, float fit)
    {
        var entries = known.General.Find(term);
        var forms = entries.SelectMany(entry => entry.Original?.Forms ?? []);
        return entries.Count == 0 || (known.IsAttested(word) && forms.All(IsOutdone));

        bool IsOutdone(string form) =>
            Original.IsIndic(form) && !IsFormOf(word, form) && fit >= model.Fit(term, form) - OverrulingMargin;
    }
}
