using System.Runtime.InteropServices;
using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Trainers;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Spans;

/// <summary>
/// Turns a CRF's character tags into spans of the text: <c>PredictedStarts</c>, <c>PredictedEnds</c>, <c>PredictedTerms</c>
/// and <c>Confidences</c>; see <see cref="ColumnNames"/>.
/// </summary>
[StoredAs("TagsToSpans")]
public sealed class SpanDecodingTransformer : ColumnTransformer
{
    private readonly float? _minimumConfidence;

    internal SpanDecodingTransformer(IHostEnvironment environment, float? minimumConfidence)
        : base(environment) => _minimumConfidence = minimumConfidence is null or (>= 0 and <= 1)
            ? minimumConfidence
            : throw new ArgumentOutOfRangeException(nameof(minimumConfidence), minimumConfidence, "A confidence is from 0 to 1.");

    private SpanDecodingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadSingle() is >= 0 and <= 1 and var minimum ? minimum : null)
    {
    }

    internal override ColumnPlan Plan
    {
        get
        {
            // The best path alone needs no probabilities, which saves the forward-backward pass.
            var onlyFor = _minimumConfidence is null ? Confidences : null;
            return new(
                [
                    SpanCells.TextInput, new(PredictedLabelKey, TagCell.Kinds), new(ChunkStarts, ColumnKinds.Int32Vector, onlyFor),
                    new(ChunkEnds, ColumnKinds.Int32Vector, onlyFor), new(ChunkProbabilities, ColumnKinds.SingleVector, onlyFor),
                ],
                [.. SpanCells.PredictedOutputs, OutputColumn.SingleVector(Confidences)]);
        }
    }

    internal override void Save(ModelWriter writer) => writer.Write(_minimumConfidence ?? -1);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var bestPath = new ChunkCell(row, PredictedLabelKey);
        var (starts, ends, probabilities) = (row.Vector<int>(ChunkStarts), row.Vector<int>(ChunkEnds), row.Vector<float>(ChunkProbabilities));
        List<Chunk> chunks = [];
        var select = row.Once(() =>
        {
            var best = bestPath.Read();
            chunks.Clear();
            if (_minimumConfidence is { } minimum)
            {
                ChunkSelection.TakeMostProbable(starts.Read(), ends.Read(), probabilities.Read(), minimum, chunks);
            }
            else
            {
                chunks.AddRange(best);
            }
        });

        ReadOnlySpan<Chunk> Selected()
        {
            select();
            return CollectionsMarshal.AsSpan(chunks);
        }

        return
        [
            .. SpanCells.PredictedGetters(row, spans =>
            {
                foreach (var chunk in Selected())
                {
                    spans.Add(bestPath.Offsets[chunk.Start]..bestPath.Offsets[chunk.End]);
                }
            }),
            row.VectorOutput<float>(output =>
                ChunkSelection.LookUpProbabilities(Selected(), starts.Read(), ends.Read(), probabilities.Read(), output.Resize(chunks.Count))),
        ];
    }
}
