namespace TranslitMl.Reordering;

/// <summary>One sentence as the gold tree and the parser's tree reorder it, and where the two trees differ.</summary>
internal sealed class TreePair
{
    private readonly int[] _goldPositions;

    public TreePair(int index, Sentence gold, Sentence parsed, DpcOptions lists)
    {
        CheckSameWords(gold, parsed);
        Index = index;
        Gold = new Dpc(gold, lists);
        Parsed = new Dpc(parsed, lists);

        _goldPositions = new int[gold.Words.Length];
        foreach (var (position, word) in Gold.Order.Index())
        {
            _goldPositions[word] = position;
        }

        Tau = KendallTau.Of(GoldPositions(Parsed.Order));
    }

    /// <summary>The sentence's place in the data, from 0.</summary>
    public int Index { get; }

    public Dpc Gold { get; }

    public Dpc Parsed { get; }

    /// <summary>Between Auto-DPC and Gold-DPC.</summary>
    public double Tau { get; }

    public IEnumerable<int> Words => Enumerable.Range(0, Gold.Tree.Count);

    /// <summary>The gold tag of each word that has the wrong head.</summary>
    public IEnumerable<string> DependentErrors => Misattached.Select(word => Gold.Sentence.Tags[word]);

    /// <summary>The gold tag of each word that is wrongly a head, once however many words hang on it wrongly.</summary>
    public IEnumerable<string> HeadErrors => Misattached
        .Where(word => !Parsed.Tree.IsRoot(word))
        .Select(word => Parsed.Tree.Heads[word])
        .Distinct()
        .Select(head => Gold.Sentence.Tags[head]);

    public IEnumerable<ErrorPattern> Patterns =>
        Words.Select(word => ErrorPattern.Of(word, Gold, Parsed)).OfType<ErrorPattern>();

    public int MistaggedVerbs =>
        Words.Count(word => Gold.Blocks.HasHeadTag(word) != Parsed.Blocks.HasHeadTag(word));

    public bool HasRightRoot => !Misattached.Any(Gold.Tree.IsRoot);

    private IEnumerable<int> Misattached => Words.Where(word => Gold.Tree.Heads[word] != Parsed.Tree.Heads[word]);

    public IEnumerable<int> GoldPositions(IEnumerable<int> order) => order.Select(word => _goldPositions[word]);

    public string DescribePatterns() => string.Join(
        ' ',
        from word in Words
        let pattern = ErrorPattern.Of(word, Gold, Parsed)
        where pattern is not null
        select $"{pattern.Name}:{Gold.Sentence.Words[word]}");

    private static void CheckSameWords(Sentence gold, Sentence parsed)
    {
        var word = gold.Words.AsSpan().CommonPrefixLength(parsed.Words);
        if (word < Math.Max(gold.Words.Length, parsed.Words.Length))
        {
            throw gold.Error($"word {word + 1} is {Show(gold)} in the gold tree, but {Show(parsed)} in the parsed one");
        }

        string Show(Sentence sentence) => word < sentence.Words.Length ? $"'{sentence.Words[word]}'" : "missing";
    }
}
