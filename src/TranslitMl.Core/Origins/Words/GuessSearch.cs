using System.Runtime.CompilerServices;
using TranslitMl.Names.Generation;
using TranslitMl.Origins.Channel;

namespace TranslitMl.Origins.Words;

/// <summary>Finds strings of phonemes that sound like Indic words.</summary>
internal sealed class GuessSearch(TermLattice lattice, NGramModel sounds, int breadth)
    : WordSearch(lattice, BeamSize * breadth, BeamRatio / breadth / breadth)
{
    // Much narrower than for real words: beside a large lexicon, only the first few guesses are ever right.
    private const int BeamSize = 4;
    private const double BeamRatio = 3e-2;

    protected override int StartNode => sounds.Start;

    protected override ulong Next(in Prefix prefix) => Phonemes.All;

    protected override double Complete(in Prefix prefix)
    {
        var node = prefix.Node;
        return prefix.Prior * Math.Exp(sounds.Step(ref node, NGramModel.End));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Extend(ref Prefix longer, int state)
    {
        longer.Prior *= MathF.Exp(sounds.Step(ref longer.Node, longer.Last));
        Offer(longer, state);
    }
}
