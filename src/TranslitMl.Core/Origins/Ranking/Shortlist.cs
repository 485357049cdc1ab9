using TranslitMl.Names;
using TranslitMl.Origins.Channel;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins.Ranking;

/// <summary>The words that the searches find for a term, each with its <see cref="WordFeatures"/>.</summary>
/// <param name="Words">In IAST.</param>
/// <param name="PlainWords">The same without diacritics.</param>
/// <param name="Features">By word.</param>
/// <param name="Length">The term's number of characters.</param>
/// <param name="UnseenCharacters">How many of them training never saw used for their sound.</param>
internal sealed record Shortlist(
    string[] Words, string[] PlainWords, float[][] Features, int Length, int UnseenCharacters)
{
    // How many words each search gives at breadth 1.
    private const int WordsPerSearch = 10;

    // With few stems most originals have to be guessed, so that search is this many times as broad.
    private const int BreadthWithFewStems = 5;

    // The share of originals that are compounds which the texts lack.
    private const float CompoundShare = 0.1f;

    /// <summary>Searches the stems, their compounds, the n-grams and the known words.</summary>
    /// <param name="term">The characters.</param>
    /// <param name="channel">How they are read.</param>
    /// <param name="lexicon">The stems and the n-grams.</param>
    /// <param name="known">Further words.</param>
    /// <param name="breadth">1, or more for a slower search that finds that many times the words.</param>
    public static Shortlist Find(
        CharacterSound[] term, SoundChannel channel, StemLexicon lexicon, KnownWords known, int breadth = 1)
    {
        var lattice = channel.Read(term);
        var count = WordsPerSearch * breadth;
        var guessing = lexicon.HasManyStems ? 1 : BreadthWithFewStems;
        var words = new VocabularySearch(lattice, lexicon.Stems, breadth, CompoundShare).Find(count);
        words.AddRange(new GuessSearch(lattice, lexicon.Sounds, guessing * breadth).Find(guessing * count));
        foreach (var list in new[] { known.Headwords, known.Originals }.OfType<Vocabulary>())
        {
            words.AddRange(new VocabularySearch(lattice, list, breadth).Find(count));
        }

        var found = new Dictionary<string, FoundWord>();
        foreach (var word in words)
        {
            // Each search sums only the paths that stayed in its beam.
            var text = Phonemes.Spell(word.Phonemes);
            if (float.IsFinite(word.Fit) && (!found.TryGetValue(text, out var other) || word.Fit > other.Fit))
            {
                found[text] = word;
            }
        }

        return new Shortlist(
            [.. found.Keys],
            [.. found.Values.Select(word => Phonemes.SpellWithoutDiacritics(word.Phonemes))],
            [.. found.Values.Select(word => WordFeatures.Of(word, term.Length, lexicon, known))],
            term.Length,
            term.Count(sound => !channel.Knows(sound)));
    }

    /// <summary>The words that are the original, diacritics aside.</summary>
    public bool[] Matches(IEnumerable<string> originals)
    {
        var plain = originals.Select(LatinLetters.Plain).ToHashSet();
        return Array.ConvertAll(PlainWords, plain.Contains);
    }
}
