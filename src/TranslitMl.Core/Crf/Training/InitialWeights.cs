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
        if (!_old.Source.Items.Where((template, number) => template.Cells.Length > 0 && _templates[number] != Unmatched)
            .Any()
            && !_old.Values.Features().Intersect(set.Values.Features()).Any())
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
        if (_templates.Contains(Unmatched) || _old.Values.Features().Except(_set.Values.Features()).Any())
        {
            throw new ArgumentException("To keep the initial model, the trainer needs every one of its templates.");
        }

        if (options.Scheme != rules.Scheme || (options.CandidateColumnName ?? candidateColumn) != candidateColumn)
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
        return Enumerable.Range(Vocabulary.FirstToken, ids.Length - Vocabulary.FirstToken)
            .SelectMany(token => candidates[token].ToArray().Select(label => (ids[token], _model.Labels[label])));
    }

    /// <summary>The earlier weights in the new layout, and zero for whatever is new.</summary>
    public float[] LayOut(CrfStructure structure)
    {
        var weights = new float[structure.Layout.Count];
        var labels = _model.Labels.Select(label => Array.IndexOf(structure.Labels, label)).ToArray();
        var ids = TranslateTokens(add: false);
        foreach (var feature in _old.Features().Where(feature => _templates[feature.Template] != Unmatched))
        {
            var row = structure.Index.FindRow(_templates[feature.Template], Translate(feature, ids));
            foreach (var (from, to, value) in row == 0 ? [] : _model.WeightsOf(feature))
            {
                var isTransition = from >= 0;
                if (labels[to] >= 0 && !(isTransition && labels[from] < 0))
                {
                    var layout = structure.Layout;
                    Set(
                        isTransition
                            ? layout.FindTransition(row, labels[from], labels[to])
                            : layout.FindState(row, labels[to]),
                        value);
                }
            }
        }

        var valueRows = structure.Index.Values.Features().Index().ToLookup(feature => feature.Item, feature =>
            feature.Index);
        foreach (var (oldRow, feature) in _old.Values.Features().Index())
        {
            foreach (var row in valueRows[feature].Take(1))
            {
                foreach (var label in Enumerable.Range(0, labels.Length).Where(label => labels[label] >= 0))
                {
                    weights[structure.Layout.ValueRowStart(row) + labels[label]] +=
                        _model.Values[_model.Structure.Layout.ValueRowStart(oldRow) + label];
                }
            }
        }

        return weights;

        void Set(int place, float value)
        {
            if (place >= 0)
            {
                weights[place] = value;
            }
        }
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
    private int[][] TranslateTokens(bool add) => [.. _old.Vocabularies.Select((vocabulary, column) =>
    {
        if (_columns[column] == Unmatched)
        {
            return [];
        }

        var target = _set.Vocabularies[_columns[column]];
        return Enumerable.Range(0, vocabulary.Count)
            .Select(id => add ? vocabulary.CopyTo(target, id) : vocabulary.FindIn(target, id))
            .ToArray();
    })];

    private int[] Translate(Feature feature, int[][] ids) =>
        [.. _old.TemplateOf(feature).Cells.Zip(feature.Tokens, (cell, token) => ids[cell.Column][token])];
}
