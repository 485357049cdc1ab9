using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Trainers;

/// <summary>
/// Tags each row with a trained CRF. It adds <c>PredictedLabel</c>, <c>PredictedLabelKey</c>, <c>Probability</c> and
/// <c>TagProbabilities</c>, and with a scheme the <c>Chunk</c> columns; see <see cref="ColumnNames"/>. Only what is read is computed.
/// </summary>
[StoredAs("Crf")]
public sealed class CrfTransformer : ColumnTransformer
{
    private readonly CrfColumns _columns;

    internal CrfTransformer(IHostEnvironment environment, CrfModel model, CrfColumns columns)
        : base(environment) => (Model, _columns) = (model, columns);

    private CrfTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, CrfModel.Load(reader), CrfColumns.Load(reader)) =>
        ModelReader.Require(
            Model.Templates.ColumnNames.Count > 0 && (_columns.Clauses is null || Model.Labels.Contains(RowSequences.SeparatorLabel)), "the CRF lacks a column or label");

    /// <summary>The labels, templates and weights.</summary>
    public CrfModel Model { get; }

    internal bool CutsClauses => _columns.Clauses is not null;

    internal override ColumnPlan Plan => _columns.Plan(
        [.. Model.Templates.ColumnNames.Zip(Model.Structure.Index.Vocabularies, (name, vocabulary) => new InputColumn(name, TokenCell.KindsFor(vocabulary)))],
        Model.Labels,
        Model.Scheme);

    internal override void Save(ModelWriter writer)
    {
        Model.Save(writer);
        _columns.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var tagger = new RowTagger(Model, _columns, row);
        var (labels, tags) = (Model.Structure.Labels, Model.Structure.Rules.Tags);
        return [.. Plan.Outputs.Select(output => output.Name switch
        {
            ColumnNames.PredictedLabel => row.VectorOutput(() => tagger.Path, label => labels[label].AsMemory()),
            ColumnNames.PredictedLabelKey => row.VectorOutput<uint>(keys => tagger.WriteKeys(keys)),
            ColumnNames.Probability => row.Output(tagger.Probability),
            ColumnNames.TagProbabilities => row.VectorOutput<float>(values => tagger.WriteMarginals(values, allLabels: false)),
            ColumnNames.Marginals => row.VectorOutput<float>(values => tagger.WriteMarginals(values, allLabels: true)),
            ColumnNames.BestPaths => row.VectorOutput(() => tagger.BestPaths, label => labels[label].AsMemory()),
            ColumnNames.BestPathProbabilities => row.VectorOutput(() => tagger.BestPathProbabilities, probability => probability),
            ColumnNames.ChunkStarts => row.VectorOutput(() => tagger.Chunks, chunk => chunk.Start),
            ColumnNames.ChunkEnds => row.VectorOutput(() => tagger.Chunks, chunk => chunk.End),
            ColumnNames.ChunkTypes => row.VectorOutput(() => tagger.Chunks, chunk => tags.TypeOf(chunk.Label).AsMemory()),
            _ => (Delegate)row.VectorOutput(() => tagger.Chunks, chunk => chunk.Probability),
        })];
    }
}
