using System.Numerics.Tensors;

namespace TranslitMl.Origins.Words;

/// <summary>Words with their probabilities, in the form that a search follows. Immutable and thread-safe.</summary>
internal sealed class Vocabulary
{
    private readonly float[] _wordShares;
    private readonly float[] _nodeShares;
    private readonly float _total;

    /// <param name="trie">The words.</param>
    /// <param name="weights">By word, in proportion to its probability. The vocabulary takes them over.</param>
    public Vocabulary(PhonemeTrie trie, float[] weights)
    {
        Trie = trie;
        _wordShares = weights;
        _total = TensorPrimitives.Sum(weights);
        TensorPrimitives.Divide(weights, _total, _wordShares);
        _nodeShares = trie.Accumulate(_wordShares);
    }

    public PhonemeTrie Trie { get; }

    /// <summary>The weight that a word was given; 0 if it is not one of these.</summary>
    public float WeightOf(ReadOnlySpan<byte> word) => _total * WordShare(Trie.Walk(PhonemeTrie.Root, word));

    /// <summary>The probability that a word starts with a node's phonemes.</summary>
    public float PrefixShare(int node) => _nodeShares[node];

    /// <summary>The probability of the word that ends at a node; 0 if none does, or the node is missing.</summary>
    public float WordShare(int node)
    {
        var word = Trie.WordAt(node);
        return word == PhonemeTrie.Missing ? 0 : _wordShares[word];
    }
}
