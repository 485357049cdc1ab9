using TranslitMl.Spans;

namespace TranslitMl.Prediction;

/// <summary>Takes one text's spans, in order. They are valid only during the call.</summary>
internal delegate void SpanReceiver(ReadOnlyMemory<char> text, ReadOnlySpan<ScoredSpan> spans);

/// <summary>A fitted pipeline from text to spans, ready to run. Safe for concurrent use.</summary>
internal interface ISpanPipeline
{
    /// <summary>Calls <paramref name="receive"/> once for each text, in order.</summary>
    void Run(ReadOnlySpan<ReadOnlyMemory<char>> texts, SpanReceiver receive);
}
