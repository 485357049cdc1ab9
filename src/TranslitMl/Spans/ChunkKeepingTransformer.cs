using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>Joins predicted words wherever a boundary falls inside a long chunk of an earlier tagger, such as a transliteration.</summary>
[StoredAs("KeepChunksWhole")]
public sealed class ChunkKeepingTransformer : ColumnTransformer
{
    private readonly string _tags;
    private readonly int _minimumLength;

    internal ChunkKeepingTransformer(IHostEnvironment environment, string tags, int minimumLength)
        : base(environment) => (_tags, _minimumLength) = (tags, minimumLength);

    private ChunkKeepingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadInt32())
    {
    }

    internal override ColumnPlan Plan => new([SpanCells.TextInput, new(_tags, Trainers.TagCell.Kinds), .. SpanCells.PredictedInputs], SpanCells.PredictedOutputs);

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_tags);
        writer.Write(_minimumLength);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var (chunks, words) = (new ChunkCell(row, _tags), SpanCells.Predicted(row));
        return SpanCells.PredictedGetters(row, joined =>
        {
            var whole = chunks.Read();
            var (offsets, next) = (chunks.Offsets, 0);
            foreach (var word in words.Read(offsets[offsets.Count]))
            {
                while (next < whole.Length && (offsets[whole[next].End] <= word.Start.Value || whole[next].End - whole[next].Start < _minimumLength))
                {
                    next++;
                }

                if (joined.Count > 0 && next < whole.Length && offsets[whole[next].Start] < word.Start.Value)
                {
                    joined[^1] = joined[^1].Start..word.End;
                }
                else
                {
                    joined.Add(word);
                }
            }
        });
    }
}
