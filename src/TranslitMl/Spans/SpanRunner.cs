using System.Runtime.InteropServices;
using Microsoft.ML;
using TranslitMl.Prediction;

namespace TranslitMl.Spans;

/// <summary>A span of the text that a caller gave, with its probability; 1 if the pipeline gives none.</summary>
internal readonly record struct ScoredSpan(Range Range, float Confidence);

/// <summary>
/// Runs a pipeline that ends in predicted spans on texts of any length, from any thread. Long text goes through in
/// overlapping windows, so memory stays small and every buffer stays in cache.
/// </summary>
internal sealed class SpanRunner(ITransformer model, bool withConfidence) : ISpanPipeline
{
    private const int Window = 2048;

    // What a window sees beyond its own stretch: more than any template or known term reaches.
    private const int Context = 64;

    private readonly ISpanPipeline _pipeline =
        (ISpanPipeline?)PipelineCompiler.TryCompile(model, withConfidence) ?? new RowPipeline(model, withConfidence);

    /// <exception cref="ArgumentNullException">The list or one of its texts is null.</exception>
    public static ReadOnlyMemory<char>[] ToMemories(IEnumerable<string> texts)
    {
        ArgumentNullException.ThrowIfNull(texts);
        var strings = texts as IReadOnlyList<string> ?? [.. texts];
        var memories = new ReadOnlyMemory<char>[strings.Count];
        for (var index = 0; index < memories.Length; index++)
        {
            var text = strings[index];
            ArgumentNullException.ThrowIfNull(text, nameof(texts));
            memories[index] = text.AsMemory();
        }

        return memories;
    }

    /// <summary>One text's spans, in order.</summary>
    public ScoredSpan[] Run(ReadOnlyMemory<char> text)
    {
        ScoredSpan[] found = [];
        Run([text], (_, spans) => found = spans.ToArray());
        return found;
    }

    public void Run(ReadOnlySpan<ReadOnlyMemory<char>> texts, SpanReceiver receive)
    {
        var firstWaiting = 0;
        for (var index = 0; index < texts.Length; index++)
        {
            if (texts[index].Length > Window + Context)
            {
                _pipeline.Run(texts[firstWaiting..index], receive);
                receive(texts[index], CollectionsMarshal.AsSpan(RunInWindows(texts[index])));
                firstWaiting = index + 1;
            }
        }

        _pipeline.Run(texts[firstWaiting..], receive);
    }

    /// <summary>The spans in order. One that two windows disagree about is the first window's.</summary>
    private List<ScoredSpan> RunInWindows(ReadOnlyMemory<char> text)
    {
        List<ScoredSpan> kept = [];
        var done = 0;
        while (done < text.Length)
        {
            var offset = Math.Max(0, done - Context);
            var limit = done + Window;
            _pipeline.Run([text[offset..Math.Min(text.Length, limit + Context)]], (_, spans) =>
            {
                foreach (var span in spans)
                {
                    var start = offset + span.Range.Start.Value;
                    if (start >= done && start < limit)
                    {
                        done = offset + span.Range.End.Value;
                        kept.Add(span with { Range = start..done });
                    }
                }
            });
            done = Math.Max(done, limit);
        }

        return kept;
    }
}
