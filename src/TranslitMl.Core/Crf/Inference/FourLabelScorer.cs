using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// A small dense model compiled for decoding. Each slot of a shape has the weights of all that shape's templates side
/// by side, so a character or bigram costs one look-up and one or two cache lines, however many offsets see it. Safe to
/// share.
/// </summary>
internal sealed class FourLabelScorer
{
    private readonly (CompiledTemplate[] Templates, Vector128<float>[] Table)[] _shapes;
    private readonly Vector128<float>[] _masks;
    private readonly int _candidateColumn;

    public FourLabelScorer(CrfStructure structure, float[] weights)
    {
        _shapes = [.. structure.Index.StateTemplates.GroupBy(template => template.Shape)
            .Select(group => group.ToArray())
            .Select(templates => (templates, Interleave(templates, weights)))];
        _masks = structure.FourLabelMasks();
        _candidateColumn = structure.Rules.Candidates is null ? -1 : structure.Rules.CandidateColumn;
        Chain = structure.FourLabelChain(weights);
    }

    public FourLabelChain Chain { get; }

    /// <summary>Writes a row for each position of the batch. Those of the padding mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(LocatedBatch batch, Span<Vector128<float>> scores)
    {
        var reach = batch.Tokens.Reach;
        var all = new Sequence(reach, scores.Length - (2 * reach));
        scores = scores.Slice(all.Start, all.Length);
        if (_candidateColumn < 0)
        {
            scores.Fill(_masks[0]);
        }
        else
        {
            var tokens = batch.Tokens.Tokens(_candidateColumn, all);
            for (var t = 0; t < scores.Length; t++)
            {
                scores[t] = _masks[tokens[t]];
            }
        }

        foreach (var (templates, table) in _shapes)
        {
            var index = 0;
            for (; index + 1 < templates.Length; index += 2)
            {
                AddTwo(
                    scores,
                    batch.Slots(templates[index], all),
                    batch.Slots(templates[index + 1], all),
                    table.AsSpan(index),
                    templates.Length);
            }

            if (index < templates.Length)
            {
                AddOne(scores, batch.Slots(templates[index], all), table.AsSpan(index), templates.Length);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddOne(
        Span<Vector128<float>> scores, ReadOnlySpan<int> slots, ReadOnlySpan<Vector128<float>> table, int width)
    {
        slots = slots[..scores.Length];
        for (var t = 0; t < scores.Length; t++)
        {
            scores[t] += table[slots[t] * width];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTwo(
        Span<Vector128<float>> scores,
        ReadOnlySpan<int> first,
        ReadOnlySpan<int> second,
        ReadOnlySpan<Vector128<float>> table,
        int width)
    {
        first = first[..scores.Length];
        second = second[..scores.Length];
        for (var t = 0; t < scores.Length; t++)
        {
            scores[t] += table[first[t] * width] + table[(second[t] * width) + 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector128<float>[] Interleave(CompiledTemplate[] templates, float[] weights)
    {
        var rows = Lanes.Of(weights.AsSpan());
        var table = new Vector128<float>[templates[0].Rows.Length * templates.Length];
        for (var index = 0; index < templates.Length; index++)
        {
            var rowOfSlot = templates[index].Rows;
            for (var slot = 0; slot < rowOfSlot.Length; slot++)
            {
                table[(slot * templates.Length) + index] = rows[rowOfSlot[slot]];
            }
        }

        return table;
    }
}
