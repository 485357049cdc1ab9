using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>The main reading of a TEI document's body, without the apparatus and the editors' notes.</summary>
internal sealed class TeiReader
{
    private readonly CheckedXml _nodes;
    private readonly XmlReader _xml;
    private readonly string _file;
    private readonly PassageBuilder _builder;
    private readonly TeiHeader _header;
    private readonly Stack<Element> _open = new([new Element(TeiRole.Outside)]);
    private bool _sawBody;
    private int _linesIntoText;
    private string? _page;

    private TeiReader(CheckedXml nodes, string file, RareCharacters rare, XmlSourceCursor? cursor)
    {
        (_nodes, _xml, _file, Cursor) = (nodes, nodes.Reader, file, cursor);
        _header = new TeiHeader(rare);
        _builder = new PassageBuilder(file, () => nodes.Line + _linesIntoText, keepSources: cursor is not null);
    }

    /// <summary>The prefix, with its colon, that the document gives TEI's elements.</summary>
    public string Prefix { get; private set; } = "";

    public XmlSourceCursor? Cursor { get; }

    private Range Source => Cursor?.Node ?? default;

    public static bool Recognises(ReadOnlySpan<char> start)
    {
        start = start.TrimStart();
        return start.StartsWith("<?xml") || start.StartsWith("<!DOCTYPE") || start.StartsWith("<TEI") || start.StartsWith("<tei")
            || (start.StartsWith("<!--") && start.Contains("<TEI", StringComparison.Ordinal));
    }

    public static IEnumerable<Passage> Read(TextInput input, RareCharacters rare)
    {
        // XML allows nothing before its declaration, but files that were pasted together often have a blank line there.
        var lines = 0;
        while (input.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            lines += input.Read() == '\n' ? 1 : 0;
        }

        return new TeiReader(new CheckedXml(input, input.Name, lines), input.Name, rare, null).Read();
    }

    /// <summary>A reader whose passages know where in <paramref name="source"/> each of their characters stands.</summary>
    public static TeiReader WithSources(string source, string file, RareCharacters rare)
    {
        var start = source.Length - source.AsSpan().TrimStart(" \t\r\n").Length;
        var xml = new CheckedXml(new StringReader(source[start..]), file, source.AsSpan(0, start).Count('\n'));
        return new TeiReader(xml, file, rare, new XmlSourceCursor(source, start));
    }

    public IEnumerable<Passage> Read()
    {
        using (_nodes)
        {
            while (_nodes.MoveNext())
            {
                Cursor?.Follow(_xml);
                ReadNode();
                while (_builder.TryTake(out var passage))
                {
                    yield return passage;
                }
            }
        }

        if (!_sawBody)
        {
            throw new InputException(_file, null, "this is XML, but not TEI: it has no <text> with a <body>");
        }
    }

    private void ReadNode()
    {
        switch (_xml.NodeType)
        {
            case XmlNodeType.Element:
                StartElement();
                if (_xml.IsEmptyElement)
                {
                    EndElement();
                }

                break;
            case XmlNodeType.EndElement:
                EndElement();
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                ReadText(_open.Peek());
                break;
        }
    }

    private void StartElement()
    {
        var parent = _open.Peek();
        var element = new Element(TeiRoles.Of(_xml, parent.Role, parent.HasReading)) { Start = Source.Start };
        _open.Push(element);
        switch (element.Role)
        {
            case TeiRole.Outside or TeiRole.Text:
                _header.StartElement(_xml);
                return;
            case TeiRole.Block:
                (_sawBody, Prefix) = (true, _xml.LocalName == "body" && _xml.Prefix.Length > 0 ? $"{_xml.Prefix}:" : Prefix);
                _builder.EndPassage();
                break;
            case TeiRole.SmallPrint:
                _builder.BeginNote();
                break;
            case TeiRole.Milestone:
                ReadMilestone();
                break;
            case TeiRole.Glyph:
                element.Glyph = _xml.GetAttribute("ref")?.TrimStart('#') ?? "";
                break;
            case TeiRole.Skipped when _xml.LocalName == "lb" && !parent.IsApparatus:
                // A printed line can end inside a part that is left out.
                ReadMilestone();
                break;
            case TeiRole.Skipped:
                element.IsApparatus = parent.IsApparatus || _xml.LocalName is "rdg" or "note";
                return;
        }

        parent.HasReading |= element.Role is not (TeiRole.Milestone or TeiRole.SmallPrint);
    }

    private void EndElement()
    {
        var element = _open.Pop();
        switch (element.Role)
        {
            case TeiRole.Block:
                _builder.EndPassage();
                break;
            case TeiRole.SmallPrint:
                _builder.EndNote();
                break;
            case TeiRole.Glyph:
                _builder.AppendFor(_header.Resolve(element.Glyph, element.Content), element.Start..Source.End);
                break;
        }
    }

    private void ReadText(Element element)
    {
        switch (element.Role)
        {
            case TeiRole.Outside:
                _header.Text(_xml.Value);
                break;
            case TeiRole.Glyph:
                element.Content = element.Content.Length == 0 ? _xml.Value.Trim() : element.Content;
                break;
            case TeiRole.Block or TeiRole.Inline or TeiRole.SmallPrint:
                // Line by line, so that each character gets the number of the file's line that it stands on.
                var text = _xml.Value.AsSpan();
                var sources = Cursor is null ? default : Cursor.Characters(text);
                for (var start = 0; start < text.Length; _linesIntoText++)
                {
                    var end = text[start..].IndexOf('\n') is >= 0 and var length ? start + length + 1 : text.Length;
                    _builder.Append(text[start..end], Cursor is null ? default : sources[start..end]);
                    start = end;
                }

                _linesIntoText = 0;
                break;
        }
    }

    private void ReadMilestone()
    {
        var (name, n) = (_xml.LocalName, _xml.GetAttribute("n") ?? "");
        if (name == "caesura" || (name == "space" && _xml.GetAttribute("quantity") != "0"))
        {
            _builder.AppendFor("　", Source);
        }
        else if (name == "gap" || name == "unclear")
        {
            _builder.AppendFor("□", Source);
        }
        else if (name is "lb" or "pb" or "cb")
        {
            _builder.WrapLine();
            if (_xml.GetAttribute("break") == "no")
            {
                _builder.JoinLine();
            }

            if (_header.IsOwnEdition(_xml.GetAttribute("ed")))
            {
                _page = name == "pb" ? n : _page;
                var line = name == "lb" && n.Length is 1 or 2 ? _page + n.PadLeft(2, '0') : n;
                _builder.Location = Taisho.IsLine(line) ? Taisho.Location(_header.Work, line) : Taisho.LengthOfLocation(line) > 0 ? line : _builder.Location;
            }
        }
        else if (name == "anchor" && _xml.GetAttribute("xml:id") is ['t', 'p', .. var anchored] && Taisho.IsLine(anchored))
        {
            // DILA's comparative editions give only the line that a text starts on.
            _builder.Location = Taisho.Location(_header.Work, anchored);
        }
    }

    private sealed class Element(TeiRole role)
    {
        public TeiRole Role => role;

        public Index Start { get; init; }

        /// <summary>Whether one of this element's alternatives has been taken.</summary>
        public bool HasReading { get; set; }

        /// <summary>Whether this is apparatus, whose line breaks repeat those of the text or belong to another book.</summary>
        public bool IsApparatus { get; set; }

        public string Glyph { get; set; } = "";

        public string Content { get; set; } = "";
    }
}
