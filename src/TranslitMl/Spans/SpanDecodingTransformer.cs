using System.Runtime.InteropServices;
using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Trainers;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Spans;

/// <summary>
/// Turns a CRF's tags into spans of the text: <c>PredictedStarts</c>, <c>PredictedEnds</c>, <c>PredictedTerms</c>,
/// <c>Confidences</c> and, on request, <c>PredictedTypes</c>; see <see cref="ColumnNames"/>.
/// </summary>
[StoredAs("TagsToSpans")]
public sealed class SpanDecodingTransformer : ColumnTransformer
{
    // What a zip stores for no minimum.
    private const float BestPathOnly = -1;

    private readonly bool _isTyped;
    private readonly string? _wordColumn;

    internal SpanDecodingTransformer(
        IHostEnvironment environment, float? minimumConfidence, bool isTyped = false, string? wordColumn = null)
        : base(environment)
    {
        if (minimumConfidence is not (null or (>= 0 and <= 1)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(minimumConfidence), minimumConfidence, "A confidence is from 0 to 1.");
        }

        MinimumConfidence = minimumConfidence;
        _isTyped = isTyped;
        _wordColumn = wordColumn;
    }

    private SpanDecodingTransformer(IHostEnvironment environment, ModelReader reader)
        : base(environment)
    {
        var minimum = reader.ReadSingle();
        MinimumConfidence = minimum is >= 0 and <= 1 ? minimum : null;
        if (reader.Version >= 2)
        {
            _isTyped = reader.ReadBoolean();
            _wordColumn = reader.ReadOptionalString();
        }
    }

    /// <summary>Null to take the best path's spans.</summary>
    internal float? MinimumConfidence { get; }

    /// <summary>Whether the tags are of characters, and the spans have no types.</summary>
    internal bool ReadsPlainCharacterTags => !_isTyped && _wordColumn is null;

    internal override ColumnPlan Plan
    {
        get
        {
            // The best path alone needs no probabilities, which saves the forward-backward pass.
            var onlyFor = MinimumConfidence is null ? Confidences : null;
            List<InputColumn> inputs =
            [
                SpanCells.TextInput,
                new(PredictedLabelKey, TagCell.Kinds),
                new(ChunkStarts, ColumnKinds.Int32Vector, onlyFor),
                new(ChunkEnds, ColumnKinds.Int32Vector, onlyFor),
                new(ChunkProbabilities, ColumnKinds.SingleVector, onlyFor),
            ];
            if (_wordColumn is not null)
            {
                inputs.Add(new InputColumn(_wordColumn, ColumnKinds.TextVector));
            }

            var confidences = OutputColumn.SingleVector(Confidences);
            if (!_isTyped)
            {
                return new(inputs, [.. PredictedColumns.Outputs(Annotations.NoTypes), confidences]);
            }

            inputs.Add(new InputColumn(ChunkTypes, ColumnKinds.TextVector, onlyFor));
            return new(inputs, [.. PredictedColumns.Outputs(), confidences, OutputColumn.TextVector(PredictedTypes)]);
        }
    }

    /// <summary>
    /// As <see cref="Plan"/>, but it also refuses tags whose CRF left an earlier tagger's chunks in place.
    /// </summary>
    internal FixedEstimator<SpanDecodingTransformer> ToEstimator()
    {
        var needsScheme = new InputColumn(PredictedLabelKey, TagCell.Kinds)
        {
            Refuses = (Annotations.NoScheme, "comes from a CRF without a scheme; set CrfOptions.Scheme"),
        };
        return new(Environment, Plan with { Inputs = [needsScheme, .. Plan.Inputs] }, () => this);
    }

    internal SpanDecodingTransformer WithMinimum(float minimumConfidence) =>
        new(Environment, minimumConfidence, _isTyped, _wordColumn);

    internal override void Save(ModelWriter writer)
    {
        writer.Write(MinimumConfidence ?? BestPathOnly);
        writer.Write(_isTyped);
        writer.WriteOptional(_wordColumn);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var bestPath = new ChunkCell(row, PredictedLabelKey, _wordColumn);
        var listed = new ListedChunks(row, _isTyped);
        List<Chunk> chunks = [];
        var select = row.Once(() =>
        {
            var best = bestPath.Read();
            chunks.Clear();
            if (MinimumConfidence is { } minimum)
            {
                listed.TakeMostProbable(minimum, chunks);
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

        ReadOnlyMemory<char> TypeOf(Chunk chunk) =>
            MinimumConfidence is null ? bestPath.TypeOf(chunk).AsMemory() : listed.TypeOf(chunk);

        var typeOf = TypeOf;

        void AddSpans(List<Range> spans)
        {
            foreach (var chunk in Selected())
            {
                spans.Add(bestPath.Offsets.SpanOf(chunk.Start, chunk.End));
            }
        }

        void WriteConfidences(VectorBuilder<float> output)
        {
            var selected = Selected();
            listed.LookUpProbabilities(selected, typeOf, output.Resize(selected.Length));
        }

        Delegate[] getters = [.. PredictedColumns.Getters(row, AddSpans), row.VectorOutput<float>(WriteConfidences)];
        return _isTyped ? [.. getters, row.VectorOutput(Selected, typeOf)] : getters;
    }
}
