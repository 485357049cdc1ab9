using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Trainers;

/// <summary>
/// Tags each row with a trained CRF. It adds <c>PredictedLabel</c>, <c>PredictedLabelKey</c>, <c>Probability</c> and
/// <c>TagProbabilities</c>, and with a scheme the <c>Chunk</c> columns; see <see cref="ColumnNames"/>.
/// Only what is read is computed.
/// </summary>
[StoredAs("Crf")]
public sealed class CrfTransformer : ColumnTransformer
{
    internal CrfTransformer(IHostEnvironment environment, CrfModel model, CrfColumns columns)
        : base(environment)
    {
        Model = model;
        Columns = columns;
    }

    private CrfTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, CrfModel.Load(reader), CrfColumns.Load(reader))
    {
        ModelReader.Require(FeatureColumns.Any(), "the CRF reads no column");
        ModelReader.Require(
            !CutsClauses || Model.Labels.Contains(RowSequences.SeparatorLabel), "the CRF lacks a label");
    }

    /// <summary>The labels, templates and weights.</summary>
    public CrfModel Model { get; }

    internal CrfColumns Columns { get; }

    internal bool CutsClauses => Columns.Clauses is not null;

    /// <summary>The columns of tokens, and then those of real values.</summary>
    internal IEnumerable<InputColumn> FeatureColumns
    {
        get
        {
            var index = Model.Structure.Index;
            for (var column = 0; column < index.Vocabularies.Length; column++)
            {
                var kinds = TokenCell.KindsFor(index.Vocabularies[column]);
                yield return new InputColumn(Model.Templates.ColumnNames[column], kinds);
            }

            foreach (var column in index.Values.Columns)
            {
                yield return new InputColumn(column.Name, ColumnKinds.SingleVector);
            }
        }
    }

    internal override ColumnPlan Plan => Columns.Plan([.. FeatureColumns], Model.Labels, Model.Scheme);

    internal override void Save(ModelWriter writer)
    {
        Model.Save(writer);
        Columns.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var tagger = new RowTagger(Model, Columns, row);
        return [.. Plan.Outputs.Select(output => CreateGetter(output.Name, row, tagger))];
    }

    private Delegate CreateGetter(string column, InputRow row, RowTagger tagger)
    {
        var labels = Model.Structure.Labels;
        var tags = Model.Structure.Rules.Tags;
        return column switch
        {
            ColumnNames.PredictedLabel => row.VectorOutput(tagger.BestPath, label => labels[label].AsMemory()),
            ColumnNames.PredictedLabelKey => row.VectorOutput<uint>(tagger.WriteKeys),
            ColumnNames.Probability => row.Output(tagger.Probability),
            ColumnNames.TagProbabilities => row.VectorOutput<float>(tagger.WriteMarginalsOfBestPath),
            ColumnNames.Marginals => row.VectorOutput<float>(tagger.WriteAllMarginals),
            ColumnNames.BestPaths => row.VectorOutput(tagger.BestPaths, label => labels[label].AsMemory()),
            ColumnNames.BestPathProbabilities =>
                row.VectorOutput(tagger.BestPathProbabilities, probability => probability),
            ColumnNames.ChunkStarts => row.VectorOutput(tagger.Chunks, chunk => chunk.Start),
            ColumnNames.ChunkEnds => row.VectorOutput(tagger.Chunks, chunk => chunk.End),
            ColumnNames.ChunkTypes => row.VectorOutput(tagger.Chunks, chunk => tags.TypeOf(chunk.Label).AsMemory()),
            ColumnNames.ChunkIsBest => row.VectorOutput(tagger.Chunks, chunk => chunk.IsBest),
            _ => row.VectorOutput(tagger.Chunks, chunk => chunk.Probability),
        };
    }
}
