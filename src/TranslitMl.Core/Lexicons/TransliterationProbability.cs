using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// The extraction paper's equation 1: log2 of how often a character stands in a listed term that the corpus repeats,
/// over how often it occurs at all. The value is 1 for a ratio near 1, and one more for each halving; 0 if the
/// character is in no such term.
/// </summary>
internal static class TransliterationProbability
{
    public static CharacterTable Learn(IEnumerable<string> terms, IEnumerable<string> corpus)
    {
        var trie = new TermTrie<(bool IsTerm, int Count)>();
        foreach (var term in terms.Select(term => CharacterVariants.FoldNormalized(term))
            .Where(term => term.Length > 0))
        {
            trie.Add(term).IsTerm = true;
            Array.ForEach(term, character => trie.Add([character]));
        }

        foreach (var text in corpus)
        {
            trie.ForEachMatch(CharacterVariants.FoldNormalized(text), new Counter(trie));
        }

        var inTerms = new Dictionary<int, long>();
        foreach (var node in Enumerable.Range(1, trie.Count - 1).Where(node => trie[node] is (true, >= 2)))
        {
            Array.ForEach(trie.TermOf(node), character =>
                inTerms[character] = inTerms.GetValueOrDefault(character) + trie[node].Count);
        }

        // Terms within terms can count an occurrence twice, so the ratio is capped.
        return CharacterTable.From(
            inTerms.Keys,
            character =>
                1 - (int)Math.Round(
                    Math.Log2(Math.Min(1, (double)inTerms[character] / trie[trie.First(character)].Count))));
    }

    private readonly struct Counter(TermTrie<(bool IsTerm, int Count)> trie) : IMatchVisitor<(bool IsTerm, int Count)>
    {
        public void Visit(int start, int length, int node, in (bool IsTerm, int Count) value)
        {
            if (node != 0)
            {
                trie[node].Count++;
            }
        }
    }
}
