namespace TranslitMl.Origins.Words;

/// <summary>The start of a word, as a <see cref="WordSearch"/> carries it from state to state.</summary>
internal struct Prefix
{
    /// <summary>The sum over the lattice's paths that write it.</summary>
    public double Weight;

    /// <summary>The probability that a word starts so.</summary>
    public double Prior;

    /// <summary>For a prefix in a compound's second member, the probability of the first; otherwise 1.</summary>
    public float Earlier;

    /// <summary>A node of the trie, or a state of the n-grams.</summary>
    public int Node;

    /// <summary>Of its phonemes.</summary>
    public int Hash;

    /// <summary>Where the search has noted its last phoneme.</summary>
    public int Written;

    public short Length;
    public byte Last;

    /// <summary>Whether the other has the same phonemes, cut into the same members.</summary>
    public readonly bool IsSameAs(in Prefix other) => Hash == other.Hash && Node == other.Node && Prior == other.Prior;
}
