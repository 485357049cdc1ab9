using System.Runtime.CompilerServices;

namespace TranslitMl.Crf.Features;

/// <summary>A batch of tokens with the slot of every shape at every position.</summary>
internal sealed class LocatedBatch(FeatureIndex index, TokenBatch tokens)
{
    private readonly int[][] _slots = [.. index.Shapes.Select(_ => Array.Empty<int>())];

    public TokenBatch Tokens => tokens;

    public void Locate(int shape, bool add = false) =>
        index.Shapes[shape].Locate(tokens, Buffers.Take(ref _slots[shape], tokens.Positions), add);

    public void Locate()
    {
        for (var shape = 0; shape < _slots.Length; shape++)
        {
            Locate(shape);
        }
    }

    /// <summary>A shape's slot at each position of the batch.</summary>
    public ReadOnlySpan<int> Slots(int shape) => _slots[shape].AsSpan(0, tokens.Positions);

    /// <summary>The slots that a template sees from each position of a sequence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Slots(CompiledTemplate template, Sequence sequence) =>
        _slots[template.Shape].AsSpan(sequence.Start + template.Shift, sequence.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Row(CompiledTemplate template, int position) =>
        template.Rows[_slots[template.Shape][position + template.Shift]];
}
