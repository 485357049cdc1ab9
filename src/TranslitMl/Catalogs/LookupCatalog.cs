using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Lookups;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Features of your own, from a table or a function. A zip holds the values, so it needs no assembly of yours.
/// Text, whole numbers, Booleans and enums are categories, and give a vector of text that is empty where there is no
/// value. Floats and arrays of floats, such as embeddings, give a vector of Single that is zero there.
/// </summary>
/// <example>
/// <code>
/// var pipeline = text.SplitIntoCharacters("Chars")
///     .Append(text.MapCharacters("Numeral", "Chars", character => "一二三四五六七八九十".Contains(character)))
///     .Append(text.MapTerms("Title", "Chars", new Dictionary&lt;string, string&gt; { ["尊者"] = "monk" }));
/// </code>
/// </example>
public static class LookupCatalog
{
    /// <summary>
    /// Each character's value in a table. A character that is not listed takes the value of a variant that is.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">The values.</param>
    /// <param name="inputColumnName">A column from <c>SplitIntoCharacters</c>.</param>
    /// <param name="table">Characters with their values.</param>
    public static FixedEstimator<LookupTransformer> MapCharacters<T>(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEnumerable<KeyValuePair<string, T>> table) =>
        FromTable(catalog, outputColumnName, inputColumnName, LookupKind.Character, table);

    /// <summary>A function's value for each character. Fitting calls it once for every character in Unicode.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">The values.</param>
    /// <param name="inputColumnName">A column from <c>SplitIntoCharacters</c>, before any variants are folded.</param>
    /// <param name="describe">Gives a character's value, or null for none.</param>
    public static FixedEstimator<LookupTransformer> MapCharacters<T>(
        this Catalog catalog, string outputColumnName, string inputColumnName, Func<string, T> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return LookupTransformer.CreateEstimator<T>(
            catalog.Environment(), columns, LookupKind.Character, () => LookupTable.Tabulate(describe));
    }

    /// <summary>
    /// Finds a table's terms, leftmost and longest first and in any variant spelling, and gives their value to each of
    /// their characters. A category also tells the place: <c>B-monk</c>, <c>I-monk</c>, <c>E-monk</c> or <c>S-monk</c>.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">The values.</param>
    /// <param name="inputColumnName">A column from <c>SplitIntoCharacters</c>.</param>
    /// <param name="table">Terms with their values.</param>
    public static FixedEstimator<LookupTransformer> MapTerms<T>(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEnumerable<KeyValuePair<string, T>> table) =>
        FromTable(catalog, outputColumnName, inputColumnName, LookupKind.Term, table);

    /// <summary>
    /// The same from a function. A zip cannot hold a function of all strings, so it holds the values of these terms.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">The values.</param>
    /// <param name="inputColumnName">A column from <c>SplitIntoCharacters</c>.</param>
    /// <param name="terms">The terms to ask about, such as a dictionary's or a corpus's repeated ones.</param>
    /// <param name="describe">Gives a term's value, or null to leave it out.</param>
    public static FixedEstimator<LookupTransformer> MapTerms<T>(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEnumerable<string> terms,
        Func<string, T> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        string[] list = [.. terms];

        // The query is lazy, so the function is not called before the first Fit.
        var table = list.Select(term => KeyValuePair.Create(term, describe(term)));
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return LookupTransformer.CreateEstimator<T>(
            catalog.Environment(), columns, LookupKind.Term, () => LookupTable.From(LookupKind.Term, table));
    }

    /// <summary>Each word's value in a table, such as its cluster or its embedding.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">The values.</param>
    /// <param name="inputColumnName">A vector of text.</param>
    /// <param name="table">Words with their values.</param>
    /// <param name="ignoreCase">Whether a word that is not listed takes the value that it has in another case.</param>
    public static FixedEstimator<LookupTransformer> MapWords<T>(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEnumerable<KeyValuePair<string, T>> table,
        bool ignoreCase = false) =>
        FromTable(catalog, outputColumnName, inputColumnName, LookupKind.Word, table, ignoreCase);

    /// <summary>As <c>MapTerms</c>, for names of one word or more, such as <c>New York</c>.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">The values, with each word's place in its name.</param>
    /// <param name="inputColumnName">A vector of text.</param>
    /// <param name="gazetteer">Names, with spaces between their words, and their types or other values.</param>
    /// <param name="ignoreCase">Whether a name also matches in another case.</param>
    public static FixedEstimator<LookupTransformer> MatchGazetteer<T>(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEnumerable<KeyValuePair<string, T>> gazetteer,
        bool ignoreCase = false) =>
        FromTable(catalog, outputColumnName, inputColumnName, LookupKind.Phrase, gazetteer, ignoreCase);

    private static FixedEstimator<LookupTransformer> FromTable<T>(
        Catalog catalog,
        string output,
        string input,
        LookupKind kind,
        IEnumerable<KeyValuePair<string, T>> table,
        bool ignoreCase = false)
    {
        KeyValuePair<string, T>[] entries = [.. table];
        var columns = new FeatureColumns(output, input);
        return LookupTransformer.CreateEstimator<T>(
            catalog.Environment(), columns, kind, () => LookupTable.From(kind, entries, ignoreCase));
    }
}
