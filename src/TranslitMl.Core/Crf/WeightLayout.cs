using System.Runtime.CompilerServices;
using TranslitMl.Collections;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;
using TranslitMl.Storage;

namespace TranslitMl.Crf;

/// <summary>
/// Where each weight stands in one flat vector: the state rows, the transitions, then the rows of real values.
/// Dense rows hold every label, padded to whole SIMD vectors. Sparse rows hold only the labels seen with the feature.
/// </summary>
internal sealed class WeightLayout
{
    /// <param name="labels">The number of labels.</param>
    /// <param name="index">The features.</param>
    /// <param name="stateLabels">For a sparse layout, the labels of each state row.</param>
    /// <param name="successors">For a sparse layout, the successors of each label that have a weight.</param>
    public WeightLayout(int labels, FeatureIndex index, LabelLists? stateLabels = null, LabelLists? successors = null)
    {
        Labels = labels;
        Stride = (labels + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
        StateLabels = stateLabels;
        Successors = successors;
        var states = stateLabels?.TotalLength ?? (long)index.StateRows * Stride;
        TransitionStart = (int)Math.Min(states, int.MaxValue);
        var transitions = successors?.TotalLength ?? (long)(index.TransitionRows - 1) * labels * Stride;
        ValueStart = (int)Math.Min(states + transitions, int.MaxValue);
        Count = states + transitions + (index.Values.RowCount * Stride);
    }

    public int Labels { get; }

    /// <summary>The length of a dense row.</summary>
    public int Stride { get; }

    public LabelLists? StateLabels { get; }

    public LabelLists? Successors { get; }

    public int TransitionStart { get; }

    public int ValueStart { get; }

    public long Count { get; }

    /// <summary>The length of a transition row. A sparse layout has one at most.</summary>
    public int MatrixLength => Successors?.TotalLength ?? Labels * Stride;

    public bool IsSparse => StateLabels is not null;

    public static WeightLayout Load(ModelReader reader, int labels, FeatureIndex index)
    {
        var layout = new WeightLayout(
            labels, index, LabelLists.Load(reader, index.StateRows, labels), LabelLists.Load(reader, labels, labels));
        ModelReader.Require(layout.StateLabels is null == layout.Successors is null, "the weights are half sparse");
        return layout;
    }

    public void Save(ModelWriter writer)
    {
        LabelLists.Save(writer, StateLabels);
        LabelLists.Save(writer, Successors);
    }

    public int StateStart(int row) => StateLabels?.Start(row) ?? row * Stride;

    public int StateLength(int row) => StateLabels is null ? Labels : StateLabels[row].Length;

    public int LabelAt(int row, int place) => StateLabels is null ? place : StateLabels[row][place];

    /// <summary>The start of a dense transition row: a dense row of successors for each label.</summary>
    public int MatrixStart(int row) => TransitionStart + ((row - 1) * Labels * Stride);

    /// <summary>The start of a real value's row, which is always dense.</summary>
    public int ValueRowStart(int row) => ValueStart + (row * Stride);

    /// <summary>The place of a state row's weight for a label, or -1 if it has none.</summary>
    public int FindState(int row, int label) => StateLabels?.IndexOf(row, label) ?? (row * Stride) + label;

    /// <summary>The place of a transition row's weight for a pair of labels, or -1 if it has none.</summary>
    public int FindTransition(int row, int from, int to)
    {
        if (Successors is null)
        {
            return MatrixStart(row) + (from * Stride) + to;
        }

        var place = Successors.IndexOf(from, to);
        return place < 0 ? -1 : TransitionStart + place;
    }

    /// <summary><c>scores[t, label] += weights[rowOfSlot[slots[t]], label]</c>, for one template.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(float[] weights, ReadOnlySpan<int> slots, int[] rowOfSlot, Span<float> scores)
    {
        foreach (var slot in StateLabels is null ? slots : [])
        {
            Cache.Prefetch(weights, rowOfSlot[slot] * Stride);
            Cache.Prefetch(weights, (rowOfSlot[slot] * Stride) + Stride - 1);
        }

        for (var t = 0; t < slots.Length; t++)
        {
            var row = rowOfSlot[slots[t]];
            var target = scores.Slice(t * Stride, Stride);
            if (StateLabels is null)
            {
                Lanes.AddRow(target, weights.AsSpan(row * Stride));
                continue;
            }

            var source = weights.AsSpan(StateLabels.Start(row));
            var labels = StateLabels[row];
            if (labels.Length == Labels)
            {
                Lanes.AddScaled(target[..Labels], source, 1);
                continue;
            }

            for (var place = 0; place < labels.Length; place++)
            {
                target[labels[place]] += source[place];
            }
        }
    }

    /// <summary><c>gradient[rowOfSlot[slots[t]], label] += amounts[t, label]</c>, but not for row 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(ReadOnlySpan<float> amounts, ReadOnlySpan<int> slots, int[] rowOfSlot, float[] gradient)
    {
        for (var t = 0; t < slots.Length; t++)
        {
            var row = rowOfSlot[slots[t]];
            var source = amounts.Slice(t * Stride, Stride);
            if (row == 0)
            {
                continue;
            }

            if (StateLabels is null)
            {
                Lanes.AddRow(gradient.AsSpan(row * Stride, Stride), source);
                continue;
            }

            var target = gradient.AsSpan(StateLabels.Start(row));
            var labels = StateLabels[row];
            if (labels.Length == Labels)
            {
                Lanes.AddScaled(target[..Labels], source, 1);
                continue;
            }

            for (var place = 0; place < labels.Length; place++)
            {
                target[place] += source[labels[place]];
            }
        }
    }
}
