using Microsoft.ML;
using TranslitMl.Custom;
using TranslitMl.Formats;

namespace TranslitMl.Reordering;

/// <summary>
/// Puts Chinese sentences in Japanese word order by their dependency trees, and measures what parse errors do to
/// that. <see cref="TreeColumns"/> describes every column.
/// </summary>
/// <example>
/// <code>
/// var trees = ml.Data.LoadTrees("gold.conllu");
/// var model = ml.Transforms.ConvertToChineseTreebank().Append(ml.Transforms.ReorderForJapanese()).Fit(trees);
/// foreach (var words in model.Transform(trees).GetColumn&lt;string[]&gt;(TreeColumns.ReorderedWords))
///     Console.WriteLine(string.Join(' ', words));
/// </code>
/// </example>
public static class ReorderingCatalog
{
    /// <summary>
    /// Loads CoNLL-U or CoNLL-X, gzipped or not, with the columns of <see cref="Sentence"/>. Comments, multiword tokens
    /// and empty nodes are passed over.
    /// </summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="path">The file. It is read and checked at once, and held in memory.</param>
    /// <exception cref="InputException">The file cannot be read, or a sentence is not a tree.</exception>
    public static IDataView LoadTrees(this DataOperationsCatalog catalog, string path)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        using var input = TextInput.Open(path);
        return catalog.LoadFromEnumerable(new ConllReader(input).ReadSentences().ToList());
    }

    /// <summary>
    /// Replaces <c>Tags</c> and <c>Heads</c>, as UD Chinese PUD and GSD have them, with those of the Penn Chinese
    /// Treebank. It reads every column of <see cref="Sentence"/>, and learns nothing.
    /// </summary>
    /// <param name="catalog">The transforms catalog.</param>
    public static IEstimator<CustomStepTransformer> ConvertToChineseTreebank(this TransformsCatalog catalog) =>
        catalog.Custom(new TreebankStep());

    /// <summary>
    /// DPC (Han et al. 2013): moves verbs and prepositions behind their objects. It reads <c>Id</c>, <c>Words</c>,
    /// <c>Tags</c> and <c>Heads</c>, adds <c>Order</c>, <c>ReorderedWords</c> and <c>Rules</c>, and learns nothing.
    /// </summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="options">Tag lists other than the paper's.</param>
    public static IEstimator<CustomStepTransformer> ReorderForJapanese(
        this TransformsCatalog catalog, DpcOptions? options = null) =>
        catalog.Custom(new DpcStep(options ?? new DpcOptions()));

    /// <summary>Compares a parser's trees with gold trees, row by row, and DPC's order from each.</summary>
    /// <param name="ml">The context.</param>
    /// <param name="gold">Trees as <see cref="ReorderForJapanese"/> reads them.</param>
    /// <param name="parsed">The parser's trees of the same words, likewise.</param>
    /// <param name="options">Tag lists other than the paper's.</param>
    /// <exception cref="InputException">The two differ in their words, or a sentence is not a tree.</exception>
    /// <example>
    /// <code>
    /// var analysis = ml.AnalyzeParseErrors(ml.Data.LoadTrees("gold.conll"), ml.Data.LoadTrees("parsed.conll"));
    /// Console.WriteLine(analysis.Score(Benchmark.FromAlignments("zh-ja.tsv")).AutoDpc);
    /// analysis.PatternTypes.ToPlot().Save("patterns.svg");
    /// </code>
    /// </example>
    public static ParseErrorAnalysis AnalyzeParseErrors(
        this MLContext ml, IDataView gold, IDataView parsed, DpcOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        return new ParseErrorAnalysis(ReadTrees(ml, gold), ReadTrees(ml, parsed), options ?? new DpcOptions());
    }

    private static List<Sentence> ReadTrees(MLContext ml, IDataView data)
    {
        // Fitting checks that the columns which DPC reads are there.
        ml.Transforms.ReorderForJapanese().Fit(data);
        try
        {
            return [.. ml.Data.CreateEnumerable<Sentence>(data, reuseRowObject: false, ignoreMissingColumns: true)];
        }
        catch (InvalidOperationException wrapper) when (wrapper.GetBaseException() is InputException fault)
        {
            // ML.NET's parallel cursor wraps what an earlier step throws.
            throw new InputException(fault.File, fault.Line, fault.Cause, wrapper);
        }
    }
}
