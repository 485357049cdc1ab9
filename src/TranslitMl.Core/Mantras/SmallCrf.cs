using System.Collections.Concurrent;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Training;
using TranslitMl.Storage;

namespace TranslitMl.Mantras;

/// <summary>A sequence to learn from: a column of tokens for each of the templates' columns, and its chunks.</summary>
internal sealed record ChunkedSequence(int[][] Columns, IReadOnlyList<Range> Chunks);

/// <summary>A B/I/O/E/S CRF over columns of integers, for steps that make their own sequences. Safe to share.</summary>
internal sealed class SmallCrf(CrfModel model)
{
    private readonly ConcurrentBag<CrfDecoder> _idle = [];
    private readonly int _outside = Array.IndexOf(model.Structure.Labels, ChunkTags.Outside);

    public static SmallCrf Learn(
        FeatureTemplates templates, IEnumerable<ChunkedSequence> sequences, CrfTrainingOptions options)
    {
        var vocabularies = templates.ColumnNames.Select(_ => new IntegerVocabulary()).ToArray();
        var set = new TrainingSet(templates, [.. vocabularies]);
        foreach (var (columns, chunks) in sequences.Where(sequence => sequence.Columns[0].Length > 0))
        {
            var sequence = set.Batch.Append(columns[0].Length);
            for (var column = 0; column < columns.Length; column++)
            {
                var tokenIds = Array.ConvertAll(columns[column], vocabularies[column].Add);
                tokenIds.CopyTo(set.Batch.Tokens(column, sequence));
            }

            var tags = Tag(columns[0].Length, chunks);
            var tagIds = Array.ConvertAll(tags, tag => set.LabelVocabulary.Add(tag));
            tagIds.CopyTo(set.Batch.Tokens(set.LabelColumn, sequence));
            set.Commit(set.SequenceCount + 1);
        }

        return new SmallCrf(CrfLearner.Learn(set, options with { Scheme = TaggingScheme.Bioes }));
    }

    public static SmallCrf Load(ModelReader reader, int columns)
    {
        var model = CrfModel.Load(reader);
        var vocabularies = model.Structure.Index.Vocabularies;
        var fits = vocabularies.Length == columns && vocabularies.All(vocabulary => vocabulary is IntegerVocabulary);
        ModelReader.Require(fits, "a CRF has the wrong columns");
        return new SmallCrf(model);
    }

    public void Save(ModelWriter writer) => model.Save(writer);

    /// <summary>The chunks of the best path, each with the probability that exactly it is a chunk.</summary>
    public List<Chunk> FindExact(int[][] columns) => Decode(columns, (decoder, path) =>
    {
        List<Chunk> chunks = [];
        new ChunkFinder(decoder, model.Structure.Rules.Tags, model.Labels.Count).Find(path, offset: 0, chunks);
        return chunks.FindAll(chunk => chunk.IsBest);
    });

    /// <summary>
    /// The chunks of the best path, each with the mean probability that its tokens are in some chunk.
    /// </summary>
    public List<Chunk> FindLong(int[][] columns) => Decode(columns, (decoder, path) =>
    {
        List<Chunk> chunks = [];
        model.Structure.Rules.Tags.Read(path, chunks);
        return chunks.ConvertAll(chunk => chunk with { Probability = ShareInside(decoder, chunk) });
    });

    private static string[] Tag(int length, IReadOnlyList<Range> chunks)
    {
        var tags = Enumerable.Repeat(ChunkTags.Outside, length).ToArray();
        foreach (var chunk in chunks)
        {
            var (start, count) = chunk.GetOffsetAndLength(length);
            for (var index = 0; index < count; index++)
            {
                tags[start + index] = ChunkTags.Tag(TaggingScheme.Bioes, index, count);
            }
        }

        return tags;
    }

    private float ShareInside(CrfDecoder decoder, Chunk chunk)
    {
        // A model that never saw a token outside has no such label.
        if (_outside < 0)
        {
            return 1;
        }

        var outside = 0f;
        for (var t = chunk.Start; t < chunk.End; t++)
        {
            outside += decoder.Marginals[(t * decoder.Stride) + _outside];
        }

        return Math.Clamp(1 - (outside / (chunk.End - chunk.Start)), 0, 1);
    }

    private List<Chunk> Decode(int[][] columns, Func<CrfDecoder, int[], List<Chunk>> read)
    {
        var path = new int[columns[0].Length];
        if (path.Length == 0)
        {
            return [];
        }

        var decoder = _idle.TryTake(out var idle) ? idle : model.CreateDecoder();
        decoder.Batch.Clear();
        var sequence = decoder.Batch.Append(path.Length);
        for (var column = 0; column < columns.Length; column++)
        {
            var vocabulary = (IntegerVocabulary)model.Structure.Index.Vocabularies[column];
            vocabulary.Find(columns[column], decoder.Batch.Tokens(column, sequence));
        }

        decoder.ScoreBatch();
        var chunks = decoder.Decode(sequence, path) ? read(decoder, path) : [];
        _idle.Add(decoder);
        return chunks;
    }
}
