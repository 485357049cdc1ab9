using System.Runtime.InteropServices;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;
using TranslitMl.Trainers;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Spans;

/// <summary>
/// Stands after an extractor's CRF, and decodes its rows again under a user's rules. It lives only within a
/// <see cref="TransliterationExtractor"/>, and is never saved.
/// </summary>
internal sealed class TermRuleTransformer : ColumnTransformer
{
    private static readonly string[] Tags = [ChunkTags.Outside, "B", "I", "E", "S"];

    private readonly CrfTransformer _crf;
    private readonly TermRules _rules;

    /// <exception cref="InputException">The CRF's spans have types.</exception>
    public TermRuleTransformer(CrfTransformer crf, TermRules rules)
        : base(crf.Environment)
    {
        if (!crf.Model.Labels.Contains("B") || !crf.Model.Labels.All(Tags.Contains))
        {
            throw new InputException("terms can be included or excluded only where the model's spans have no types");
        }

        _crf = crf;
        _rules = rules;
    }

    internal override ColumnPlan Plan => new(
        [SpanCells.TextInput, .. _crf.Plan.Inputs],
        [
            OutputColumn.KeyVector(PredictedLabelKey, Tags),
            OutputColumn.Int32Vector(ChunkStarts),
            OutputColumn.Int32Vector(ChunkEnds),
            OutputColumn.SingleVector(ChunkProbabilities),
        ]);

    internal override void Save(ModelWriter writer) => throw new NotSupportedException("Rules are not saved.");

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var decoder = new TermRuleDecoder(_crf, _rules, row);
        var decode = row.Once(decoder.Decode);

        ReadOnlySpan<Chunk> Chunks()
        {
            decode();
            return CollectionsMarshal.AsSpan(decoder.Chunks);
        }

        void WriteTags(VectorBuilder<uint> keys)
        {
            var chunks = Chunks();
            WriteKeys(chunks, keys.Resize(decoder.Length));
        }

        return
        [
            row.VectorOutput<uint>(WriteTags),
            row.VectorOutput(Chunks, chunk => chunk.Start),
            row.VectorOutput(Chunks, chunk => chunk.End),
            row.VectorOutput(Chunks, chunk => chunk.Probability),
        ];
    }

    private static void WriteKeys(ReadOnlySpan<Chunk> chunks, Span<uint> keys)
    {
        static uint KeyOf(string tag) => (uint)Array.IndexOf(Tags, tag) + 1;

        keys.Fill(KeyOf(ChunkTags.Outside));
        foreach (var chunk in chunks)
        {
            if (!chunk.IsBest)
            {
                continue;
            }

            var length = chunk.End - chunk.Start;
            for (var index = 0; index < length; index++)
            {
                keys[chunk.Start + index] = KeyOf(ChunkTags.Tag(TaggingScheme.Bioes, index, length));
            }
        }
    }
}
