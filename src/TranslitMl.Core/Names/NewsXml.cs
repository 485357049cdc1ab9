using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using TranslitMl.Formats;

namespace TranslitMl.Names;

/// <summary>The XML of the Named Entities Workshop's shared tasks, for corpora and for results.</summary>
public static class NewsXml
{
    private const string CorpusRoot = "TransliterationCorpus";
    private const string ResultsRoot = "TransliterationTaskResults";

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
    public static void WriteResults(TextWriter output, IEnumerable<NameEntry> results, NameDirection direction) =>
        Write(
            output,
            ResultsRoot,
            results,
            direction,
            [new("GroupID", "TranslitMl"), new("RunID", 1), new("RunType", "Standard"), new("Comments", "")]);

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

    internal static bool IsXml(TextInput input) => input.Preview(256).TrimStart().StartsWith('<');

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

            var (entries, isResults) = (new List<NameEntry>(), reader.LocalName == ResultsRoot);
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
            throw new InputException(
                input.Name, fault.LineNumber > 0 ? fault.LineNumber : null, cause.ReplaceLineEndings(" "), fault);
        }
    }

    private static NameEntry ReadName(XmlReader reader, bool needsTargets, bool isResults)
    {
        var (source, targets) = ("", new List<(int Id, string Text)>());
        while (!reader.EOF)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "SourceName" })
            {
                source = reader.ReadElementContentAsString();
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "TargetName" })
            {
                var id = int.TryParse(reader.GetAttribute("ID"), CultureInfo.InvariantCulture, out var number)
                    ? number
                    : throw Fault(reader, "a <TargetName> has no whole number as its ID");
                targets.Add(
                    (id, reader.ReadElementContentAsString() is { Length: > 0 } text
                        ? text
                        : throw Fault(reader, "a <TargetName> is empty")));
            }
            else
            {
                reader.Read();
            }
        }

        return source.Length == 0 ? throw Fault(reader, "a <Name> has no <SourceName>, or an empty one")
            : targets.Count == 0 && needsTargets ? throw Fault(reader, $"'{source}' has no <TargetName>")
            : isResults && targets.DistinctBy(target => target.Id).Count() < targets.Count ? throw Fault(
                reader, $"two targets of '{source}' have the same ID")
            : new NameEntry(
                source,
                [
                    .. targets.OrderBy(target => target.Id)
                        .Select(target => target.Text)
                        .Where(text => NewsScore.Normalize(text).Length > 0)
                ]);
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

        var names = entries.Where(entry => entry.References.Length > 0).Select((entry, index) => new XElement(
            "Name",
            new XAttribute("ID", index + 1),
            new XElement("SourceName", Legal(entry.Name)),
            entry.References.Select((text, rank) =>
                new XElement("TargetName", new XAttribute("ID", rank + 1), Legal(text)))));
        output.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        using (var writer = XmlWriter.Create(
            output, new XmlWriterSettings { OmitXmlDeclaration = true, Indent = true, NewLineChars = "\n" }))
        {
            new XStreamingElement(
                root,
                new XAttribute("SourceLang", source),
                new XAttribute("TargetLang", target),
                attributes,
                names).WriteTo(writer);
        }

        output.Write('\n');
    }

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(rune =>
                !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD"));
}
