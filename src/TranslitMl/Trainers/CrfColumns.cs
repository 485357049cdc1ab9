using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Trainers;

/// <summary>The part of <see cref="CrfOptions"/> that a fitted CRF keeps.</summary>
internal sealed record CrfColumns(string? Clauses = null, string? FixedLabels = null, int Paths = 1, bool HasMarginals = false)
{
    public static CrfColumns From(CrfOptions options) => options.NumberOfPaths < 1 || (options.NumberOfPaths > 1 && options.ClauseColumnName is not null)
        ? throw new ArgumentException("NumberOfPaths must be at least 1, and exactly 1 where rows are cut into clauses.", nameof(options))
        : new(options.ClauseColumnName, options.FixedLabelColumnName, options.NumberOfPaths, options.IncludeMarginals);

    public static CrfColumns Load(ModelReader reader) =>
        new(reader.ReadStrings().FirstOrDefault(), reader.ReadStrings().FirstOrDefault(), Math.Max(1, reader.ReadInt32()), reader.ReadBoolean());

    public void Save(ModelWriter writer)
    {
        writer.WriteStrings(Clauses is null ? [] : [Clauses]);
        writer.WriteStrings(FixedLabels is null ? [] : [FixedLabels]);
        writer.Write(Paths);
        writer.Write(HasMarginals);
    }

    public ColumnPlan Plan(List<InputColumn> inputs, IReadOnlyList<string> labels, TaggingScheme scheme)
    {
        inputs.AddRange(Clauses is null ? [] : [new InputColumn(Clauses, ColumnKinds.Int32Vector)]);
        inputs.AddRange(FixedLabels is null ? [] : [new InputColumn(FixedLabels, TagCell.Kinds)]);
        List<OutputColumn> outputs =
        [
            OutputColumn.TextVector(PredictedLabel), OutputColumn.KeyVector(PredictedLabelKey, labels),
            OutputColumn.Single(Probability), OutputColumn.SingleVector(TagProbabilities),
        ];
        outputs.AddRange(HasMarginals ? [OutputColumn.SingleVector(Marginals)] : []);
        outputs.AddRange(Paths > 1 ? [OutputColumn.TextVector(BestPaths), OutputColumn.SingleVector(BestPathProbabilities)] : []);
        outputs.AddRange(scheme == TaggingScheme.None
            ? []
            : [OutputColumn.Int32Vector(ChunkStarts), OutputColumn.Int32Vector(ChunkEnds), OutputColumn.TextVector(ChunkTypes), OutputColumn.SingleVector(ChunkProbabilities)]);
        return new ColumnPlan(inputs, outputs);
    }
}
