using System.Runtime.CompilerServices;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// Gradients of a lattice's log weights, which are how often its paths use each weight. They are added, scaled, to an
/// array laid out as <see cref="TermLattice.Weights"/> and to one laid out as <see cref="PhonemePairs.Factors"/>.
/// </summary>
internal static class LatticeGradient
{
    /// <summary>For the weight of a word that the lattice can write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWord(TermLattice lattice, byte[] word, double scale, double[] byArc, double[] byPair)
    {
        var forward = lattice.SumForward(word);
        var backward = lattice.SumBackward(word);
        scale /= backward[0];
        for (var index = 0; index <= word.Length; index++)
        {
            var previous = TermLattice.Before(word, index);
            foreach (ref readonly var arc in lattice.Graph.Arcs.AsSpan())
            {
                var reached = forward[(index * lattice.Graph.StateCount) + arc.From];
                var uses = scale * reached * lattice.Onward(arc, word, index, backward);
                if (!arc.Move.Writes())
                {
                    byArc[arc.Row + previous] += uses;
                }
                else if (index < word.Length)
                {
                    byArc[arc.Row + word[index]] += uses;
                    byPair[PhonemePairs.RowOf(arc.Move, previous) + word[index]] += uses;
                }
            }
        }
    }

    /// <summary>For <see cref="TermLattice.Total"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddAllWords(TermLattice lattice, double scale, double[] byArc, double[] byPair)
    {
        var reached = new double[lattice.Outlook.Length];
        reached[Phonemes.Boundary] = scale / lattice.Total;
        Span<double> onward = stackalloc double[Phonemes.Count];
        Span<double> arriving = stackalloc double[Phonemes.Count];
        Span<double> share = stackalloc double[Phonemes.Count];
        foreach (var arc in lattice.Graph.Arcs)
        {
            var weights = lattice.Weights.Row(arc.Row);
            var from = reached.Row(arc.From * Phonemes.Count);
            onward.Clear();
            PhonemeRows.AddProduct(onward, weights, lattice.Outlook.Row(arc.To * Phonemes.Count));
            from.CopyTo(arriving);
            if (arc.Move.Writes())
            {
                arriving.Clear();
                for (var previous = 0; previous < Phonemes.Count; previous++)
                {
                    if (from[previous] != 0)
                    {
                        var pairRow = PhonemePairs.RowOf(arc.Move, previous);
                        share.Clear();
                        PhonemeRows.AddScaled(share, lattice.Pairs.FactorsByChance.Row(pairRow), from[previous]);
                        PhonemeRows.AddScaled(arriving, share, 1);
                        PhonemeRows.AddProduct(byPair.Row(pairRow), share, onward);
                    }
                }
            }

            PhonemeRows.AddProduct(byArc.Row(arc.Row), arriving, onward);
            PhonemeRows.AddProduct(reached.Row(arc.To * Phonemes.Count), arriving, weights);
        }
    }
}
