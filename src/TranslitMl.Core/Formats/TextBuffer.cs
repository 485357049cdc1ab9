using System.Globalization;
using System.Runtime.CompilerServices;

namespace TranslitMl.Formats;

/// <summary>
/// Text under construction in one array, so that it can be searched and encoded as a span, and reused.
/// </summary>
internal sealed class TextBuffer
{
    // The length of long.MinValue, with its sign.
    private const int LongestNumber = 20;

    private char[] _chars = new char[256];

    /// <summary>Set it to drop the end of the text.</summary>
    public int Length { get; set; }

    public Span<char> Span => _chars.AsSpan(0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char character)
    {
        if (Length == _chars.Length)
        {
            Grow(1);
        }

        _chars[Length++] = character;
    }

    public void Append(ReadOnlySpan<char> text) => text.CopyTo(Extend(text.Length));

    public void Append(long number)
    {
        var digits = Extend(LongestNumber);
        number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        Length -= digits.Length - length;
    }

    /// <summary>Lengthens the text, and returns the new part to be filled in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<char> Extend(int length)
    {
        if (length > _chars.Length - Length)
        {
            Grow(length);
        }

        Length += length;
        return _chars.AsSpan(Length - length, length);
    }

    public override string ToString() => new(Span);

    private void Grow(int more) => Array.Resize(ref _chars, Math.Max(Length + more, 2 * _chars.Length));
}
