using System.Runtime.InteropServices;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Spans;

namespace TranslitMl.Prediction;

/// <summary>Takes one batch after another through a compiled pipeline. It is scratch space for one thread.</summary>
internal sealed class BatchPass
{
    private readonly CompiledPipeline _pipeline;
    private readonly CharacterOffsets _offsets = new();
    private readonly List<Chunk> _chunks = [];
    private readonly List<Chunk> _wholeChunks = [];
    private ScoredSpan[] _spans = [];

    public BatchPass(CompiledPipeline pipeline)
    {
        var reach = 0;
        foreach (var crf in pipeline.Crfs)
        {
            reach = Math.Max(reach, crf.Model.Templates.Reach);
        }

        _pipeline = pipeline;
        Batch = new TextBatch(1 + pipeline.Stages.Length, gap: Math.Max(1, 2 * reach), pipeline.Normalizes);
        Taggers = Array.ConvertAll(pipeline.Crfs, crf => new BatchTagger(crf, Batch, pipeline.MinimumConfidence));
    }

    public TextBatch Batch { get; }

    public BatchTagger[] Taggers { get; }

    /// <summary>Finds the spans of the texts that <see cref="Batch"/> holds, and hands them over in order.</summary>
    public void Run(ReadOnlySpan<ReadOnlyMemory<char>> texts, SpanReceiver receive)
    {
        for (var index = 0; index < _pipeline.Stages.Length; index++)
        {
            _pipeline.Stages[index].Run(this, number: index + 1);
        }

        var sequences = Batch.Sequences;
        for (var index = 0; index < texts.Length; index++)
        {
            FindChunks(sequences[index]);
            receive(texts[index], LocateChunks(texts[index], sequences[index].Length));
        }
    }

    private void FindChunks(Sequence text)
    {
        _chunks.Clear();
        if (text.Length == 0)
        {
            return;
        }

        var tagger = Taggers[^1];
        if (_pipeline.MinimumConfidence is not null)
        {
            tagger.TakeLikelyChunks(text, _chunks);
        }
        else if (_pipeline.GivesConfidences)
        {
            tagger.WeighBestChunks(text, _chunks);
        }
        else
        {
            tagger.ReadBestChunks(text, _chunks);
        }

        if (_pipeline.WholeChunks is { } whole)
        {
            _wholeChunks.Clear();
            whole.Tags.Read(Batch[whole.Labels].Slice(text.Start, text.Length), _wholeChunks);
            ChunkJoining.JoinWithin(CollectionsMarshal.AsSpan(_wholeChunks), whole.MinimumLength, _chunks);
        }
    }

    /// <summary>Turns the chunks' character positions into UTF-16 offsets.</summary>
    private ReadOnlySpan<ScoredSpan> LocateChunks(ReadOnlyMemory<char> text, int characterCount)
    {
        var chunks = CollectionsMarshal.AsSpan(_chunks);
        var spans = Buffers.Take(ref _spans, chunks.Length);
        var unitsAreCharacters = characterCount == text.Length;
        if (!unitsAreCharacters)
        {
            _offsets.TryRead(text, characterCount);
        }

        for (var index = 0; index < spans.Length; index++)
        {
            ref readonly var chunk = ref chunks[index];
            var range = unitsAreCharacters ? chunk.Start..chunk.End : _offsets.SpanOf(chunk.Start, chunk.End);
            spans[index] = new ScoredSpan(range, _pipeline.GivesConfidences ? chunk.Probability : 1);
        }

        return spans;
    }
}
