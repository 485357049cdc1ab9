using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Prediction;

/// <summary>A column that a CRF reads, and how its values become the ids of the CRF's tokens.</summary>
internal sealed record TokenSource(BatchColumn Column, IntegerVocabulary Vocabulary);

/// <summary>A CRF of a compiled pipeline, with the source of each of its columns.</summary>
internal sealed record CompiledCrf(CrfModel Model, TokenSource[] Sources);

/// <summary>Tags the texts of a batch with one CRF. It is scratch space for one thread.</summary>
internal sealed class BatchTagger
{
    private readonly TextBatch _batch;
    private readonly TokenSource[] _sources;
    private readonly CrfDecoder _decoder;
    private readonly ChunkTags _tags;
    private readonly ChunkFinder _finder;
    private readonly float _minimumConfidence;
    private readonly ChunkBound? _bound;
    private int[] _path = [];

    public BatchTagger(CompiledCrf crf, TextBatch batch, float? minimumConfidence)
    {
        var structure = crf.Model.Structure;
        _batch = batch;
        _sources = crf.Sources;
        _decoder = crf.Model.CreateDecoder();
        _tags = structure.Rules.Tags;
        _finder = new ChunkFinder(_decoder, _tags, structure.Labels.Length);
        _minimumConfidence = minimumConfidence ?? 0;

        // Above the floor, being on the best path makes no difference, so the path need not be found.
        _bound = _minimumConfidence >= ChunkFinder.Floor ? _decoder.CreateChunkBound(_minimumConfidence) : null;
    }

    /// <summary>Scores the whole batch. The other methods need that first.</summary>
    public void Score()
    {
        var tokens = _decoder.Batch;
        tokens.Arrange(_batch.Sequences);
        for (var column = 0; column < _sources.Length; column++)
        {
            var values = _batch[_sources[column].Column][..tokens.Positions];
            _sources[column].Vocabulary.Find(values, tokens.Column(column));
        }

        tokens.Pad();
        _decoder.ScoreBatch();
    }

    public void WriteBestPaths(Span<int> labels)
    {
        // A later CRF looks every position up, those of the gaps too.
        labels.Clear();
        foreach (var text in _batch.Sequences)
        {
            if (text.Length > 0)
            {
                Decode(text, labels.Slice(text.Start, text.Length));
            }
        }
    }

    /// <summary>Adds the chunks of a text's best path, without their probabilities.</summary>
    public void ReadBestChunks(Sequence text, List<Chunk> chunks)
    {
        var path = Buffers.Take(ref _path, text.Length);
        Decode(text, path);
        _tags.Read(path, chunks);
    }

    /// <summary>Fills an empty list with the chunks of a text's best path, with their probabilities.</summary>
    public void WeighBestChunks(Sequence text, List<Chunk> chunks)
    {
        ReadBestChunks(text, chunks);

        // A text without chunks needs no probabilities, which saves its forward-backward pass.
        if (chunks.Count > 0)
        {
            chunks.Clear();
            _finder.Find(_path.AsSpan(0, text.Length), offset: 0, chunks);
            chunks.RemoveAll(chunk => !chunk.IsBest);
        }
    }

    /// <summary>Fills an empty list with the chunks that are probable enough, and overlap no likelier one.</summary>
    public void TakeLikelyChunks(Sequence text, List<Chunk> chunks)
    {
        if (_bound is not null)
        {
            FindLikelyWithinBound(text, _bound, chunks);
        }
        else
        {
            var path = Buffers.Take(ref _path, text.Length);
            Decode(text, path);
            _finder.Find(path, offset: 0, chunks);
            chunks.RemoveAll(chunk => chunk.Probability < _minimumConfidence);
        }

        ChunkSelection.KeepMostProbable(chunks);
    }

    private void FindLikelyWithinBound(Sequence text, ChunkBound bound, List<Chunk> chunks)
    {
        var scores = _decoder.ScoresOf(text);
        var done = 0;
        while (bound.FindStretch(scores, done) is var (start, end))
        {
            _decoder.TryTurnTo(new Sequence(text.Start + start, end - start));
            _finder.FindLikely(end - start, _minimumConfidence, offset: start, chunks);
            done = end;
        }
    }

    private void Decode(Sequence text, Span<int> path)
    {
        if (!_decoder.Decode(text, path))
        {
            throw new InputException($"the model's legal transitions leave no way to tag {text.Length} characters");
        }
    }
}
