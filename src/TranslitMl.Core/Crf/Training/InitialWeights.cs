using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>
/// Carries an earlier model's weights over to a new problem. Templates are matched by their columns' names and offsets,
/// and tokens and labels by their values, so the two may be numbered differently.
/// </summary>
internal sealed class InitialWeights
{
    private const int Unmatched = -1;

    private readonly CrfModel _model;
    private readonly FeatureIndex _old;
    private readonly TrainingSet _set;

    // For each of the earlier model's templates and columns, its number in the new problem.
    private readonly int[] _templates;
    private readonly int[] _columns;

    public InitialWeights(CrfModel model, TrainingSet set)
    {
        _model = model;
        _old = model.Structure.Index;
        _set = set;
        var names = set.Templates.ColumnNames.ToList();
        _columns = [.. _old.Source.ColumnNames.Select(name => names.IndexOf(name))];
        _templates = MatchTemplates();
        CheckColumnTypes();
        if (!SharesAnyTemplate())
        {
            throw new ArgumentException(
                "The initial model shares no template with this trainer, so it would have no effect.");
        }
    }

    /// <summary>Checks that the new model can hold all that the earlier one has, and adds its labels.</summary>
    public void KeepLabels(CrfTrainingOptions options)
    {
        var rules = _model.Structure.Rules;
        var candidateColumn = rules.CandidateColumn < 0 ? null : _old.Source.ColumnNames[rules.CandidateColumn];
        var losesValueFeatures = _old.Values.Features().Except(_set.Values.Features()).Any();
        if (_templates.Contains(Unmatched) || losesValueFeatures)
        {
            throw new ArgumentException("To keep the initial model, the trainer needs every one of its templates.");
        }

        var namesAnotherColumn = options.CandidateColumnName is { } name && name != candidateColumn;
        if (options.Scheme != rules.Scheme || namesAnotherColumn)
        {
            throw new ArgumentException(
                "To keep the initial model, the trainer needs its scheme and no other candidate column.");
        }

        foreach (var label in _model.Labels)
        {
            _set.LabelVocabulary.Add(label);
        }
    }

    /// <summary>
    /// Adds the earlier model's features to an index whose rows still hold counts, as too common to cut off.
    /// </summary>
    public void KeepFeatures(FeatureIndex index)
    {
        var ids = TranslateTokens(add: true);
        foreach (var feature in _old.Features())
        {
            index.Add(new Feature(_templates[feature.Template], Translate(feature, ids), Row: int.MaxValue));
        }
    }

    /// <summary>Each token of the candidate column with each label that the earlier model allowed on it.</summary>
    public IEnumerable<(int Token, string Label)> Candidates()
    {
        var rules = _model.Structure.Rules;
        if (rules.Candidates is not { } candidates)
        {
            return [];
        }

        var ids = TranslateTokens(add: false)[rules.CandidateColumn];
        List<(int Token, string Label)> allowed = [];
        for (var token = Vocabulary.FirstToken; token < ids.Length; token++)
        {
            foreach (var label in candidates[token])
            {
                allowed.Add((ids[token], _model.Labels[label]));
            }
        }

        return allowed;
    }

    /// <summary>The earlier weights in the new layout, and zero for whatever is new.</summary>
    public float[] LayOut(CrfStructure structure)
    {
        var weights = new float[structure.Layout.Count];

        // For each of the earlier model's labels, its new number.
        var labels = _model.Labels.Select(label => Array.IndexOf(structure.Labels, label)).ToArray();
        CopyTokenWeights(structure, labels, weights);
        CopyValueWeights(structure, labels, weights);
        return weights;
    }

