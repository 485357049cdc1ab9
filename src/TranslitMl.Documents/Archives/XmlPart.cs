using System.Text;
using System.Xml;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Documents.Archives;

/// <summary>
/// An XML entry of a document, read forward within the limits. Elements are known by their local names.
/// </summary>
internal sealed class XmlPart : IDisposable
{
    private readonly TextInput _text;
    private readonly NodeMeter _meter;
    private readonly CheckedXml _xml;

    /// <param name="archive">The document.</param>
    /// <param name="entry">The part.</param>
    /// <param name="longest">Its limit in bytes. Only a part that streams may have more than the default.</param>
    public XmlPart(Archive archive, ArchiveEntry entry, int longest = DocumentLimits.HeldPartBytes)
    {
        if (entry.Zipped.Length > longest)
        {
            throw archive.Error(Limits.TooLarge($"the part '{entry.Name}'", longest));
        }

        _text = archive.OpenText(entry);
        _meter = new NodeMeter(this);
        _xml = new CheckedXml(_meter, _text.Name, 0, longest);
    }

    public string Name => Reader.LocalName;

    public bool IsStart => Reader.NodeType == XmlNodeType.Element;

    /// <summary>True of an end tag, and also of an empty element.</summary>
    public bool IsEnd => Reader.NodeType == XmlNodeType.EndElement || Reader.IsEmptyElement;

    private XmlReader Reader => _xml.Reader;

    /// <summary>An attribute of the current element, in whatever namespace: Office has two sets of them.</summary>
    public string? this[string localName]
    {
        get
        {
            string? value = null;
            for (var more = Reader.MoveToFirstAttribute(); more && value is null; more = Reader.MoveToNextAttribute())
            {
                value = Reader.LocalName == localName ? Reader.Value : null;
            }

            Reader.MoveToElement();
            return value;
        }
    }

    public bool MoveNext()
    {
        _meter.Length = 0;
        return _xml.MoveNext();
    }

    /// <summary>Moves to each start tag in turn, and gives its name.</summary>
    public IEnumerable<string> Elements()
    {
        while (MoveNext())
        {
            if (IsStart)
            {
                yield return Name;
            }
        }
    }

    /// <summary>As <see cref="Elements"/>, within the current element. It ends at that element's end.</summary>
    public IEnumerable<string> Descendants()
    {
        var depth = Reader.Depth;
        if (Reader.IsEmptyElement)
        {
            yield break;
        }

        while (MoveNext() && Reader.Depth > depth)
        {
            if (IsStart)
            {
                yield return Name;
            }
        }
    }

    /// <summary>Moves to the end of the current element.</summary>
    public void Skip()
    {
        foreach (var _ in Descendants())
        {
        }
    }

    /// <summary>The text of an element that has no children, at whose end the part is left.</summary>
    public string ReadText()
    {
        if (Reader.IsEmptyElement || !MoveNext() || IsEnd)
        {
            return "";
        }

        var first = Reader.Value;
        if (!MoveNext() || IsEnd)
        {
            return first;
        }

        // Comments and CDATA sections cut a text into several nodes.
        var text = new StringBuilder(first);
        do
        {
            text.Append(Reader.NodeType == XmlNodeType.Comment ? "" : Reader.Value);
            CheckLength(text.Length);
        }
        while (MoveNext() && !IsEnd);

        return text.ToString();
    }

    public InputException Error(string cause) => new(_text.Name, null, cause);

    /// <summary>Refuses one text that is longer than a paragraph may be.</summary>
    public void CheckLength(int length)
    {
        if (length > Limits.LineLength)
        {
            throw Error(Limits.TooLong("a text", Limits.LineLength));
        }
    }

    public void Dispose()
    {
        _xml.Dispose();
        _meter.Dispose();
        _text.Dispose();
    }

    /// <summary>
    /// The parser holds a node whole, and a part that streams can be larger than memory allows a node to be.
    /// </summary>
    private sealed class NodeMeter(XmlPart part) : TextReader
    {
        public int Length { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            count = part._text.Read(buffer, index, count);
            Length += count;
            part.CheckLength(Length);
            return count;
        }
    }
}
