using TranslitMl.Names;

namespace TranslitMl.Origins.Words;

/// <summary>Words that the model was not trained with, and that a search is to consider too.</summary>
/// <param name="Headwords">Those of dictionaries.</param>
/// <param name="Originals">Those of glossaries: words that some Chinese term is known to stand for.</param>
internal sealed record KnownWords(Vocabulary? Headwords, Vocabulary? Originals)
{
    /// <summary>The number of ways in which the two lists can be present or absent.</summary>
    public const int SettingCount = 4;

    public static KnownWords None { get; } = new(null, null);

    /// <summary>Which lists are present. Each setting has a ranker of its own.</summary>
    public int Setting => (Headwords is null ? 0 : 1) + (Originals is null ? 0 : 2);

    /// <summary>Each word weighs as much as the times that it is given. Null if there are no words.</summary>
    public static Vocabulary? ToVocabulary(IEnumerable<string> words)
    {
        var parsed = words.Select(word => Phonemes.Parse(LatinLetters.Iast(word)))
            .Where(word => word.Length > 0).ToList();
        if (parsed.Count == 0)
        {
            return null;
        }

        var trie = PhonemeTrie.Build(parsed);
        var weights = new float[trie.WordCount];
        foreach (var word in parsed)
        {
            weights[trie.Find(word)]++;
        }

        return new Vocabulary(trie, weights);
    }
}
