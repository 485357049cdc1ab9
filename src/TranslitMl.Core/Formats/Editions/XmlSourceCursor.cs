using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Keeps step with an <see cref="XmlReader"/> in its source, which the reader has already found well formed.
/// </summary>
internal sealed class XmlSourceCursor(string source, int start)
{
    public const string DataStart = "<![CDATA[";
    public const string DataEnd = "]]>";

    // The first and the last position of each CDATA section, in order.
    private readonly List<int> _dataBounds = [];

    private Range[] _characters = [];
    private int _end = start;
    private bool _inData;

    /// <summary>The stretch of source that the reader's node takes.</summary>
    public Range Node { get; private set; }

    /// <summary>
    /// The length of the well-formed tag that <paramref name="text"/> starts with. An attribute's value may hold a
    /// "&gt;".
    /// </summary>
    public static int LengthOfTag(ReadOnlySpan<char> text)
    {
        for (var position = 0; ; position++)
        {
            position += text[position..].IndexOfAny('>', '"', '\'');
            if (text[position] == '>')
            {
                return position + 1;
            }

            position += text[(position + 1)..].IndexOf(text[position]) + 1;
        }
    }

    /// <summary>Whether a character that has been passed lies in a CDATA section.</summary>
    public bool IsInData(int position)
    {
        // A search that misses gives the complement of the number of bounds before the position.
        var found = _dataBounds.BinarySearch(position);
        return found < 0 && int.IsOddInteger(~found);
    }

    public void Follow(XmlReader xml)
    {
        var start = _end;
        _inData = xml.NodeType == XmlNodeType.CDATA;
        _end = xml.NodeType switch
        {
            XmlNodeType.Element or XmlNodeType.EndElement => start + LengthOfTag(source.AsSpan(start)),
            XmlNodeType.Comment => Past("-->", start + "<!--".Length),
            XmlNodeType.CDATA => Past(DataEnd, start),
            XmlNodeType.XmlDeclaration or XmlNodeType.ProcessingInstruction => Past("?>", start),
            _ => source.IndexOf('<', start) is >= 0 and var next ? next : source.Length,
        };
        Node = start.._end;
        if (_inData)
        {
            _dataBounds.AddRange(start, _end - 1);
        }
    }

    /// <summary>The source of each UTF-16 unit of the current text node's <paramref name="value"/>.</summary>
    public ReadOnlySpan<Range> Characters(ReadOnlySpan<char> value)
    {
        var sources = Buffers.Take(ref _characters, value.Length);
        var position = Node.Start.Value + (_inData ? DataStart.Length : 0);
        for (var index = 0; index < value.Length; index++)
        {
            var isReference = !_inData && source[position] == '&';
            var length = source.AsSpan(position).StartsWith("\r\n") ? 2 : 1;
            var end = isReference ? Past(";", position) : position + length;
            sources[index] = position..end;
            if (isReference && char.IsHighSurrogate(value[index]))
            {
                // One reference gave both halves of the character.
                index++;
                sources[index] = position..end;
            }

            position = end;
        }

        return sources;
    }

    private int Past(string ending, int start) =>
        source.IndexOf(ending, start, StringComparison.Ordinal) + ending.Length;
}
