using Microsoft.ML.Runtime;
using TranslitMl.Corpus;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Phonology;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Features drawn from a list of terms. Each reads a column from <c>SplitIntoCharacters</c> and adds a vector of Int32
/// with a value per character.
/// </summary>
/// <example>
/// <code>
/// var terms = WordList.ReadChinese("terms.txt");
/// var features = text.SplitIntoCharacters("Chars")
///     .Append(text.MatchDictionary("InList", "Chars", terms))
///     .Append(text.ScoreCharacterBigrams("Bigram", "Chars", terms));
/// </code>
/// </example>
public static class TermListCatalog
{
    /// <summary>
    /// Equation 1 of Wang et al. (2014): how often a character stands in one of the
    /// <paramref name="transliterations"/> in the <paramref name="corpus"/>, over how often it occurs there. 1 for
    /// nearly always, and one more for each halving; 0 for never.
    /// </summary>
    public static FixedEstimator<TransliterationProbabilityTransformer> ScoreTransliterationProbability(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEnumerable<string> transliterations,
        TextCorpus corpus)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        string[] terms = [.. transliterations];
        return new FeatureColumns(outputColumnName, inputColumnName).Defer(catalog.Environment(), Build);

        TransliterationProbabilityTransformer Build(IHostEnvironment environment, FeatureColumns columns) =>
            new(environment, columns, TransliterationProbability.Learn(terms, corpus.Texts));
    }

    /// <summary>
    /// The probability P of a character with the one before it, under an unsmoothed bigram model of the
    /// <paramref name="terms"/>: 1 - log2 P, rounded; 0 for a pair that no term has.
    /// </summary>
    public static FixedEstimator<BigramScoreTransformer> ScoreCharacterBigrams(
        this Catalog catalog, string outputColumnName, string inputColumnName, IEnumerable<string> terms)
    {
        string[] list = [.. terms];
        return new FeatureColumns(outputColumnName, inputColumnName).Defer(catalog.Environment(), Build);

        BigramScoreTransformer Build(IHostEnvironment environment, FeatureColumns columns) =>
            new(environment, columns, BigramScores.Learn(list));
    }

    /// <summary>
    /// As <see cref="ScoreCharacterBigrams"/>, over Middle Chinese syllables from <paramref name="readings"/> or the
    /// built-in Guangyun.
    /// </summary>
    public static FixedEstimator<BigramScoreTransformer> ScorePronunciationBigrams(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEnumerable<string> terms,
        MiddleChinese? readings = null)
    {
        string[] list = [.. terms];
        return new FeatureColumns(outputColumnName, inputColumnName).Defer(catalog.Environment(), Build);

        BigramScoreTransformer Build(IHostEnvironment environment, FeatureColumns columns)
        {
            var sounds = SoundClasses.Table(readings ?? MiddleChinese.Default, SoundClass.Syllable);
            return new(environment, columns, BigramScores.Learn(list, sounds));
        }
    }

    /// <summary>
    /// Forward maximum matching against the <paramref name="words"/>: 1 on the first character of a match of two or
    /// more, 2 inside, 3 on the last; otherwise 0. A saved model holds the words.
    /// </summary>
    public static FixedEstimator<DictionaryMatchTransformer> MatchDictionary(
        this Catalog catalog, string outputColumnName, string inputColumnName, IEnumerable<string> words)
    {
        string[] list = [.. words];
        return new FeatureColumns(outputColumnName, inputColumnName).Defer(catalog.Environment(), Build);

        DictionaryMatchTransformer Build(IHostEnvironment environment, FeatureColumns columns) =>
            new(environment, columns, MaximumMatch.Of(list));
    }
}
