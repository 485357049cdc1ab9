using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// Forward maximum matching: from the left, the longest listed word at each place. As a feature, it gives each
/// character its <see cref="Place"/> in such a word of two characters or more.
/// </summary>
internal sealed class MaximumMatch(TermTrie<bool> words) : ICharacterFeature
{
    // Saved models depend on these numbers. A character in no word keeps the value 0.
    private enum Place
    {
        First = 1,
        Inside = 2,
        Last = 3,
    }

    public static MaximumMatch Of(IEnumerable<string> words)
    {
        var trie = new TermTrie<bool>();
        foreach (var word in words)
        {
            var characters = CharacterVariants.FoldNormalized(word);
            if (characters.Length > 0)
            {
                trie.Add(characters) = true;
            }
        }

        return new MaximumMatch(trie);
    }

    public static MaximumMatch Load(ModelReader reader) => new(TermTrie<bool>.Load(reader));

    public void Save(ModelWriter writer) => words.Save(writer);

    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        var start = 0;
        while (start < characters.Length)
        {
            var length = words.LongestMatch(characters[start..]);
            if (length > 1)
            {
                var word = values.Slice(start, length);
                word.Fill((int)Place.Inside);
                word[0] = (int)Place.First;
                word[^1] = (int)Place.Last;
            }

            start += Math.Max(1, length);
        }
    }

    /// <summary>Adds the listed words; with <paramref name="keepsRest"/>, also each character between them.</summary>
    public void Find(ReadOnlySpan<int> characters, List<(int Start, int End)> spans, bool keepsRest)
    {
        var start = 0;
        while (start < characters.Length)
        {
            var length = words.LongestMatch(characters[start..]);
            var end = start + Math.Max(1, length);
            if (length > 0 || keepsRest)
            {
                spans.Add((start, end));
            }

            start = end;
        }
    }
}
