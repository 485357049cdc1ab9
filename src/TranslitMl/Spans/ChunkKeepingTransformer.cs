using System.Runtime.InteropServices;
using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Trainers;

namespace TranslitMl.Spans;

/// <summary>
/// Joins predicted words wherever a boundary falls inside a long chunk of an earlier tagger, such as a transliteration.
/// </summary>
[StoredAs("KeepChunksWhole")]
public sealed class ChunkKeepingTransformer : ColumnTransformer
{
    internal ChunkKeepingTransformer(IHostEnvironment environment, string tags, int minimumLength)
        : base(environment)
    {
        TagColumn = tags;
        MinimumLength = minimumLength;
    }

    private ChunkKeepingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, tags: reader.ReadString(), minimumLength: reader.ReadInt32())
    {
    }

    internal string TagColumn { get; }

    /// <summary>Chunks of fewer characters may be cut.</summary>
    internal int MinimumLength { get; }

    internal override ColumnPlan Plan => new(
        [SpanCells.TextInput, new(TagColumn, TagCell.Kinds), .. SpanCells.PredictedInputs],
        PredictedColumns.Plain);

    internal override void Save(ModelWriter writer)
    {
        writer.Write(TagColumn);
        writer.Write(MinimumLength);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var text = row.Text(ColumnNames.Text);
        var chunkCell = new ChunkCell(row, TagColumn);
        var wordCells = SpanCells.Predicted(row);
        List<Chunk> whole = [];
        List<Chunk> words = [];
        return PredictedColumns.Getters(row, joined =>
        {
            // The words are in UTF-16 units, so the chunks are put in those too.
            whole.Clear();
            foreach (var chunk in chunkCell.Read())
            {
                if (chunk.Length >= MinimumLength)
                {
                    whole.Add(ToChunk(chunkCell.Offsets.SpanOf(chunk.Start, chunk.End)));
                }
            }

            words.Clear();
            foreach (var word in wordCells.Read(text.Read().Length))
            {
                words.Add(ToChunk(word));
            }

            ChunkJoining.JoinWithin(CollectionsMarshal.AsSpan(whole), MinimumLength, words);
            foreach (var word in words)
            {
                joined.Add(word.Start..word.End);
            }
        });
    }

    private static Chunk ToChunk(Range span) => new(span.Start.Value, span.End.Value, Label: 0);
}
