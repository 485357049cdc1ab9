using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// Forward maximum matching: from the left, the longest listed word at each place. As a feature, words of two
/// characters or more give 1 on the first character, 2 inside and 3 on the last.
/// </summary>
internal sealed class MaximumMatch(TermTrie<bool> words) : ICharacterFeature
{
    public static MaximumMatch Of(IEnumerable<string> words)
    {
        var trie = new TermTrie<bool>();
        foreach (var word in words.Select(word => CharacterVariants.FoldNormalized(word))
            .Where(word => word.Length > 0))
        {
            trie.Add(word) = true;
        }

        return new MaximumMatch(trie);
    }

    public static MaximumMatch Load(ModelReader reader) => new(TermTrie<bool>.Load(reader));

    public void Save(ModelWriter writer) => words.Save(writer);

    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (int start = 0, length; start < characters.Length; start += Math.Max(1, length))
        {
            if ((length = words.LongestMatch(characters[start..])) > 1)
            {
                values.Slice(start, length).Fill(2);
                (values[start], values[start + length - 1]) = (1, 3);
            }
        }
    }

    /// <summary>Adds the listed words; with <paramref name="keepsRest"/>, also each character between them.</summary>
    public void Find(ReadOnlySpan<int> characters, List<(int Start, int End)> spans, bool keepsRest)
    {
        for (int start = 0, length; start < characters.Length; start += Math.Max(1, length))
        {
            if ((length = words.LongestMatch(characters[start..])) > 0 || keepsRest)
            {
                spans.Add((start, start + Math.Max(1, length)));
            }
        }
    }
}

/// <summary>Maximum matching as a baseline: an extractor of the listed terms, or a segmenter.</summary>
internal sealed class MaximumMatchFinder(MaximumMatch words, bool keepsRest) : ISpanFinder
{
    public static MaximumMatchFinder Load(ModelReader reader) => new(MaximumMatch.Load(reader), reader.ReadBoolean());

    public void Save(ModelWriter writer)
    {
        words.Save(writer);
        writer.Write(keepsRest);
    }

    public void Find(ReadOnlySpan<int> characters, List<(int Start, int End)> spans) =>
        words.Find(characters, spans, keepsRest);
}
