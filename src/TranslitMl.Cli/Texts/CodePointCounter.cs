using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>Turns rising UTF-16 indexes of a passage into code points from the start of the file's text.</summary>
internal struct CodePointCounter(Passage passage)
{
    private int _index;
    private long _offset = passage.Offset;

    public long At(Index index)
    {
        _offset += Passages.CountCodePoints(passage.Text.AsSpan(_index, index.Value - _index));
        _index = index.Value;
        return _offset;
    }
}
