using Microsoft.Data.Analysis;

namespace TranslitMl.Reordering;

/// <summary>
/// What a parser's errors do to pre-reordering, after Han et al. (2013). Errors are grouped by each sentence's tau
/// between Auto-DPC and Gold-DPC, and tags are the gold tree's. See <see cref="ReorderingCatalog.AnalyzeParseErrors"/>.
/// </summary>
public sealed class ParseErrorAnalysis
{
    private readonly List<TreePair> _pairs;

    internal ParseErrorAnalysis(List<Sentence> gold, List<Sentence> parsed, DpcOptions lists)
    {
        _pairs = [.. gold.Zip(parsed).Select((trees, index) => new TreePair(index, trees.First, trees.Second, lists))];
        if (gold.Count != parsed.Count)
        {
            var unpaired = gold.Count > parsed.Count ? gold[_pairs.Count] : parsed[_pairs.Count];
            throw unpaired.Error($"it has only one tree; there are {gold.Count} gold and {parsed.Count} parsed trees");
        }

        if (gold.Count == 0)
        {
            throw new InputException("there are no trees to compare");
        }
    }

    /// <summary>Words with the wrong head, by tag and band (Figure 4).</summary>
    public BandTable DependentErrors => ByTagAndBand("Dependent-errors by tag", pair => pair.DependentErrors);

    /// <summary>Words that are wrongly the head of another, by tag and band (Figure 5).</summary>
    public BandTable HeadErrors => ByTagAndBand("Head-errors by tag", pair => pair.HeadErrors);

    /// <summary>The patterns' three types, <c>ROOT</c>, <c>RM-D</c> and <c>BEI</c>, by band (Figure 8).</summary>
    public BandTable PatternTypes => ByPatternAndBand("Types of error pattern", pattern => pattern.Type);

    /// <summary>The seven patterns, from <c>Root-C</c> to <c>BEI-G</c>, by band (Figures 9 and 10).</summary>
    public BandTable Patterns => ByPatternAndBand("Error patterns", pattern => pattern.Name);

    /// <summary>Scores the three systems against a benchmark, or by default against Gold-DPC.</summary>
    /// <exception cref="InputException">The benchmark was made for other sentences.</exception>
    public OrderScores Score(Benchmark? benchmark = null)
    {
        if (benchmark is null)
        {
            return new OrderScores("Gold-DPC", _pairs, (pair, order) => pair.GoldPositions(order));
        }

        benchmark.Check([.. _pairs.Select(pair => pair.Gold.Sentence)]);
        return new OrderScores(
            benchmark.Name, _pairs, (pair, order) => benchmark.Positions(pair.Index, pair.Gold.Sentence, order));
    }

    /// <summary>
    /// One row: the shares of right heads and roots, and the number of words with a Vb-H tag in only one tree. Those
    /// are the tagger's errors, which no pattern covers.
    /// </summary>
    public DataFrame Summary()
    {
        var words = _pairs.Sum(pair => pair.Gold.Tree.Count);
        var wrongHeads = _pairs.Sum(pair => pair.DependentErrors.Count());
        return new DataFrame(
            new Int32DataFrameColumn("Sentences", [_pairs.Count]),
            new Int32DataFrameColumn("Words", [words]),
            new DoubleDataFrameColumn("RightHeads", [1 - (double)wrongHeads / words]),
            new DoubleDataFrameColumn("RightRoots", [(double)_pairs.Count(pair => pair.HasRightRoot) / _pairs.Count]),
            new Int32DataFrameColumn("MistaggedVerbs", [_pairs.Sum(pair => pair.MistaggedVerbs)]));
    }

    /// <summary>A row for each gold tag, with its words and errors; the most dependent-errors first.</summary>
    public DataFrame ErrorsByTag()
    {
        var words = Tally(pair => pair.Gold.Sentence.Tags);
        var dependents = Tally(pair => pair.DependentErrors);
        var heads = Tally(pair => pair.HeadErrors);
        var tags = CommonestFirst(dependents).Union(CommonestFirst(words)).ToList();
        return new DataFrame(
            new StringDataFrameColumn("Tag", tags),
            new Int32DataFrameColumn("Words", tags.Select(tag => words[tag])),
            new Int32DataFrameColumn("DependentErrors", tags.Select(tag => dependents.GetValueOrDefault(tag))),
            new Int32DataFrameColumn("HeadErrors", tags.Select(tag => heads.GetValueOrDefault(tag))));
    }

    /// <summary>A row for each of the seven patterns, with its type and count.</summary>
    public DataFrame ErrorsByPattern()
    {
        var counts = Tally(pair => pair.Patterns.Select(pattern => pattern.Name));
        var patterns = ErrorPattern.All;
        return new DataFrame(
            new StringDataFrameColumn("Pattern", patterns.Select(pattern => pattern.Name)),
            new StringDataFrameColumn("Type", patterns.Select(pattern => pattern.Type)),
            new Int32DataFrameColumn("Count", patterns.Select(pattern => counts.GetValueOrDefault(pattern.Name))));
    }

    /// <summary>A row for each sentence: its tau, errors, patterns as <c>Root-G:同意</c>, and orders.</summary>
    public DataFrame ErrorsBySentence() => new(
        new StringDataFrameColumn("Id", _pairs.Select(pair => pair.Gold.Sentence.Id)),
        new DoubleDataFrameColumn("Tau", _pairs.Select(pair => pair.Tau)),
        new Int32DataFrameColumn("DependentErrors", _pairs.Select(pair => pair.DependentErrors.Count())),
        new Int32DataFrameColumn("HeadErrors", _pairs.Select(pair => pair.HeadErrors.Count())),
        new StringDataFrameColumn("Patterns", _pairs.Select(pair => pair.DescribePatterns())),
        new StringDataFrameColumn("Gold-DPC", _pairs.Select(pair => string.Join(' ', pair.Gold.ReorderedWords))),
        new StringDataFrameColumn("Auto-DPC", _pairs.Select(pair => string.Join(' ', pair.Parsed.ReorderedWords))));

    private static IEnumerable<string> CommonestFirst(Dictionary<string, int> counts) =>
        counts.Keys.OrderByDescending(tag => counts[tag]).ThenBy(tag => tag, StringComparer.Ordinal);

    private Dictionary<string, int> Tally(Func<TreePair, IEnumerable<string>> kinds) =>
        _pairs.SelectMany(kinds).CountBy(kind => kind).ToDictionary();

    private BandTable ByTagAndBand(string title, Func<TreePair, IEnumerable<string>> tags) =>
        new(title, CommonestFirst(Tally(tags)), _pairs.Select(pair => (pair.Tau, tags(pair))));

    private BandTable ByPatternAndBand(string title, Func<ErrorPattern, string> kind)
    {
        var kinds = ErrorPattern.All.Select(kind).Distinct();
        return new BandTable(title, kinds, _pairs.Select(pair => (pair.Tau, pair.Patterns.Select(kind))));
    }
}
