using Microsoft.ML.Data;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Trainers;

/// <summary>
/// The part of <see cref="CrfOptions"/> that a fitted CRF keeps, and the columns that follow from it.
/// </summary>
internal sealed record CrfColumns(
    string? Clauses = null, string? FixedLabels = null, int Paths = 1, bool HasMarginals = false)
{
    public LabelKeys Keys { get; init; } = LabelKeys.Default;

    /// <summary>False for a zip of format 1, which keeps the columns that it had.</summary>
    public bool MarksBestChunks { get; init; } = true;

    public static CrfColumns From(CrfOptions options)
    {
        if (options.NumberOfPaths < 1 || (options.NumberOfPaths > 1 && options.ClauseColumnName is not null))
        {
            throw new ArgumentException(
                "NumberOfPaths must be at least 1, and exactly 1 where rows are cut into clauses.", nameof(options));
        }

        return new(
            options.ClauseColumnName, options.FixedLabelColumnName, options.NumberOfPaths, options.IncludeMarginals);
    }

    /// <summary>Whether later steps look for a CRF's results under this name.</summary>
    public static bool IsOutputName(string name) =>
        name is PredictedLabelKey or ChunkStarts or ChunkEnds or ChunkProbabilities;

    public static CrfColumns Load(ModelReader reader)
    {
        var clauses = reader.ReadOptionalString();
        var fixedLabels = reader.ReadOptionalString();
        var paths = Math.Max(1, reader.ReadInt32());
        var columns = new CrfColumns(clauses, fixedLabels, paths, HasMarginals: reader.ReadBoolean());
        return reader.Version < 2
            ? columns with { MarksBestChunks = false }
            : columns with { Keys = LabelKeys.Load(reader), MarksBestChunks = reader.ReadBoolean() };
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteOptional(Clauses);
        writer.WriteOptional(FixedLabels);
        writer.Write(Paths);
        writer.Write(HasMarginals);
        Keys.Save(writer);
        writer.Write(MarksBestChunks);
    }

    public ColumnPlan Plan(List<InputColumn> inputs, IReadOnlyList<string> labels, TaggingScheme scheme)
    {
        if (Clauses is not null)
        {
            inputs.Add(new InputColumn(Clauses, ColumnKinds.Int32Vector));
        }

        if (FixedLabels is not null)
        {
            inputs.Add(new InputColumn(FixedLabels, TagCell.Kinds) { IsOptional = true });
        }

        return new ColumnPlan(inputs, [.. Outputs(labels, scheme)]);
    }

    private IEnumerable<OutputColumn> Outputs(IReadOnlyList<string> labels, TaggingScheme scheme)
    {
        var keyValues = Keys.ValuesFor(labels);
        var keys = OutputColumn.KeyVector(PredictedLabelKey, keyValues) with { KeyValueType = Keys.ValueType };
        yield return OutputColumn.TextVector(PredictedLabel);
        yield return scheme == TaggingScheme.None ? keys.Noting(Annotations.NoScheme) : keys;
        yield return OutputColumn.Single(Probability);
        yield return OutputColumn.SingleVector(TagProbabilities);
        if (HasMarginals)
        {
            yield return OutputColumn.SingleVector(Marginals);
        }

        if (Paths > 1)
        {
            yield return OutputColumn.TextVector(BestPaths);
            yield return OutputColumn.SingleVector(BestPathProbabilities);
        }

        if (scheme == TaggingScheme.None)
        {
            yield break;
        }

        yield return OutputColumn.Int32Vector(ChunkStarts);
        yield return OutputColumn.Int32Vector(ChunkEnds);
        yield return OutputColumn.TextVector(ChunkTypes);
        yield return OutputColumn.SingleVector(ChunkProbabilities);
        if (MarksBestChunks)
        {
            yield return OutputColumn.Vector(ChunkIsBest, BooleanDataViewType.Instance);
        }
    }
}
