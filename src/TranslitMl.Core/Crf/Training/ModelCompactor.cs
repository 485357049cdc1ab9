using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>
/// Rebuilds a model without the features whose weights are all zero, and without the tokens that only they used.
/// </summary>
internal sealed class ModelCompactor
{
    private readonly CrfModel _model;
    private readonly WeightLayout _layout;
    private readonly FeatureIndex _old;
    private readonly FeatureIndex _index;
    private readonly KeptRows _states;
    private readonly KeptRows _transitions;

    private ModelCompactor(CrfModel model)
    {
        _model = model;
        _layout = model.Structure.Layout;
        _old = model.Structure.Index;
        _states = new KeptRows(_old.StateRows);
        _transitions = new KeptRows(_old.TransitionRows);

        // Candidate sets are listed by token id, so that column keeps its whole vocabulary.
        var vocabularies = _old.Vocabularies.Select((tokens, column) =>
            column == model.Structure.Rules.CandidateColumn ? tokens : tokens.CreateEmpty());
        _index = new FeatureIndex(_old.Source, [.. vocabularies], _old.Values);
    }

    public static CrfModel Compact(CrfModel model)
    {
        var compactor = new ModelCompactor(model);
        foreach (var feature in compactor._old.Features())
        {
            compactor.KeepIfUsed(feature);
        }

        compactor._index.Freeze();
        return compactor._layout.IsSparse ? compactor.BuildSparse() : compactor.BuildDense();
    }

    private void KeepIfUsed(Feature feature)
    {
        var template = _old.TemplateOf(feature);
        var isUsed = template.IsTransition
            ? _model.WeightsOf(feature).Any(weight => weight.Value != 0)
            : StateRow(feature.Row).ContainsAnyExcept(0f);
        if (!isUsed)
        {
            return;
        }

        var tokens = new int[feature.Tokens.Length];
        for (var cell = 0; cell < tokens.Length; cell++)
        {
            var column = template.Cells[cell].Column;
            tokens[cell] = _old.Vocabularies[column].CopyTo(_index.Vocabularies[column], feature.Tokens[cell]);
        }

        var rows = template.IsTransition ? _transitions : _states;
        _index.Add(new Feature(feature.Template, tokens, rows.Keep(feature.Row)));
    }

    private CrfModel BuildDense()
    {
        var layout = new WeightLayout(_layout.Labels, _index);
        var weights = new float[layout.Count];
        for (var row = 1; row < _states.OldRows.Count; row++)
        {
            StateRow(_states.OldRows[row]).CopyTo(weights.AsSpan(layout.StateStart(row)));
        }

        for (var row = 1; row < _transitions.OldRows.Count; row++)
        {
            Matrix(_transitions.OldRows[row]).CopyTo(weights.AsSpan(layout.MatrixStart(row)));
        }

        _model.Values.AsSpan(_layout.ValueStart).CopyTo(weights.AsSpan(layout.ValueStart));
        return Build(layout, weights);
    }

    /// <summary>A sparse row also loses the labels whose weights are zero.</summary>
    private CrfModel BuildSparse()
    {
        List<float> weights = [];
        List<List<int>> labelsOfRows = [];
        foreach (var row in _states.OldRows)
        {
            List<int> labels = [];
            var values = StateRow(row);
            for (var place = 0; place < values.Length; place++)
            {
                if (values[place] != 0)
                {
                    weights.Add(values[place]);
                    labels.Add(_layout.LabelAt(row, place));
                }
            }

            labelsOfRows.Add(labels);
        }

        weights.AddRange(_model.Values.AsSpan(_layout.TransitionStart));
        var layout = new WeightLayout(_layout.Labels, _index, LabelLists.From(labelsOfRows), _layout.Successors);
        return Build(layout, [.. weights]);
    }

    private CrfModel Build(WeightLayout layout, float[] weights) =>
        new(new CrfStructure(_model.Structure.Labels, _index, layout, _model.Structure.Rules), weights);

    private ReadOnlySpan<float> StateRow(int row) =>
        _model.Values.AsSpan(_layout.StateStart(row), _layout.StateLength(row));

    private ReadOnlySpan<float> Matrix(int row) => _model.Values.AsSpan(_layout.MatrixStart(row), _layout.MatrixLength);

    /// <summary>Renumbers rows in the order that they are kept. Row 0 stays "no feature".</summary>
    private sealed class KeptRows(int oldCount)
    {
        private readonly int[] _newRows = new int[oldCount];

        public List<int> OldRows { get; } = [0];

        public int Keep(int oldRow)
        {
            if (_newRows[oldRow] == 0)
            {
                _newRows[oldRow] = OldRows.Count;
                OldRows.Add(oldRow);
            }

            return _newRows[oldRow];
        }
    }
}
