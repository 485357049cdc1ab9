using TranslitMl.Text;

namespace TranslitMl.Spans;

/// <summary>Converts between a text's character positions and its UTF-16 offsets. One instance serves one cursor.</summary>
internal sealed class CharacterOffsets
{
    private int[] _offsets = [];
    private bool _areEqual;

    public int Count { get; private set; }

    public int this[int position] => _areEqual ? position : _offsets[position];

    public void Read(ReadOnlySpan<char> text)
    {
        // Without surrogates or variation selectors, every unit is a character.
        _areEqual = !text.ContainsAnyInRange('\uD800', '\uFE0F');
        Count = _areEqual ? text.Length : Characters.Locate(text, Buffers.Take(ref _offsets, text.Length + 1));
    }

    /// <summary>The position of the character that starts at this offset, or a negative number if none does.</summary>
    public int PositionOf(int offset) => _areEqual ? (offset <= Count ? offset : -1) : _offsets.AsSpan(0, Count + 1).BinarySearch(offset);
}
