namespace TranslitMl.Names.Ranking;

/// <summary>
/// A trie of words, laid flat. The words are sorted, and each adds a node for every letter past the prefix that it
/// shares with the one before. So a walk through the words in order visits each node once.
/// </summary>
internal sealed class WordTrie
{
    public WordTrie(IReadOnlyList<string> words, LetterRuns runs)
    {
        Order = [.. Enumerable.Range(0, words.Count).OrderBy(index => words[index], StringComparer.Ordinal)];
        Shared = new int[words.Count];
        Lengths = new int[words.Count];
        var endings = new List<int>();
        var previous = "";
        for (var rank = 0; rank < Order.Length; rank++)
        {
            var word = words[Order[rank]];
            Shared[rank] = word.AsSpan().CommonPrefixLength(previous);
            Lengths[rank] = word.Length;
            for (var length = Shared[rank] + 1; length <= word.Length; length++)
            {
                endings.Add(runs.LongestAtEnd(word.AsSpan(0, length)));
            }

            MaxLength = Math.Max(MaxLength, word.Length);
            previous = word;
        }

        Endings = [.. endings];
    }

    /// <summary>The original index of each word.</summary>
    public int[] Order { get; }

    /// <summary>How many letters each word shares with the one before.</summary>
    public int[] Shared { get; }

    public int[] Lengths { get; }

    /// <summary>For each node of the trie, in order, the longest run that ends there.</summary>
    public int[] Endings { get; }

    public int MaxLength { get; }
}
