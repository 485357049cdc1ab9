using System.Runtime.CompilerServices;
using TranslitMl.Origins.Channel;

namespace TranslitMl.Origins.Words;

/// <summary>
/// Finds the words of a vocabulary, and with a <paramref name="compoundShare"/> compounds of two of them.
/// </summary>
internal sealed class VocabularySearch(TermLattice lattice, Vocabulary words, int breadth, float compoundShare = 0)
    : WordSearch(lattice, BeamSize * breadth, BeamRatio / breadth)
{
    // Twice this beam is right one time in a hundred more, and takes twice as long.
    private const int BeamSize = 32;
    private const double BeamRatio = 1e-4;

    protected override int StartNode => PhonemeTrie.Root;

    protected override ulong Next(in Prefix prefix) => words.Trie.Next(prefix.Node);

    protected override double Complete(in Prefix prefix) => (double)prefix.Earlier * words.WordShare(prefix.Node);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Extend(ref Prefix longer, int state)
    {
        var before = longer.Node;

        // No first member that starts so is likelier than all the words that do.
        var mayEndMember = longer.Earlier == 1 && longer.Length >= StemLexicon.ShortestMember
            && compoundShare * longer.Prior > LeastPrior(longer, state);
        MoveTo(words.Trie.Child(before, longer.Last), ref longer, state);
        if (!mayEndMember)
        {
            return;
        }

        foreach (var sandhi in Sandhi.WrittenAs(longer.Last))
        {
            longer.Earlier = compoundShare * words.WordShare(words.Trie.Walk(before, sandhi.Last));
            if (longer.Earlier > LeastPrior(longer, state))
            {
                MoveTo(sandhi.Restart(words.Trie), ref longer, state);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(int node, ref Prefix prefix, int state)
    {
        if (node != PhonemeTrie.Missing)
        {
            prefix.Node = node;
            prefix.Prior = (double)prefix.Earlier * words.PrefixShare(node);
            Offer(prefix, state);
        }
    }
}
