using System.Numerics.Tensors;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// What a move owes to the phoneme before it, whatever the character: a second t costs little after a first. Each move
/// that writes has a table, by the phoneme before and then the phoneme written.
/// </summary>
internal sealed class PhonemePairs
{
    public const int TableSize = Phonemes.Count * Phonemes.Count;
    public const int Size = Moves.WritingCount * TableSize;

    /// <param name="weights">The logs of <see cref="Factors"/>.</param>
    /// <param name="chance">One table: the probability of each phoneme after each, in any Indic word.</param>
    public PhonemePairs(float[] weights, double[] chance)
    {
        Chance = chance;
        Update(weights);
    }

    public double[] Chance { get; }

    public double[] Factors { get; } = new double[Size];

    /// <summary>The factors times <see cref="Chance"/>.</summary>
    public double[] FactorsByChance { get; } = new double[Size];

    /// <summary>The same with each table transposed: by the phoneme written, and then the phoneme before.</summary>
    public double[] FactorsByChanceTransposed { get; } = new double[Size];

    public static int RowOf(Move move, int previous) => ((int)move * TableSize) + (previous * Phonemes.Count);

    /// <summary>Only training changes the weights.</summary>
    public void Update(float[] weights)
    {
        TensorPrimitives.ConvertChecked<float, double>(weights, Factors);
        TensorPrimitives.Exp<double>(Factors, Factors);
        for (var start = 0; start < Size; start += TableSize)
        {
            TensorPrimitives.Multiply(Factors.AsSpan(start, TableSize), Chance, FactorsByChance.AsSpan(start));
            Transpose(FactorsByChance.AsSpan(start, TableSize), FactorsByChanceTransposed.AsSpan(start, TableSize));
        }
    }

    private static void Transpose(ReadOnlySpan<double> table, Span<double> transposed)
    {
        for (var row = 0; row < Phonemes.Count; row++)
        {
            for (var column = 0; column < Phonemes.Count; column++)
            {
                transposed[(column * Phonemes.Count) + row] = table[(row * Phonemes.Count) + column];
            }
        }
    }
}
