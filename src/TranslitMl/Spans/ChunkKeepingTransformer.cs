using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>
/// Joins predicted words wherever a boundary falls inside a long chunk of an earlier tagger, such as a transliteration.
/// </summary>
[StoredAs("KeepChunksWhole")]
public sealed class ChunkKeepingTransformer : ColumnTransformer
{
    private readonly string _tags;
    private readonly int _minimumLength;

    internal ChunkKeepingTransformer(IHostEnvironment environment, string tags, int minimumLength)
        : base(environment)
    {
        _tags = tags;
        _minimumLength = minimumLength;
    }

    private ChunkKeepingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadInt32())
    {
    }

    internal override ColumnPlan Plan =>
        new(
            [SpanCells.TextInput, new(_tags, Trainers.TagCell.Kinds), .. SpanCells.PredictedInputs],
            PredictedColumns.Plain);

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_tags);
        writer.Write(_minimumLength);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var text = row.Text(ColumnNames.Text);
        var chunks = new ChunkCell(row, _tags);
        var words = SpanCells.Predicted(row);
        List<Range> whole = [];
        return PredictedColumns.Getters(row, joined =>
        {
            whole.Clear();
            foreach (var chunk in chunks.Read())
            {
                if (chunk.End - chunk.Start >= _minimumLength)
                {
                    whole.Add(chunks.Offsets.SpanOf(chunk.Start, chunk.End));
                }
            }

            Join(words.Read(text.Read().Length), whole, joined);
        });
    }

    /// <summary>A word that starts inside one of the <paramref name="whole"/> spans joins the word before.</summary>
    private static void Join(ReadOnlySpan<Range> words, List<Range> whole, List<Range> joined)
    {
        var next = 0;
        foreach (var word in words)
        {
            while (next < whole.Count && whole[next].End.Value <= word.Start.Value)
            {
                next++;
            }

            if (joined.Count > 0 && next < whole.Count && whole[next].Start.Value < word.Start.Value)
            {
                joined[^1] = joined[^1].Start..word.End;
            }
            else
            {
                joined.Add(word);
            }
        }
    }
}
