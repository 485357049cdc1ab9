using System.Text;

namespace TranslitMl.Datasets.Labels;

/// <summary>
/// The text of an upstream file, as labels count it: its blocks end to end, with nothing between them.
/// The conversions that make one share no code with the edition readers, and must never change.
/// </summary>
internal sealed class FrozenText(IReadOnlyList<TextBlock> blocks)
{
    private Rune[]? _characters;

    public IReadOnlyList<TextBlock> Blocks => blocks;

    public Rune[] Characters => _characters ??= [.. blocks.SelectMany(block => block.Text.EnumerateRunes())];

    /// <summary>Gathers text into blocks, each of which takes its place and kind from its first character.</summary>
    public sealed class Builder
    {
        private readonly List<TextBlock> _blocks = [];
        private readonly StringBuilder _text = new();
        private TextBlock? _open;
        private int _offset;

        public int Fascicle { get; set; }

        public string Line { get; set; } = "";

        public string Kind { get; set; } = "other";

        public bool IsWithinBlock => _open is not null;

        public void Append(string text)
        {
            if (text.Length > 0)
            {
                _open ??= new TextBlock(_offset, Fascicle, Line, Kind, "");
                _text.Append(text);
            }
        }

        /// <summary>Ends the block, and drops these characters from both its ends.</summary>
        public void Break(string padding = "")
        {
            var text = _text.ToString().AsSpan();
            var kept = (padding.Length == 0 ? text : text.Trim(padding)).ToString();
            if (_open is not null && kept.Length > 0)
            {
                _blocks.Add(_open with { Text = kept });
                _offset += kept.EnumerateRunes().Count();
            }

            _open = null;
            _text.Clear();
        }

        public FrozenText Build() => new(_blocks);
    }
}
