using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using TranslitMl.Formats;

namespace TranslitMl.Names;

/// <summary>The XML of the Named Entities Workshop's shared tasks, for corpora and for results.</summary>
/// <example>
/// <code>
/// var names = NewsXml.Read("test.xml");
/// var results = names.Select(entry => entry with { References = ["阿贝特", "艾伯特"] });
/// NewsXml.WriteResults(Console.Out, results, NameDirection.ToChinese);
/// </code>
/// </example>
public static class NewsXml
{
    private const string CorpusRoot = "TransliterationCorpus";
    private const string ResultsRoot = "TransliterationTaskResults";

    // Room for any white space before the first tag.
    private const int PreviewLength = 256;

    /// <summary>
    /// The names of either kind of file, in order, each with its targets in the order of their IDs. Blank targets are
    /// left out.
    /// </summary>
    /// <exception cref="InputException">
    /// The file is one that the official scorer refuses, unless it only lacks an XML declaration.
    /// </exception>
    public static IReadOnlyList<NameEntry> Read(string path)
    {
        using var input = TextInput.Open(path);
        return Read(input, needsTargets: true);
    }

    /// <summary>
    /// Writes a system's results: each entry's references are its candidates, best first. An entry without any is left
    /// out, as the scorer requires.
    /// </summary>
    public static void WriteResults(TextWriter output, IEnumerable<NameEntry> results, NameDirection direction)
    {
        XAttribute[] attributes =
        [
            new("GroupID", "TranslitMl"),
            new("RunID", 1),
            new("RunType", "Standard"),
            new("Comments", ""),
        ];
        Write(output, ResultsRoot, results, direction, attributes);
    }

    /// <summary>Writes names with their references.</summary>
    public static void WriteCorpus(TextWriter output, IReadOnlyCollection<NameEntry> entries, NameDirection direction)
    {
        ArgumentNullException.ThrowIfNull(entries);
        XAttribute[] attributes =
        [
            new("CorpusID", "TranslitMl"),
            new("CorpusType", "Test"),
            new("CorpusSize", entries.Count),
            new("CorpusFormat", "UTF8")
        ];
        Write(output, CorpusRoot, entries, direction, attributes);
    }

    internal static bool IsXml(TextInput input) => input.Preview(PreviewLength).TrimStart().StartsWith('<');

    internal static List<NameEntry> Read(TextInput input, bool needsTargets)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            MaxCharactersInDocument = Limits.XmlLength
        };
        try
        {
            using var reader = XmlReader.Create(input, settings);
            if (reader.MoveToContent() != XmlNodeType.Element || reader.LocalName is not (CorpusRoot or ResultsRoot))
            {
                throw Fault(reader, $"the root is <{reader.LocalName}>, not <{CorpusRoot}> or <{ResultsRoot}>");
            }

            var isResults = reader.LocalName == ResultsRoot;
            var entries = new List<NameEntry>();
            while (reader.ReadToFollowing("Name"))
            {
                using var name = reader.ReadSubtree();
                entries.Add(ReadName(name, needsTargets, isResults));
            }

            return entries;
        }
        catch (XmlException fault)
        {
            // The parser's message goes on to the place, and to advice for programmers.
            var cause = fault.Message.Split([" Line ", " To enable"], StringSplitOptions.None)[0].TrimEnd('.');
            long? line = fault.LineNumber > 0 ? fault.LineNumber : null;
            throw new InputException(input.Name, line, cause.ReplaceLineEndings(" "), fault);
        }
    }

    private static NameEntry ReadName(XmlReader reader, bool needsTargets, bool isResults)
    {
        var source = "";
        var targets = new List<(int Id, string Text)>();
        while (!reader.EOF)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "SourceName" })
            {
                source = reader.ReadElementContentAsString();
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "TargetName" })
            {
                targets.Add(ReadTarget(reader));
            }
            else
            {
                reader.Read();
            }
        }

        if (source.Length == 0)
        {
            throw Fault(reader, "a <Name> has no <SourceName>, or an empty one");
        }

        if (needsTargets && targets.Count == 0)
        {
            throw Fault(reader, $"'{source}' has no <TargetName>");
        }

        if (isResults && targets.DistinctBy(target => target.Id).Count() < targets.Count)
        {
            throw Fault(reader, $"two targets of '{source}' have the same ID");
        }

        var references = targets
            .OrderBy(target => target.Id)
            .Select(target => target.Text)
            .Where(text => NewsScore.Normalize(text).Length > 0);
        return new NameEntry(source, [.. references]);
    }

    private static (int Id, string Text) ReadTarget(XmlReader reader)
    {
        if (!int.TryParse(reader.GetAttribute("ID"), CultureInfo.InvariantCulture, out var id))
        {
            throw Fault(reader, "a <TargetName> has no whole number as its ID");
        }

        var text = reader.ReadElementContentAsString();
        if (text.Length == 0)
        {
            throw Fault(reader, "a <TargetName> is empty");
        }

        return (id, text);
    }

    private static XmlException Fault(XmlReader reader, string cause) =>
        new(cause, null, ((IXmlLineInfo)reader).LineNumber, 0);

    private static void Write(
        TextWriter output,
        string root,
        IEnumerable<NameEntry> entries,
        NameDirection direction,
        XAttribute[] attributes)
    {
        ArgumentNullException.ThrowIfNull(output);
        var (source, target) = direction switch
        {
            NameDirection.ToChinese => ("English", "Chinese"),
            NameDirection.ToEnglish => ("Chinese", "English"),
            _ => ("Chinese", "Indic"),
        };

        var names = entries.Where(entry => entry.References.Length > 0).Select(ToElement);
        var document = new XStreamingElement(
            root, new XAttribute("SourceLang", source), new XAttribute("TargetLang", target), attributes, names);

        // The writer would declare the encoding of the output, which for a string is UTF-16.
        output.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        var settings = new XmlWriterSettings { OmitXmlDeclaration = true, Indent = true, NewLineChars = "\n" };
        using (var writer = XmlWriter.Create(output, settings))
        {
            document.WriteTo(writer);
        }

        output.Write('\n');
    }

    private static XElement ToElement(NameEntry entry, int index)
    {
        var source = new XElement("SourceName", Legal(entry.Name));
        var targets = entry.References.Select((text, rank) => new XElement("TargetName", Id(rank), Legal(text)));
        return new XElement("Name", Id(index), source, targets);
    }

    private static XAttribute Id(int index) => new("ID", index + 1);

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(Legal));

    private static Rune Legal(Rune rune) =>
        !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar;
}
