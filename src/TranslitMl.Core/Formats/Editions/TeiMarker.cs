using System.Globalization;
using System.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>Marks spans in a TEI document by adding <c>seg</c> tags to its source. Nothing else changes.</summary>
internal sealed class TeiMarker
{
    public const string TermType = "transliteration";

    // The values of TEI's attribute "part".
    private const char InitialPart = 'I';
    private const char MedialPart = 'M';
    private const char FinalPart = 'F';

    private readonly string _source;
    private readonly Encoding _encoding;
    private readonly TeiReader _reader;
    private readonly List<Segment> _segments = [];

    public TeiMarker(TextInput input, RareCharacters? rare)
    {
        var source = input.Preview(Limits.XmlLength + 1);
        if (source.Length > Limits.XmlLength)
        {
            throw new InputException(input.Name, null, Limits.TooLong("the XML", Limits.XmlLength));
        }

        _source = source.ToString();
        _encoding = Encodings.ForWriting(input.Encoding, input.HasByteOrderMark);
        var options = new ReadingOptions { RareCharacters = rare, OnWarning = input.OnWarning };
        _reader = TeiReader.WithSources(_source, input.Name, options);
    }

    /// <summary>The document's passages, to be read once.</summary>
    public IEnumerable<Passage> Passages => _reader.Read();

    public static string StartTag(float confidence, char? part = null, string prefix = "", string type = TermType)
    {
        var certainty = confidence.ToString("0.000", CultureInfo.InvariantCulture);
        var partAttribute = part is null ? "" : $" part=\"{part}\"";
        return $"<{prefix}seg type=\"{type}\" cert=\"{certainty}\"{partAttribute}>";
    }

    /// <summary>A span that other elements cut across becomes several, joined by TEI's <c>part</c>.</summary>
    public void Mark(Passage passage, Range span, float confidence, string type = TermType)
    {
        var sources = passage.Sources.AsSpan(span);
        var start = sources[0].Start.Value;
        var isFirst = true;
        for (var index = 1; index < sources.Length; index++)
        {
            var end = sources[index - 1].End.Value;
            var next = sources[index].Start.Value;
            if (!CanBeEnclosed(end, next))
            {
                _segments.Add(new Segment(start, end, confidence, isFirst ? InitialPart : MedialPart, type));
                start = next;
                isFirst = false;
            }
        }

        _segments.Add(new Segment(start, sources[^1].End.Value, confidence, isFirst ? null : FinalPart, type));
    }

    /// <summary>Writes the document in the encoding that it came in.</summary>
    public void WriteTo(Stream stream)
    {
        using var output = new StreamWriter(stream, _encoding, leaveOpen: true);
        var done = 0;
        foreach (var (start, end, confidence, part, type) in _segments.OrderBy(segment => segment.Start))
        {
            if (start < done)
            {
                continue;
            }

            // A tag cannot stand in a CDATA section, so the section is closed and reopened round it.
            var isInData = _reader.Cursor!.IsInData(start);
            var leave = isInData ? XmlSourceCursor.DataEnd : "";
            var enter = isInData ? XmlSourceCursor.DataStart : "";
            output.Write(_source.AsSpan(done..start));
            output.Write($"{leave}{StartTag(confidence, part, _reader.Prefix, type)}{enter}");
            output.Write(_source.AsSpan(start..end));
            output.Write($"{leave}</{_reader.Prefix}seg>{enter}");
            done = end;
        }

        output.Write(_source.AsSpan(done));
    }

    /// <summary>Whether the source between two characters holds only white space and empty elements.</summary>
    private bool CanBeEnclosed(int start, int end)
    {
        var gap = _source.AsSpan(start, Math.Max(0, end - start)).Trim();
        while (gap is ['<', not ('!' or '?' or '/'), ..])
        {
            var length = XmlSourceCursor.LengthOfTag(gap);
            var isEmptyElement = gap[..length].EndsWith("/>");
            if (!isEmptyElement)
            {
                return false;
            }

            gap = gap[length..].TrimStart();
        }

        return gap.IsEmpty;
    }

    /// <summary>A stretch of the source. Its part is initial, medial or final, or null for a whole span.</summary>
    private readonly record struct Segment(int Start, int End, float Confidence, char? Part, string Type);
}
