using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;
using TranslitMl.Storage;

namespace TranslitMl.Crf;

/// <summary>All of a CRF but the values of its weights.</summary>
/// <param name="labels">The labels' names. A label is its place here.</param>
/// <param name="index">Which row of weights each template reads for each of its tokens.</param>
/// <param name="layout">Where each row stands among the weights.</param>
/// <param name="rules">Which sequences of labels are legal.</param>
internal sealed class CrfStructure(string[] labels, FeatureIndex index, WeightLayout layout, PathRules rules)
{
    /// <summary>A dense matrix of more labels than this is over a gigabyte.</summary>
    public const int MostDenseLabels = 16_384;

    public string[] Labels => labels;

    public FeatureIndex Index => index;

    public WeightLayout Layout => layout;

    public PathRules Rules => rules;

    /// <summary>For sparse weights, the legal transitions between sets of candidate labels.</summary>
    public EdgeCache? Edges { get; } = layout.Successors is null ? null : new EdgeCache(rules, layout.Successors);

    /// <summary>Whether one vector holds a token's scores, and the transitions are the same everywhere.</summary>
    public bool FitsOneRegister { get; } =
        layout is { IsSparse: false, Stride: Lanes.Count }
            && !index.TransitionsDependOnInput
            && index.Values.RowCount == 0;

    public static CrfStructure Load(ModelReader reader)
    {
        var labels = reader.ReadStrings();
        var index = FeatureIndex.Load(reader);
        var layout = WeightLayout.Load(reader, labels.Length, index);
        ModelReader.Require(
            labels.Length > 0 && (layout.IsSparse || labels.Length <= MostDenseLabels),
            "the number of labels is impossible");
        return new CrfStructure(labels, index, layout, PathRules.Load(reader, labels, index));
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteStrings(labels);
        index.Save(writer);
        layout.Save(writer);
        rules.Save(writer);
    }

    public TokenBatch CreateBatch() => new(index.Vocabularies.Length, index.Source.Reach, index.Values.Columns);

    /// <summary>The starts of the transition matrices that hold at every position.</summary>
    public int[] ConstantMatrices()
    {
        List<int> starts = [];
        foreach (var template in index.TransitionTemplates)
        {
            // A template without cells has one slot, and row 0 there if training dropped it.
            var row = template.Rows[^1];
            if (row != 0)
            {
                starts.Add(layout.MatrixStart(row));
            }
        }

        return [.. starts];
    }

    /// <summary>The transitions of a model that <see cref="FitsOneRegister"/>, ready for decoding.</summary>
    public FourLabelChain FourLabelChain(float[] weights)
    {
        var matrices = ConstantMatrices();

        float Score(int from, int to)
        {
            var sum = 0.0;
            foreach (var start in matrices)
            {
                sum += weights[start + (from * Lanes.Count) + to];
            }

            return rules.Allows(from, to) ? (float)sum : float.NegativeInfinity;
        }

        return new FourLabelChain(labels.Length, Score);
    }

    /// <summary>
    /// For each token of the candidate column, scores of 0 for the labels that it allows, and of minus infinity for the
    /// rest. Without such a column there is only token 0, which allows every label.
    /// </summary>
    public Vector128<float>[] FourLabelMasks()
    {
        var masks = new Vector128<float>[rules.Candidates?.Count ?? 1];
        for (var token = 0; token < masks.Length; token++)
        {
            rules.WriteMask(token, MemoryMarshal.Cast<Vector128<float>, float>(masks.AsSpan(token, 1)));
        }

        return masks;
    }
}
