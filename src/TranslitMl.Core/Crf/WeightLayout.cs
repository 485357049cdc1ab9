using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;
using TranslitMl.Storage;

namespace TranslitMl.Crf;

/// <summary>
/// Where each weight stands in one flat vector: the state rows, then the transitions. Dense rows hold every label,
/// padded to whole SIMD vectors. Sparse rows hold only the labels seen with the feature.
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
        Count = states + (successors?.TotalLength ?? (long)(index.TransitionRows - 1) * labels * Stride);
    }

    public int Labels { get; }

    /// <summary>The length of a dense row.</summary>
    public int Stride { get; }

    public LabelLists? StateLabels { get; }

    public LabelLists? Successors { get; }

    public int TransitionStart { get; }

    public long Count { get; }

    public bool IsSparse => StateLabels is not null;

    public static WeightLayout Load(ModelReader reader, int labels, FeatureIndex index)
    {
        var layout = new WeightLayout(labels, index, LabelLists.Load(reader, index.StateRows, labels), LabelLists.Load(reader, labels, labels));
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
