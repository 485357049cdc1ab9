using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>
/// Rebuilds a model without the features whose weights are all zero, and without the tokens that only they used.
/// </summary>
internal static class ModelCompactor
{
    public static CrfModel Compact(CrfModel model)
    {
        var (old, layout, rules) = (model.Structure.Index, model.Structure.Layout, model.Structure.Rules);

        // Candidate sets are listed by token id, so that column keeps its whole vocabulary.
        var vocabularies = old.Vocabularies.Select((tokens, column) =>
            column == rules.CandidateColumn ? tokens : tokens.CreateEmpty());
        var index = new FeatureIndex(old.Source, [.. vocabularies], old.Values);
        var stateRows = new OrderedDictionary<int, int> { [0] = 0 };
        var transitionRows = new OrderedDictionary<int, int> { [0] = 0 };
        foreach (var feature in old.Features().Where(feature =>
            model.WeightsOf(feature).Any(weight => weight.Value != 0)))
        {
            var template = old.TemplateOf(feature);
            var rows = template.IsTransition ? transitionRows : stateRows;
            rows.TryAdd(feature.Row, rows.Count);
            int[] tokens =
            [
                .. template.Cells.Zip(feature.Tokens, (cell, id) =>
                    old.Vocabularies[cell.Column].CopyTo(index.Vocabularies[cell.Column], id))
            ];
            index.Add(new Feature(feature.Template, tokens, rows[feature.Row]));
        }

        List<float> weights = [];
        List<int[]> stateLabels = [];
        foreach (var row in stateRows.Keys)
        {
            var values = model.Values.AsSpan(
                layout.StateStart(row), layout.IsSparse ? layout.StateLength(row) : layout.Stride).ToArray();
            int[] places =
                [.. Enumerable.Range(0, values.Length).Where(place => !layout.IsSparse || values[place] != 0)];
            weights.AddRange(places.Select(place => values[place]));
            stateLabels.Add([.. places.Select(place => layout.LabelAt(row, place))]);
        }

        if (layout.IsSparse)
        {
            weights.AddRange(model.Values.AsSpan(layout.TransitionStart..layout.ValueStart));
        }

        foreach (var row in layout.IsSparse ? [] : transitionRows.Keys.Skip(1))
        {
            weights.AddRange(model.Values.AsSpan(layout.MatrixStart(row), layout.Labels * layout.Stride));
        }

        weights.AddRange(model.Values.AsSpan(layout.ValueStart));
        var compacted = new WeightLayout(
            layout.Labels, index.Freeze(), layout.IsSparse ? LabelLists.From(stateLabels) : null, layout.Successors);
        return new CrfModel(new CrfStructure(model.Structure.Labels, index, compacted, rules), [.. weights]);
    }
}
