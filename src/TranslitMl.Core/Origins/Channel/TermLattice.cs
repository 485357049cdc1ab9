using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// A term's <see cref="ReadingGraph"/> with its weights. A word's weight is the sum over the paths that write it, and
///   P(word | term) = chance(word) * weight(word) / Total,
/// so weight(word) / Total says how much likelier the term is for that word than for any: the word's fit.
/// </summary>
internal sealed class TermLattice
{
    /// <param name="length">The number of characters.</param>
    /// <param name="weights">
    /// Laid out as <see cref="Arc.Row"/> says, and zero for what a move does not allow. The lattice takes them over.
    /// </param>
    /// <param name="pairs">The weights that do not depend on the term.</param>
    public TermLattice(int length, double[] weights, PhonemePairs pairs)
    {
        Graph = ReadingGraph.For(length);
        Pairs = pairs;
        Weights = weights;
        Outlook = new double[Graph.StateCount * Phonemes.Count];
        SumOutlook();
    }

    public ReadingGraph Graph { get; }

    public PhonemePairs Pairs { get; }

    /// <summary>For each arc, by the phoneme that it writes, or else by the phoneme that it follows.</summary>
    public double[] Weights { get; }

    /// <summary>By state and last phoneme: the weight of all ways to finish, each times its chance.</summary>
    public double[] Outlook { get; }

    public double Total => Outlook[Phonemes.Boundary];

    /// <summary>A zero for each move and phoneme at each character.</summary>
    public static double[] NewRows(int length) => new double[Arc.RowOf(length, 0)];

    /// <summary>The lattice of some log weights, which it takes over.</summary>
    public static TermLattice FromScores(int length, double[] scores, PhonemePairs pairs)
    {
        TensorPrimitives.Exp<double>(scores, scores);
        for (var row = 0; row < scores.Length / Phonemes.Count; row++)
        {
            var move = (Move)(row % Moves.Count);
            Forbid(scores.Row(row * Phonemes.Count), ~move.Allowed());
        }

        return new TermLattice(length, scores, pairs);
    }

    /// <summary>The log of a word's fit; minus infinity if it is too long for the term.</summary>
    public float Fit(ReadOnlySpan<byte> word) => ToFit(SumForward(word)[^1]);

    public float ToFit(double weight) => (float)Math.Log(weight / Total);

    /// <summary>For each prefix of the word, a column with the weight of reaching each state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SumForward(ReadOnlySpan<byte> word)
    {
        var states = Graph.StateCount;
        var columns = new double[(word.Length + 1) * states];
        Start(columns.AsSpan(0, states));
        for (var index = 0; index < word.Length; index++)
        {
            var column = columns.AsSpan(index * states, states);
            Advance(column, Before(word, index), word[index], columns.AsSpan((index + 1) * states, states));
        }

        return columns;
    }

    /// <summary>For each prefix of the word, a column with the weight of writing the rest from each state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SumBackward(ReadOnlySpan<byte> word)
    {
        var states = Graph.StateCount;
        var columns = new double[(word.Length + 1) * states];
        columns[^1] = 1;
        for (var index = word.Length; index >= 0; index--)
        {
            for (var number = Graph.Arcs.Length - 1; number >= 0; number--)
            {
                var arc = Graph.Arcs[number];
                columns[(index * states) + arc.From] += Onward(arc, word, index, columns);
            }
        }

        return columns;
    }

    /// <summary>
    /// The weight of taking an arc after <paramref name="index"/> phonemes, and then finishing the word.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Onward(in Arc arc, ReadOnlySpan<byte> word, int index, double[] backward)
    {
        var previous = Before(word, index);
        if (!arc.Move.Writes())
        {
            return Weights[arc.Row + previous] * backward[(index * Graph.StateCount) + arc.To];
        }

        return index == word.Length
            ? 0
            : Weight(arc, previous, word[index]) * backward[((index + 1) * Graph.StateCount) + arc.To];
    }

    /// <summary>The weight of an arc that writes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(in Arc arc, int previous, int phoneme) =>
        Weights[arc.Row + phoneme] * Pairs.Factors[PhonemePairs.RowOf(arc.Move, previous) + phoneme];

    /// <summary>Fills the column of the empty prefix.</summary>
    public void Start(Span<double> column)
    {
        column.Clear();
        column[0] = 1;
        TakeSilentArcs(column, Phonemes.Boundary);
    }

    /// <summary>Fills the column of a prefix that is one phoneme longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(ReadOnlySpan<double> column, int previous, int phoneme, Span<double> next)
    {
        next.Clear();
        foreach (ref readonly var arc in Graph.WritingArcs.AsSpan())
        {
            next[arc.To] += column[arc.From] * Weight(arc, previous, phoneme);
        }

        TakeSilentArcs(next, phoneme);
    }

    /// <summary>The arc that writes each phoneme on a likely path; null if there is no path.</summary>
    public Arc[]? Align(ReadOnlySpan<byte> word)
    {
        var backward = SumBackward(word);
        if (backward[0] == 0)
        {
            return null;
        }

        var path = new List<Arc>(word.Length);
        for (var state = 0; state != Graph.Final;)
        {
            Arc best = default;
            var bestWeight = -1.0;
            foreach (var arc in Graph.ArcsFrom(state))
            {
                var weight = Onward(arc, word, path.Count, backward);
                if (weight > bestWeight)
                {
                    best = arc;
                    bestWeight = weight;
                }
            }

            if (best.Move.Writes())
            {
                path.Add(best);
            }

            state = best.To;
        }

        return [.. path];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte Before(ReadOnlySpan<byte> word, int index) => index == 0 ? Phonemes.Boundary : word[index - 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forbid(Span<double> weights, ulong phonemes)
    {
        for (var rest = phonemes & Phonemes.AllAndBoundary; rest != 0; rest &= rest - 1)
        {
            weights[BitOperations.TrailingZeroCount(rest)] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeSilentArcs(Span<double> column, int last)
    {
        foreach (ref readonly var arc in Graph.SilentArcs.AsSpan())
        {
            column[arc.To] += column[arc.From] * Weights[arc.Row + last];
        }
    }

    // outlook(from, p) = sum over arcs and q of weight(arc, p, q) * chance(q | p) * outlook(to, q)
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumOutlook()
    {
        for (var last = 0; last < Phonemes.Count; last++)
        {
            Outlook[(Graph.Final * Phonemes.Count) + last] = Pairs.Chance[(last * Phonemes.Count) + Phonemes.Boundary];
        }

        Span<double> onward = stackalloc double[Phonemes.Count];
        for (var number = Graph.Arcs.Length - 1; number >= 0; number--)
        {
            var arc = Graph.Arcs[number];
            var from = Outlook.Row(arc.From * Phonemes.Count);
            var to = Outlook.Row(arc.To * Phonemes.Count);
            if (!arc.Move.Writes())
            {
                PhonemeRows.AddProduct(from, Weights.Row(arc.Row), to);
                continue;
            }

            onward.Clear();
            PhonemeRows.AddProduct(onward, Weights.Row(arc.Row), to);
            var table = Pairs.FactorsByChanceTransposed.AsSpan(PhonemePairs.RowOf(arc.Move, 0), PhonemePairs.TableSize);
            PhonemeRows.AddRows(from, table, onward, arc.Move.Allowed());
        }
    }
}
