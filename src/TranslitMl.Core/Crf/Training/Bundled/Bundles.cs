using System.Numerics;
using System.Runtime.InteropServices;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>
/// A training set in bundles: sequences of about one length, side by side in the lanes of a SIMD vector. A step is one
/// position of a bundle, and a cell is one lane of a step. Cells past the end of a sequence are padding.
/// </summary>
internal sealed class Bundles
{
    private const int NoLabel = -1;

    private readonly int[] _firstSteps;
    private readonly int[] _weights;
    private readonly int[] _labels;

    public Bundles(TrainingSet set)
    {
        var order = LongestFirst(set);
        _firstSteps = new int[((order.Length + Width - 1) / Width) + 1];
        for (var bundle = 0; bundle < Count; bundle++)
        {
            _firstSteps[bundle + 1] = _firstSteps[bundle] + set.Batch[order[bundle * Width]].Length;
        }

        _weights = new int[Count * Width];
        _labels = new int[FirstCell(Count)];
        Positions = new int[_labels.Length];
        Fill(set, order);
    }

    /// <summary>The number of sequences in a bundle.</summary>
    public static int Width => Vector<float>.Count;

    public int Count => _firstSteps.Length - 1;

    /// <summary>Each cell's position in the set's batch. Padding has that of the first token.</summary>
    public int[] Positions { get; }

    public int FirstCell(int bundle) => _firstSteps[bundle] * Width;

    /// <summary>The right labels of each step; negative in padding.</summary>
    public ReadOnlySpan<Vector<int>> Labels(int bundle) =>
        MemoryMarshal.Cast<int, Vector<int>>(_labels.AsSpan(FirstCell(bundle)..FirstCell(bundle + 1)));

    /// <summary>How often each lane's sequence occurs.</summary>
    public Vector<int> Weights(int bundle) => new(_weights, bundle * Width);

    /// <summary>A counting sort, which keeps sequences of one length in their order.</summary>
    private static int[] LongestFirst(TrainingSet set)
    {
        var batch = set.Batch;
        var longer = new int[set.LongestSequence + 1];
        for (var index = 0; index < batch.Count; index++)
        {
            longer[batch[index].Length - 1]++;
        }

        for (var length = longer.Length - 2; length >= 0; length--)
        {
            longer[length] += longer[length + 1];
        }

        var order = new int[batch.Count];
        for (var index = 0; index < batch.Count; index++)
        {
            order[longer[batch[index].Length]++] = index;
        }

        return order;
    }

    private void Fill(TrainingSet set, int[] order)
    {
        Array.Fill(_weights, 1);
        Array.Fill(_labels, NoLabel);
        Array.Fill(Positions, set.Batch[0].Start);
        for (var rank = 0; rank < order.Length; rank++)
        {
            var sequence = set.Batch[order[rank]];
            var labels = set.Labels(sequence);
            var first = FirstCell(rank / Width) + (rank % Width);
            _weights[rank] = set.Weight(order[rank]);
            for (var t = 0; t < labels.Length; t++)
            {
                _labels[first + (t * Width)] = labels[t];
                Positions[first + (t * Width)] = sequence.Start + t;
            }
        }
    }
}
