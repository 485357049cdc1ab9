namespace TranslitMl.Reordering;

/// <summary>A row of <see cref="TreeColumns"/>, for <c>LoadFromEnumerable</c> and prediction engines.</summary>
public class Sentence
{
    /// <summary>The name by which errors and word alignments know the sentence.</summary>
    public string Id { get; set; } = "";

    /// <summary>The words, in Chinese order.</summary>
    public string[] Words { get; set; } = [];

    /// <summary>UPOS. Only the conversion from Universal Dependencies reads it.</summary>
    public string[] UniversalTags { get; set; } = [];

    /// <summary>XPOS, or the tags of the Chinese Treebank.</summary>
    public string[] Tags { get; set; } = [];

    /// <summary>The number of each word's head, from 1; or 0 for the root.</summary>
    public int[] Heads { get; set; } = [];

    /// <summary>DEPREL. Only the conversion from Universal Dependencies reads it.</summary>
    public string[] Relations { get; set; } = [];

    internal InputException Error(string cause) => new($"sentence {Id}: {cause}");

    /// <summary>A fault in the word with this index, from 0.</summary>
    internal InputException Error(int word, string cause) => Error($"word {word + 1} ({Words[word]}) {cause}");

    internal void RequireOnePerWord(string column, Array values)
    {
        if (values.Length != Words.Length)
        {
            throw Error($"there are {Words.Length} words, but {column} has {values.Length} items");
        }
    }
}
