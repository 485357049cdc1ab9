namespace TranslitMl.Reordering;

/// <summary>The columns of a data view of trees. A row is a sentence, and a vector has an item for each word.</summary>
public static class TreeColumns
{
    /// <summary>Text: the <c>sent_id</c>, or else the sentence's number in its file. Errors quote it.</summary>
    public const string Id = "Id";

    /// <summary>A vector of Text: FORM.</summary>
    public const string Words = "Words";

    /// <summary>A vector of Text: UPOS, or CoNLL-X's coarse tags.</summary>
    public const string UniversalTags = "UniversalTags";

    /// <summary>A vector of Text: XPOS, or CoNLL-X's fine tags.</summary>
    public const string Tags = "Tags";

    /// <summary>A vector of Int32: HEAD. Words count from 1, and the root's head is 0.</summary>
    public const string Heads = "Heads";

    /// <summary>A vector of Text: DEPREL.</summary>
    public const string Relations = "Relations";

    /// <summary>A vector of Int32: the permutation, as the words' numbers, from 1, in Japanese order.</summary>
    public const string Order = "Order";

    /// <summary>A vector of Text: the words in Japanese order.</summary>
    public const string ReorderedWords = "ReorderedWords";

    /// <summary>
    /// A vector of Text, in the order of <see cref="Words"/>: the rule that moved each word, which is <c>object</c>,
    /// <c>root</c> or <c>particle</c>; or empty if the word stayed.
    /// </summary>
    public const string Rules = "Rules";
}
