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
                [OutputColumn.Int32Vector(PredictedStarts), OutputColumn.Int32Vector(PredictedEnds), OutputColumn.TextVector(PredictedTerms), OutputColumn.SingleVector(Confidences)]);
        }
    }

    internal override void Save(ModelWriter writer) => writer.Write(_minimumConfidence ?? -1);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var (text, tags, offsets) = (row.Text(ColumnNames.Text), new TagCell(row, PredictedLabelKey), new CharacterOffsets());
        var (starts, ends, probabilities) = (row.Vector<int>(ChunkStarts), row.Vector<int>(ChunkEnds), row.Vector<float>(ChunkProbabilities));
        List<Chunk> chunks = [];
        ChunkTags? meaning = null;
        var knownTags = -1;
        ReadOnlyMemory<char> current = default;

        var select = row.Once(() =>
        {
            current = text.Read();
            offsets.Read(current.Span);
            var path = tags.Read();
            if (path.Length != offsets.Count || path.Contains(-1))
            {
                throw new InputException($"row {row.Number}: '{PredictedLabelKey}' must have a tag for each of the text's {offsets.Count} characters");
            }

            chunks.Clear();
            if (_minimumConfidence is { } minimum)
            {
                ChunkSelection.TakeMostProbable(starts.Read(), ends.Read(), probabilities.Read(), minimum, chunks);
                return;
            }

            // B/I/O tags read the same under B/I/O/E/S.
            (meaning, knownTags) = (knownTags == tags.Names.Count ? meaning! : new ChunkTags(TaggingScheme.Bioes, tags.Names), tags.Names.Count);
            meaning.Read(path, chunks);
        });

        ReadOnlySpan<Chunk> Selected()
        {
            select();
            return CollectionsMarshal.AsSpan(chunks);
        }

        return
        [
            row.VectorOutput(Selected, chunk => offsets[chunk.Start]),
            row.VectorOutput(Selected, chunk => offsets[chunk.End]),
            row.VectorOutput(Selected, chunk => current[offsets[chunk.Start]..offsets[chunk.End]]),
            row.VectorOutput<float>(output =>
                ChunkSelection.LookUpProbabilities(Selected(), starts.Read(), ends.Read(), probabilities.Read(), output.Resize(chunks.Count))),
        ];
    }
}
