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
    private readonly TeiMilestones _milestones;
    private readonly TeiBackMatter _backMatter;
    private readonly MarkupWarnings _warnings;

    /// <summary>The open elements, outermost first. Those past the depth are kept for reuse.</summary>
    private readonly List<Element> _open = [new Element()];

    private int _depth;
    private bool _sawBody;

    // Whether the preface that is open has had a paragraph.
    private bool _prefaceHasText;

    // How many line breaks of the current text node have been passed.
    private int _linesIntoText;

    private TeiReader(CheckedXml nodes, string file, ReadingOptions options, XmlSourceCursor? cursor)
    {
        _nodes = nodes;
        _xml = nodes.Reader;
        _file = file;
        Cursor = cursor;
        _header = new TeiHeader(options.RareCharacters ?? RareCharacters.None);
        _builder = new PassageBuilder(file, () => nodes.Line + _linesIntoText, keepSources: cursor is not null);
        _milestones = new TeiMilestones(_builder, _header);
        _backMatter = new TeiBackMatter(_builder);
        _warnings = new MarkupWarnings(file, options);
    }

    /// <summary>The prefix, with its colon, that the document gives TEI's elements.</summary>
    public string Prefix { get; private set; } = "";

    public XmlSourceCursor? Cursor { get; }

    private Range Source => Cursor?.Node ?? default;

    public static bool Recognises(ReadOnlySpan<char> start)
    {
        start = start.TrimStart();
        return start.StartsWith("<?xml") || start.StartsWith("<!DOCTYPE")
            || start.StartsWith("<TEI") || start.StartsWith("<tei")
            || (start.StartsWith("<!--") && start.Contains("<TEI", StringComparison.Ordinal));
    }

    public static IEnumerable<Passage> Read(TextInput input, ReadingOptions options)
    {
        // XML allows nothing before its declaration, but files that were pasted together often have a blank line there.
        var lines = 0;
        while (input.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            var skipped = input.Read();
            lines += skipped == '\n' ? 1 : 0;
        }

        var xml = new CheckedXml(input, input.Name, lines);
        return new TeiReader(xml, input.Name, options, cursor: null).Read();
    }

    /// <summary>A reader whose passages know where in <paramref name="source"/> each character stands.</summary>
    public static TeiReader WithSources(string source, string file, ReadingOptions options)
    {
        var start = source.Length - source.AsSpan().TrimStart(" \t\r\n").Length;
        var xml = new CheckedXml(new StringReader(source[start..]), file, source.AsSpan(0, start).Count('\n'));
        return new TeiReader(xml, file, options, new XmlSourceCursor(source, start));
    }

    public IEnumerable<Passage> Read()
    {
        using (_nodes)
        {
            var more = true;
            while (more)
            {
                more = _nodes.MoveNext();
                if (more)
                {
                    Cursor?.Follow(_xml);
                    ReadNode();
                }
                else
                {
                    _builder.EndText();
                }

                while (_backMatter.Take(hasEnded: !more) is { } passage)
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
                ReadText(_open[_depth]);
                break;
        }
    }

    private void StartElement()
    {
        var parent = _open[_depth];
        _depth++;
        if (_depth == _open.Count)
        {
            _open.Add(new Element());
        }

        var element = _open[_depth];
        var kind = TeiElements.KindOf(_xml, parent.Kind, parent.HasReading, isCbeta: _header.Work is not null);
        element.Reset(kind, parent);

        // The cases that return are no reading of the text. Those that break are, and so settle a parent's choice.
        switch (element.Kind)
        {
            case TeiKind.Outside or TeiKind.Text:
                _header.StartElement(_xml);
                _backMatter.StartElement(_xml);
                return;
            case TeiKind.Milestone when _xml.LocalName == "anchor":
                _milestones.Read(_xml, Source);
                _backMatter.ReadAnchor(_xml);
                return;
            case TeiKind.Milestone:
            case TeiKind.LeftOut when _xml.LocalName == "lb" && !parent.IsApparatus:
                // A printed line can end inside a part that is left out.
                _milestones.Read(_xml, Source);
                return;
            case TeiKind.LeftOut:
                element.IsApparatus = parent.IsApparatus || _xml.LocalName is "rdg" or "note";
                if (parent.Kind == TeiKind.Parallel && _xml.LocalName == "t")
                {
                    parent.Parts++;
                }

                return;
            case TeiKind.SmallPrint:
                _builder.BeginNote();
                return;
            case TeiKind.Gloss:
                element.Key = _xml.GetAttribute("xml:lang") ?? "";
                element.Position = parent.Kind == TeiKind.Parallel ? parent.Position : _builder.Position;
                return;
            case TeiKind.Block:
                StartBlock(element);
                break;
            case TeiKind.Parallel:
                element.IsInTwoLines = TeiElements.IsSetInTwoLines(_xml);
                element.Position = _builder.Position;
                break;
            case TeiKind.Inline when parent.Kind == TeiKind.Parallel:
                StartParallelPart(parent);
                break;
            case TeiKind.Glyph:
                element.Key = _xml.GetAttribute("ref")?.TrimStart('#') ?? "";
                element.SourceStart = Source.Start;
                break;
            case TeiKind.Unknown:
                _warnings.Unknown($"element <{_xml.Name}>", "its text is read in place", _nodes.Line);
                break;
        }

        parent.HasReading = true;
    }

    private void StartBlock(Element element)
    {
        if (_xml.LocalName == "body")
        {
            _sawBody = true;
            _builder.Work = new WorkHeader(_header.Title, _header.Byline);
            if (_xml.Prefix.Length > 0)
            {
                Prefix = $"{_xml.Prefix}:";
            }
        }

        if (_xml.LocalName == "juan" && _prefaceHasText && element.Role == PassageRole.Preface)
        {
            EndPreface();
        }

        var type = _xml.HasAttributes ? _xml.GetAttribute("cb:type") ?? _xml.GetAttribute("type") : null;
        element.Role = TeiElements.RoleOf(_xml.LocalName, type, element.Role);
        if (element.Role is PassageRole.Heading or PassageRole.Byline)
        {
            element.IsDharani = false;
        }
        else if (type is not null && type.EndsWith("dharani", StringComparison.Ordinal))
        {
            element.IsDharani = true;
        }

        if (element.Role == PassageRole.Preface)
        {
            var isInSamePreface = _open[_depth - 1].Role == PassageRole.Preface;
            _prefaceHasText = _xml.LocalName == "p" || (_prefaceHasText && isInSamePreface);
        }
        else if (element.Role == PassageRole.MainText)
        {
            _prefaceHasText = false;
        }

        StartPassageIn(element);
    }

    /// <summary>Some files leave a preface's division open over the whole work. A fascicle's title ends it.</summary>
    private void EndPreface()
    {
        foreach (var open in _open.Where(open => open.Role == PassageRole.Preface))
        {
            open.Role = PassageRole.MainText;
        }
    }

    private void StartPassageIn(Element element)
    {
        _builder.EndPassage();
        _builder.Role = element.Role;
        _builder.IsDharani = element.IsDharani;
    }

    private void StartParallelPart(Element parallel)
    {
        parallel.Parts++;
        _builder.IsOnNextLine = parallel.IsInTwoLines && parallel.Parts == 2;

        // In a glossary, a word and its transliteration are both in Chinese.
        parallel.PartsRead++;
        if (parallel.PartsRead > 1)
        {
            _builder.EndPhrase();
        }
    }

    private void EndElement()
    {
        var element = _open[_depth];
        _depth--;
        var parent = _open[_depth];
        switch (element.Kind)
        {
            case TeiKind.Outside:
                _backMatter.EndElement(_xml);
                break;
            case TeiKind.Block:
                StartPassageIn(parent);
                break;
            case TeiKind.SmallPrint:
                _builder.EndNote();
                break;
            case TeiKind.Glyph:
                _builder.AppendFor(_header.Resolve(element.Key, element.Content), element.SourceStart..Source.End);
                break;
            case TeiKind.Gloss when element.Content.Trim() is { Length: > 0 and <= Gloss.LongestText } gloss:
                _builder.AddGloss(element.Position, gloss, element.Key);
                break;
            case TeiKind.Inline when parent.Kind == TeiKind.Parallel:
                _builder.IsOnNextLine = false;
                break;
            case TeiKind.Parallel when element.PartsRead > 1:
                _builder.EndPhrase();
                break;
        }
    }

    private void ReadText(Element element)
    {
        switch (element.Kind)
        {
            case TeiKind.Outside:
                _header.Text(_xml.Value);
                _backMatter.Text(_xml);
                break;
            case TeiKind.Glyph when element.Content.Length == 0:
                element.Content = _xml.Value.Trim();
                break;
            case TeiKind.Gloss when element.Content.Length <= Gloss.LongestText:
                element.Content += _xml.Value;
                break;
            case TeiKind.Block or TeiKind.Inline or TeiKind.Unknown or TeiKind.SmallPrint:
                AppendText(_xml.Value);
                break;
        }
    }

    /// <summary>Line by line, so that each character gets the number of the file's line that it stands on.</summary>
    private void AppendText(ReadOnlySpan<char> text)
    {
        var sources = Cursor is null ? default : Cursor.Characters(text);
        var start = 0;
        while (start < text.Length)
        {
            var lineBreak = text[start..].IndexOf('\n');
            var end = lineBreak < 0 ? text.Length : start + lineBreak + 1;
            _builder.Append(text[start..end], Cursor is null ? default : sources[start..end]);
            _linesIntoText++;
            start = end;
        }

        _linesIntoText = 0;
    }

    /// <summary>What is known of an open element.</summary>
    private sealed class Element
    {
        public TeiKind Kind { get; private set; }

        public PassageRole Role { get; set; }

        public bool IsDharani { get; set; }

        /// <summary>Whether one of this element's alternatives has been taken.</summary>
        public bool HasReading { get; set; }

        /// <summary>Whether this is apparatus, whose line breaks repeat the text's or belong to another book.</summary>
        public bool IsApparatus { get; set; }

        /// <summary>For a parallel text, whether its second part is printed on the next line.</summary>
        public bool IsInTwoLines { get; set; }

        /// <summary>For a parallel text, its parts so far, in any language.</summary>
        public int Parts { get; set; }

        /// <summary>For a parallel text, its parts so far in Chinese.</summary>
        public int PartsRead { get; set; }

        /// <summary>For a parallel text or a gloss, where its Chinese starts.</summary>
        public PassageBuilder.TextPosition Position { get; set; }

        /// <summary>For a glyph, where its tag starts in the file.</summary>
        public Index SourceStart { get; set; }

        /// <summary>A glyph's id, or a gloss's language.</summary>
        public string Key { get; set; } = "";

        /// <summary>The text of a glyph or a gloss.</summary>
        public string Content { get; set; } = "";

        public void Reset(TeiKind kind, Element parent)
        {
            Kind = kind;
            Role = parent.Role;
            IsDharani = parent.IsDharani;
            HasReading = false;
            IsApparatus = false;
            Parts = 0;
            PartsRead = 0;
            Content = "";
        }
    }
}
