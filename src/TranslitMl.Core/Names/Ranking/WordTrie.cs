namespace TranslitMl.Names.Ranking;

/// <summary>
/// Words in sorted order, each stored as the chunks past the prefix that it shares with the one before: a flattened
/// trie.
/// </summary>
internal sealed class WordTrie
{
    public WordTrie(IReadOnlyList<string> words, LetterChunks chunks)
    {
        Order = [.. Enumerable.Range(0, words.Count).OrderBy(index => words[index], StringComparer.Ordinal)];
        (Shared, Lengths) = (new int[words.Count], new int[words.Count]);
        var (endings, previous) = (new List<int>(), "");
        for (var rank = 0; rank < Order.Length; rank++)
        {
            var word = words[Order[rank]];
            (Shared[rank], Lengths[rank]) = (word.AsSpan().CommonPrefixLength(previous), word.Length);
            for (var length = Shared[rank] + 1; length <= word.Length; length++)
            {
                endings.Add(chunks.LongestAtEnd(word.AsSpan(0, length)));
            }

            (previous, MaxLength) = (word, Math.Max(MaxLength, word.Length));
        }

        Endings = [.. endings];
    }

    /// <summary>The original index of each word.</summary>
    public int[] Order { get; }

    public int[] Shared { get; }

    public int[] Lengths { get; }

    /// <summary>For each node of the trie, in order, the longest chunk that ends there.</summary>
    public int[] Endings { get; }

    public int MaxLength { get; }
}