    private void CopyTokenWeights(CrfStructure structure, int[] labels, float[] weights)
    {
        var ids = TranslateTokens(add: false);
        foreach (var feature in _old.Features().Where(feature => _templates[feature.Template] != Unmatched))
        {
            // Row 0 is "no feature".
            var row = structure.Index.FindRow(_templates[feature.Template], Translate(feature, ids));
            if (row == 0)
            {
                continue;
            }

            foreach (var (from, to, value) in _model.WeightsOf(feature))
            {
                var isTransition = from >= 0;
                if (labels[to] == Unmatched || (isTransition && labels[from] == Unmatched))
                {
                    continue;
                }

                var place = isTransition
                    ? structure.Layout.FindTransition(row, labels[from], labels[to])
                    : structure.Layout.FindState(row, labels[to]);
                if (place >= 0)
                {
                    weights[place] = value;
                }
            }
        }
    }

    /// <summary>Copies the weights of real values. Those of a repeated feature add up in its first new row.</summary>
    private void CopyValueWeights(CrfStructure structure, int[] labels, float[] weights)
    {
        var newRows = new Dictionary<ValueFeature, int>();
        foreach (var (row, feature) in structure.Index.Values.Features().Index())
        {
            newRows.TryAdd(feature, row);
        }

        foreach (var (oldRow, feature) in _old.Values.Features().Index())
        {
            if (!newRows.TryGetValue(feature, out var newRow))
            {
                continue;
            }

            var oldStart = _model.Structure.Layout.ValueRowStart(oldRow);
            var newStart = structure.Layout.ValueRowStart(newRow);
            for (var label = 0; label < labels.Length; label++)
            {
                if (labels[label] != Unmatched)
                {
                    weights[newStart + labels[label]] += _model.Values[oldStart + label];
                }
            }
        }
    }

    /// <summary>A template that reads no column does not count, since it says nothing of the input.</summary>
    private bool SharesAnyTemplate()
    {
        var sharesTokens = _old.Source.Items
            .Where((template, number) => template.Cells.Length > 0 && _templates[number] != Unmatched)
            .Any();
        return sharesTokens || _old.Values.Features().Intersect(_set.Values.Features()).Any();
    }

    /// <summary>Each new template is matched once at most, so that a repeated template keeps its own weights.</summary>
    private int[] MatchTemplates()
    {
        var unused = _set.Templates.Items.Index().ToList();
        var matches = new int[_old.Source.Items.Length];
        foreach (var (number, template) in _old.Source.Items.Index())
        {
            var cells = template.Cells.Select(cell => cell with { Column = _columns[cell.Column] });
            var place = unused.FindIndex(other =>
                other.Item.IsTransition == template.IsTransition && other.Item.Cells.SequenceEqual(cells));
            matches[number] = place < 0 ? Unmatched : unused[place].Index;
            if (place >= 0)
            {
                unused.RemoveAt(place);
            }
        }

        return matches;
    }

    private void CheckColumnTypes()
    {
        foreach (var (column, vocabulary) in _old.Vocabularies.Index())
        {
            if (_columns[column] != Unmatched && vocabulary.GetType() != _set.Vocabularies[_columns[column]].GetType())
            {
                throw new ArgumentException(
                    $"Column '{_old.Source.ColumnNames[column]}' had another type in the initial model.");
            }
        }
    }

    /// <summary>For each earlier column, the new id of each of its tokens; 0 for one that the new data lacks.</summary>
    /// <param name="add">Whether to add those tokens to the new vocabularies.</param>
    private int[][] TranslateTokens(bool add) =>
        [.. _old.Vocabularies.Select((vocabulary, column) => TranslateTokens(vocabulary, column, add))];

    private int[] TranslateTokens(Vocabulary vocabulary, int column, bool add)
    {
        if (_columns[column] == Unmatched)
        {
            return [];
        }

        var target = _set.Vocabularies[_columns[column]];
        return Enumerable.Range(0, vocabulary.Count)
            .Select(id => add ? vocabulary.CopyTo(target, id) : vocabulary.FindIn(target, id))
            .ToArray();
    }

    /// <summary>The new ids of a feature's tokens.</summary>
    private int[] Translate(Feature feature, int[][] ids) =>
        [.. _old.TemplateOf(feature).Cells.Zip(feature.Tokens, (cell, token) => ids[cell.Column][token])];
}
