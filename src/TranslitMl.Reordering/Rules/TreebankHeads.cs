namespace TranslitMl.Reordering;

/// <summary>
/// Universal Dependencies hangs function words below content words. This promotes them above, as the Chinese
/// Treebank has them, so that a preposition or a copula has an object to move behind.
/// </summary>
/// <param name="sentence">A sentence in Universal Dependencies.</param>
/// <param name="tags">Its Chinese Treebank tags.</param>
internal sealed class TreebankHeads(Sentence sentence, string[] tags)
{
    /// <summary>Real words have a few. Each costs a pass over the word's dependents, so this bounds time.</summary>
    public const int MostFunctionWords = 100;

    private readonly string[] _relations = sentence.Relations;
    private readonly int[] _heads = new int[tags.Length];

    /// <summary>The new heads, numbered as <see cref="Sentence.Heads"/> is.</summary>
    public int[] Convert(DependencyTree tree)
    {
        var words = Enumerable.Range(0, tree.Count);
        foreach (var word in words)
        {
            var head = tree.Heads[word];
            _heads[word] = IsAgentMarker(tree, word) ? tree.Heads[head] : head;
        }

        var children = words.ToLookup(word => _heads[word]);
        foreach (var word in words)
        {
            PromoteFunctionWords(word, [.. children[word]]);
        }

        return [.. _heads.Select(head => head + 1)];
    }

    // The 被 of 被老師批評 belongs to the verb, which it makes passive, and not to the agent.
    private bool IsAgentMarker(DependencyTree tree, int word) =>
        tags[word] == "LB" && _relations[word] == "case" && !tree.IsRoot(word) && !tree.IsRoot(tree.Heads[word]);

    private void PromoteFunctionWords(int word, int[] children)
    {
        var top = word;
        foreach (var promoted in FunctionWords(word, children))
        {
            _heads[promoted] = _heads[top];
            _heads[top] = promoted;
            foreach (var child in children.Where(child => _heads[child] == top && GoesUpWith(child, promoted, word)))
            {
                _heads[child] = promoted;
            }

            top = promoted;
        }
    }

    // From the innermost to the outermost, and the nearest first within each kind.
    private List<int> FunctionWords(int word, int[] children)
    {
        var left = children.Where(child => child < word).Reverse();
        var right = children.Where(child => child > word);
        List<int> found =
        [
            .. left.Where(child => _relations[child] == "cop"),
            .. left.Where(child => _relations[child] == "aux" && tags[child] == "VV"),
            .. right.Where(child => tags[child] == "LC"),
            .. left.Where(child => tags[child] == "P" && IsCaseOrMark(child)),
            .. right.Where(child => tags[child] is ("DEC" or "DEG" or "DEV") && IsCaseOrMark(child)),
        ];
        if (found.Count > MostFunctionWords)
        {
            throw sentence.Error(word, $"has more than the limit of {MostFunctionWords} function words");
        }

        return found;
    }

    private bool IsCaseOrMark(int word) => _relations[word].Split(':')[0] is "case" or "mark";

    // A child goes up with a function word that stands between it and its head, as a subject does with a copula.
    private bool GoesUpWith(int child, int promoted, int word)
    {
        if (promoted > word)
        {
            return child > promoted;
        }

        return child < promoted || (child > word && ClosesClause(child, promoted));
    }

    private bool ClosesClause(int child, int promoted) => (_relations[child], tags[child]) switch
    {
        ("parataxis" or "dep" or "advcl" or "discourse" or "discourse:sp" or "mark:rel", _) => true,
        ("conj", "VV" or "VE" or "VC" or "VA" or "P") => true,
        (_, "DEG" or "DEV") => true,
        ("mark", "LC") => tags[promoted] != "P",
        _ => Punctuation.IsStop(sentence.Words[child]),
    };
}
