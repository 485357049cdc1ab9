using TranslitMl.Corpus;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Phonology;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Features drawn from a list of terms. Each reads a column from <c>SplitIntoCharacters</c> and adds a vector of Int32 with a value per character.
/// </summary>
public static class TermListCatalog
{
    /// <summary>
    /// The extraction paper's equation 1: how often a character stands in one of the <paramref name="transliterations"/> in the
    /// <paramref name="corpus"/>, over how often it occurs there. 1 for nearly always, and one more for each halving; 0 for never.
    /// </summary>
    public static FixedEstimator<TransliterationProbabilityTransformer> ScoreTransliterationProbability(
        this Catalog catalog, string outputColumnName, string inputColumnName, IEnumerable<string> transliterations, TextCorpus corpus)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        return new(new TransliterationProbabilityTransformer(
            catalog.Environment(), new(outputColumnName, inputColumnName), TransliterationProbability.Learn(transliterations, corpus.Texts)));
    }

    /// <summary>
    /// The probability P of a character with the one before it, under an unsmoothed bigram model of the <paramref name="terms"/>:
    /// 1 - log2 P, rounded; 0 for a pair that no term has.
    /// </summary>
    public static FixedEstimator<BigramScoreTransformer> ScoreCharacterBigrams(this Catalog catalog, string outputColumnName, string inputColumnName, IEnumerable<string> terms) =>
        new(new BigramScoreTransformer(catalog.Environment(), new(outputColumnName, inputColumnName), BigramScores.Learn(terms)));

    /// <summary>As <see cref="ScoreCharacterBigrams"/>, over Middle Chinese syllables from <paramref name="readings"/> or the built-in Guangyun.</summary>
    public static FixedEstimator<BigramScoreTransformer> ScorePronunciationBigrams(
        this Catalog catalog, string outputColumnName, string inputColumnName, IEnumerable<string> terms, MiddleChinese? readings = null) =>
        new(new BigramScoreTransformer(
            catalog.Environment(), new(outputColumnName, inputColumnName), BigramScores.Learn(terms, SoundClasses.Table(readings ?? MiddleChinese.Default, SoundClass.Syllable))));

    /// <summary>
    /// Forward maximum matching against the <paramref name="words"/>: 1 on the first character of a match of two or more, 2 inside,
    /// 3 on the last; otherwise 0. A saved model holds the words.
    /// </summary>
    public static FixedEstimator<DictionaryMatchTransformer> MatchDictionary(this Catalog catalog, string outputColumnName, string inputColumnName, IEnumerable<string> words) =>
        new(new DictionaryMatchTransformer(catalog.Environment(), new(outputColumnName, inputColumnName), MaximumMatch.Of(words)));
}
