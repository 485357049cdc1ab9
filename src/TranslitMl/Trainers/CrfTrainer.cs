using Microsoft.ML;
using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Training;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>
/// Trains a linear-chain conditional random field. A row is a sequence. Each feature column has one token for each
/// position, or the same number of real values.
/// </summary>
/// <example>
/// <code>
/// var templates = new FeatureTemplates().Unigrams("Words", -1, 1).Transitions();
/// var tagger = ml.SequenceTagging().Trainers.Crf("Label", templates).Fit(data);
/// </code>
/// </example>
public sealed class CrfTrainer : ColumnEstimator<CrfTransformer>, IFoldAware
{
    private readonly string _labelColumn;
    private readonly FeatureTemplates _templates;
    private readonly CrfOptions _options;
    private readonly CrfColumns _columns;

    internal CrfTrainer(
        IHostEnvironment environment, string labelColumn, FeatureTemplates templates, CrfOptions options)
        : base(environment)
    {
        options.Validate();
        _labelColumn = labelColumn;
        _templates = templates.WithColumn(options.CandidateColumnName);
        _options = options;
        _columns = CrfColumns.From(options);
        if (_templates.ColumnNames.Count == 0
            || _templates.Items.Length == 0
            || _templates.ColumnNames.Contains(labelColumn))
        {
            throw new ArgumentException(
                $"The templates must look at one column or more, and not at the label column '{labelColumn}'.",
                nameof(templates));
        }
    }

    // A listener could not tell the folds' reports apart.
    int IFoldAware.MostFitsAtOnce => _options.Progress is null ? _options.NumberOfThreads ?? int.MaxValue : 1;

    private protected override ColumnPlan Plan => PlanWith(_columns);

    private protected override ColumnPlan PlanFor(SchemaShape inputSchema)
    {
        var label = inputSchema.FirstOrDefault(column => column.Name == _labelColumn);
        return label.Name is null ? Plan : PlanWith(_columns with { Keys = LabelKeys.Like(ColumnType.Of(label)) });
    }

    private protected override CrfTransformer FitChecked(IDataView input)
    {
        var keys = LabelKeys.Like(input.Schema[_labelColumn]);
        var set = ReadTrainingSet(input);
        var model = CrfLearner.Learn(set, _options);
        using (var channel = Environment.Start(nameof(CrfTrainer)))
        {
            var summary =
                $"Trained {model.WeightCount} weights for {model.Labels.Count} labels on {set.TokenCount} tokens.";
            channel.Info(MessageSensitivity.None, summary);
        }

        return new CrfTransformer(Environment, model, _columns with { Keys = keys });
    }

    private ColumnPlan PlanWith(CrfColumns columns)
    {
        var features = _templates.ColumnNames.Select(column => new InputColumn(
            column,
            column == _options.CandidateColumnName
                ? ColumnKinds.Tokens
                : ColumnKinds.Tokens | ColumnKinds.SingleVector));
        return columns.Plan([new(_labelColumn, TagCell.Kinds), .. features], labels: [], _options.Scheme);
    }

    private TrainingSet ReadTrainingSet(IDataView input)
    {
        var valueNames = _templates.ColumnNames.Where(name =>
            ColumnType.Of(input.Schema[name]).Kinds == ColumnKinds.SingleVector).ToArray();
        var (templates, valueCells) = _templates.SplitOffValues(valueNames);
        var values = new ValueFeatures([.. valueNames.Select(name => MeasureValues(input, name))], valueCells);
        var vocabularies = templates.ColumnNames.Select(name => CreateVocabulary(input.Schema[name]));
        var set = new TrainingSet(templates, [.. vocabularies], values);
        if (_options.ClauseColumnName is not null)
        {
            set.LabelVocabulary.Add(RowSequences.SeparatorLabel);
        }

        Rows.ForEach(input, Plan.Inputs.Where(column => !column.IsOptional).Select(column => column.Name), row =>
        {
            var sequences =
                new RowSequences(row, templates.ColumnNames, set.Vocabularies, values, _options.ClauseColumnName);
            var labels = new TagCell(row, _labelColumn);
            return () => AddRow(set, row, sequences, labels);
        });
        return set;
    }

    /// <summary>A model of format 1 knows keys by their numbers, so one that starts from it must too.</summary>
    private Vocabulary CreateVocabulary(DataViewSchema.Column column)
    {
        var initial = _options.InitialModel?.Structure.Index;
        var known = initial?.Vocabularies.ElementAtOrDefault(initial.Source.ColumnNames.ToList().IndexOf(column.Name));
        var readsKeyNumbers = Keys.AreIn(column) && known is IntegerVocabulary { Meaning: IntegerTokens.NumbersOrKeys };
        return readsKeyNumbers ? known!.CreateEmpty() : TokenCell.CreateVocabulary(column);
    }

    /// <summary>The first row that has tokens tells how many values each token has.</summary>
    private ValueColumn MeasureValues(IDataView input, string column)
    {
        using var cursor = Rows.OpenSerialCursor(input, Rows.ColumnsToRead(input.Schema, [column, _labelColumn]));
        var row = new InputRow(cursor);
        var labels = new TagCell(row, _labelColumn);
        var values = row.Vector<float>(column);
        while (cursor.MoveNext())
        {
            var tokens = labels.Read().Length;
            if (tokens == 0)
            {
                continue;
            }

            var count = values.Read().Length;
            if (count == 0 || count % tokens != 0 || count / tokens > ValueFeatures.MaximumWidth)
            {
                var rule = $"must have the same number of values for each of {tokens} tokens";
                throw row.Fault($"column '{column}' {rule}, but has {count}");
            }

            return new ValueColumn(column, count / tokens);
        }

        return new ValueColumn(column, Width: 1);
    }

    private void AddRow(TrainingSet set, InputRow row, RowSequences sequences, TagCell labels)
    {
        _options.CancellationToken.ThrowIfCancellationRequested();
        sequences.Read(addTokens: true);
        var tags = labels.Read();
        sequences.CheckLength(_labelColumn, tags.Length);
        foreach (var clause in sequences.Clauses)
        {
            var ids = set.Batch.Tokens(set.LabelColumn, sequences.AppendTo(set.Batch, clause));
            for (var t = 0; t < ids.Length; t++)
            {
                var tag = tags[clause.Start + t];
                if (tag == TagCell.Missing && !_options.AllowPartialLabels)
                {
                    throw row.Fault($"token {clause.Start + t + 1} has no label");
                }

                ids[t] = set.LabelVocabulary.Add(tag == TagCell.Missing ? "" : labels.Names[tag]);
            }

            set.Commit(row.Number);
        }
    }
}
