namespace TranslitMl.Spans;

/// <summary>Where a row's tokens, characters or words, stand in its text.</summary>
internal abstract class TokenOffsets
{
    public int Count { get; protected set; }

    /// <summary>The UTF-16 offsets of the tokens from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public abstract Range SpanOf(int start, int end);

    /// <summary>The tokens of a span, or null if it cuts one in two.</summary>
    public abstract Range? TokensOf(Range span);
}
