using TranslitMl.Text;

namespace TranslitMl.Spans;

/// <summary>
/// Converts between a text's character positions and its UTF-16 offsets. One instance serves one cursor.
/// </summary>
internal sealed class CharacterOffsets : TokenOffsets
{
    private ReadOnlyMemory<char> _text;
    private int[] _offsets = [];
    private bool _unitsAreCharacters;
    private bool _isNormalized;

    /// <summary>
    /// Counts characters as the models see them, or else as format 1 did, when invisible ones counted.
    /// </summary>
    public void Read(ReadOnlyMemory<char> text, bool normalizes)
    {
        _text = text;
        _isNormalized = normalizes;
        var offsets = Buffers.Take(ref _offsets, text.Length + 1);
        Count = normalizes ? Normalization.Locate(text.Span, offsets) : Characters.Locate(text.Span, offsets);
        _unitsAreCharacters = Count == text.Length;
    }

    /// <summary>Counts in whichever way gives <paramref name="count"/> characters. False if neither does.</summary>
    public bool TryRead(ReadOnlyMemory<char> text, int count)
    {
        // No count is higher than that of the units, so nearly every text needs no look at all.
        Count = text.Length;
        _unitsAreCharacters = true;
        if (Count != count)
        {
            Read(text, normalizes: false);
        }

        if (Count != count)
        {
            Read(text, normalizes: true);
        }

        return Count == count;
    }

    public override Range SpanOf(int start, int end)
    {
        if (_unitsAreCharacters)
        {
            return start..end;
        }

        // Invisible characters within a span belong to it, and those after it do not.
        var last = _offsets[end];
        while (_isNormalized && Normalization.IsInvisible(_text.Span[last - 1]))
        {
            last--;
        }

        return _offsets[start]..last;
    }

    public override Range? TokensOf(Range span)
    {
        var start = PositionOf(span.Start.Value);
        var end = PositionOf(span.End.Value);
        return start < 0 || end < 0 ? null : start..end;
    }

    /// <summary>The position of the character that starts at this offset, or a negative number if none does.</summary>
    private int PositionOf(int offset)
    {
        if (_unitsAreCharacters)
        {
            return offset;
        }

        while (_isNormalized && offset < _text.Length && Normalization.IsInvisible(_text.Span[offset]))
        {
            offset++;
        }

        return _offsets.AsSpan(0, Count + 1).BinarySearch(offset);
    }
}
