using System.Collections.Concurrent;
using TranslitMl.Crf;

namespace TranslitMl.Prediction;

/// <summary>The tags of an earlier CRF, whose chunks of this length or more are never cut.</summary>
internal sealed record WholeChunks(BatchColumn Labels, ChunkTags Tags, int MinimumLength);

/// <summary>
/// A fitted pipeline that runs on batches of texts instead of rows. It calls the same features and CRFs as the steps'
/// getters do, and gives the same spans. <see cref="PipelineCompiler"/> makes it. Safe for concurrent use.
/// </summary>
internal sealed class CompiledPipeline : ISpanPipeline
{
    // Enough positions to hide what a stage costs to start, and few enough that its columns stay in cache.
    private const int BatchLength = 1024;

    private readonly ConcurrentBag<BatchPass> _idle = [];

    /// <summary>The stages after the reading of the characters, so the first has the number 1.</summary>
    public required IStage[] Stages { get; init; }

    /// <summary>The CRFs in order. The last one's tags spell the spans.</summary>
    public required CompiledCrf[] Crfs { get; init; }

    /// <summary>False for a zip of format 1, which sees the text as it is.</summary>
    public required bool Normalizes { get; init; }

    /// <summary>Null to take the best path's spans.</summary>
    public required float? MinimumConfidence { get; init; }

    public required bool GivesConfidences { get; init; }

    public required WholeChunks? WholeChunks { get; init; }

    public void Run(ReadOnlySpan<ReadOnlyMemory<char>> texts, SpanReceiver receive)
    {
        var pass = _idle.TryTake(out var idle) ? idle : new BatchPass(this);
        while (!texts.IsEmpty)
        {
            var count = 0;
            pass.Batch.Clear();
            while (count < texts.Length && pass.Batch.Length < BatchLength)
            {
                pass.Batch.Add(texts[count].Span);
                count++;
            }

            pass.Run(texts[..count], receive);
            texts = texts[count..];
        }

        _idle.Add(pass);
    }
}
