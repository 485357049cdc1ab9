using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Moves an <see cref="XmlReader"/> within the limits and without DTDs, and reports every fault as an
/// <see cref="InputException"/>.
/// </summary>
internal sealed class CheckedXml : IDisposable
{
    /// <summary>The parser's message quotes names from the file, which may be of any length.</summary>
    private const int LongestMessage = 200;

    private readonly MeteredReader _text;
    private readonly string _file;

    public CheckedXml(TextReader text, string file, int linesBefore, int longest = Limits.XmlLength)
    {
        _file = file;
        _text = new MeteredReader(text, this, longest);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            LineNumberOffset = linesBefore,
        };
        Reader = XmlReader.Create(_text, settings);
    }

    /// <summary>For looking at the current node.</summary>
    public XmlReader Reader { get; }

    public int Line => ((IXmlLineInfo)Reader).LineNumber;

    public bool MoveNext()
    {
        try
        {
            _text.MarkupStart = _text.Length;
            var more = Reader.Read();
            _text.MarkupStart = null;

            // A long text is parsed only when its value is asked for.
            _ = Reader.Value;
            if (Reader.Depth > Limits.XmlDepth)
            {
                throw Fault($"elements are nested deeper than the limit of {Limits.XmlDepth}");
            }

            return more;
        }
        catch (XmlException fault)
        {
            var message = fault.Message[..Math.Min(fault.Message.Length, LongestMessage)].Split(" Line ")[0];
            var cause = fault.Message.Contains(nameof(XmlReaderSettings.DtdProcessing), StringComparison.Ordinal)
                ? "a DTD is not read; remove the <!DOCTYPE>"
                : $"the XML is not well formed: {message}";
            long? line = fault.LineNumber > 0 ? fault.LineNumber : null;
            throw new InputException(_file, line, cause, fault);
        }
    }

    public void Dispose()
    {
        Reader.Dispose();
        _text.Dispose();
    }

    private InputException Fault(string cause) => new(_file, Line, cause);

    private sealed class MeteredReader(TextReader inner, CheckedXml owner, int longest) : TextReader
    {
        private const int BlockLength = 1 << 14;

        public long Length { get; private set; }

        /// <summary>How much had been read when the parser began this node, or null while it reads text.</summary>
        public long? MarkupStart { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            count = inner.Read(buffer, index, Math.Min(count, BlockLength));
            Length += count;
            if (Length > longest)
            {
                throw owner.Fault(Limits.TooLong("the XML", longest));
            }

            if (Length - MarkupStart > Limits.XmlMarkupLength + BlockLength)
            {
                throw owner.Fault(Limits.TooLong("a tag, comment or CDATA section", Limits.XmlMarkupLength));
            }

            return count;
        }
    }
}
