using System.Runtime.CompilerServices;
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

    /// <summary><c>scores[label] += weights[row, label]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Gather(ReadOnlySpan<float> weights, int row, Span<float> scores)
    {
        weights = weights[StateStart(row)..];
        var labels = StateLabels is null ? default : StateLabels[row];
        if (StateLabels is null || labels.Length == Labels)
        {
            Lanes.AddScaled(scores[..(StateLabels is null ? Stride : Labels)], weights, 1);
            return;
        }

        for (var place = 0; place < labels.Length; place++)
        {
            scores[labels[place]] += weights[place];
        }
    }

    /// <summary><c>gradient[row, label] += amounts[label]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(ReadOnlySpan<float> amounts, int row, Span<float> gradient)
    {
        gradient = gradient[StateStart(row)..];
        var labels = StateLabels is null ? default : StateLabels[row];
        if (StateLabels is null || labels.Length == Labels)
        {
            Lanes.AddScaled(gradient[..(StateLabels is null ? Stride : Labels)], amounts, 1);
            return;
        }

        for (var place = 0; place < labels.Length; place++)
        {
            gradient[place] += amounts[labels[place]];
        }
    }
}
