using Microsoft.ML;
using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Crf.Training;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>Trains a linear-chain conditional random field. A row is a sequence, and each feature column has one token per position.</summary>
public sealed class CrfTrainer : ColumnEstimator<CrfTransformer>
{
    private readonly string _labelColumn;
    private readonly FeatureTemplates _templates;
    private readonly CrfOptions _options;
    private readonly CrfColumns _columns;

    internal CrfTrainer(IHostEnvironment environment, string labelColumn, FeatureTemplates templates, CrfOptions options)
        : base(environment)
    {
        options.Validate();
        _labelColumn = labelColumn;
        _templates = templates.WithColumn(options.CandidateColumnName);
        _options = options;
        _columns = CrfColumns.From(options);
        if (_templates.ColumnNames.Count == 0 || _templates.Items.Length == 0 || _templates.ColumnNames.Contains(labelColumn))
        {
            throw new ArgumentException($"The templates must look at one column or more, and not at the label column '{labelColumn}'.", nameof(templates));
        }
    }

    private protected override ColumnPlan Plan => _columns.Plan(
        [new(_labelColumn, TagCell.Kinds), .. _templates.ColumnNames.Select(column => new InputColumn(column, ColumnKinds.Tokens))], labels: [], _options.Scheme);

    private protected override CrfTransformer FitChecked(IDataView input)
    {
        var set = new TrainingSet(_templates, [.. _templates.ColumnNames.Select(name => TokenCell.CreateVocabulary(ColumnType.Of(input.Schema[name]).Kinds))]);
        if (_options.ClauseColumnName is not null)
        {
            set.LabelVocabulary.Add(RowSequences.SeparatorLabel);
        }

        Rows.ForEach(input, Plan.Inputs.Select(column => column.Name), row =>
        {
            var sequences = new RowSequences(row, _templates.ColumnNames, set.Vocabularies, _options.ClauseColumnName);
            var labels = new TagCell(row, _labelColumn);
            return () => AddRow(set, sequences, labels, row.Number);
        });

        var model = CrfLearner.Learn(set, _options);
        using (var channel = Environment.Start(nameof(CrfTrainer)))
        {
            channel.Info(MessageSensitivity.None, $"Trained {model.WeightCount} weights for {model.Labels.Count} labels on {set.TokenCount} tokens.");
        }

        return new CrfTransformer(Environment, model, _columns);
    }

    private void AddRow(TrainingSet set, RowSequences sequences, TagCell labels, long number)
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
                ids[t] = tag >= 0 ? set.LabelVocabulary.Add(labels.Names[tag]) : throw sequences.Fault($"token {clause.Start + t + 1} has no label");
            }

            set.Commit(number);
        }
    }
}
