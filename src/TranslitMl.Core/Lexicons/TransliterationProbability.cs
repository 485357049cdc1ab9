using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// Equation 1 of Wang et al. (2014): log2 of how often a character stands in a listed term that the corpus repeats,
/// over how often it occurs at all. The value is 1 for a ratio near 1, and one more for each halving; 0 if the
/// character is in no such term.
/// </summary>
internal static class TransliterationProbability
{
    private const int FewestOccurrences = 2;

    public static CharacterTable Learn(IEnumerable<string> terms, IEnumerable<string> corpus)
    {
        var trie = CountTermsAndCharacters(terms, corpus);
        var usesInTerms = new Dictionary<int, long>();
        for (var node = 1; node < trie.Count; node++)
        {
            var (isTerm, count) = trie[node];
            if (!isTerm || count < FewestOccurrences)
            {
                continue;
            }

            foreach (var character in trie.TermOf(node))
            {
                usesInTerms[character] = usesInTerms.GetValueOrDefault(character) + count;
            }
        }

        return CharacterTable.From(usesInTerms.Keys, character =>
        {
            // Terms within terms can count an occurrence twice, so the ratio is capped.
            var uses = trie[trie.First(character)].Count;
            var ratio = Math.Min(1, (double)usesInTerms[character] / uses);
            return 1 - (int)Math.Round(Math.Log2(ratio));
        });
    }

    /// <summary>How often the corpus has each term, and each character of a term.</summary>
    private static TermTrie<(bool IsTerm, int Count)> CountTermsAndCharacters(
        IEnumerable<string> terms, IEnumerable<string> corpus)
    {
        var trie = new TermTrie<(bool IsTerm, int Count)>();
        foreach (var term in terms)
        {
            var characters = CharacterVariants.FoldNormalized(term);
            if (characters.Length > 0)
            {
                trie.Add(characters).IsTerm = true;
            }

            foreach (var character in characters)
            {
                trie.Add([character]);
            }
        }

        foreach (var text in corpus)
        {
            trie.ForEachMatch(CharacterVariants.FoldNormalized(text), new Counter(trie));
        }

        return trie;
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
