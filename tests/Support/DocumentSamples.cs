using System.IO.Compression;
using System.Text;

namespace TranslitMl.Tests.Support;

/// <summary>The parts of the smallest docx, xlsx and EPUB files, round a given content.</summary>
internal static class DocumentSamples
{
    private const string Types = "application/vnd.openxmlformats-officedocument";
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";

    public static byte[] Zip(params (string Name, string Text)[] entries) =>
        Zip(entries.Select(entry => (entry.Name, Encoding.UTF8.GetBytes(entry.Text))));

    public static byte[] Zip(IEnumerable<(string Name, byte[] Bytes)> entries, Encoding? names = null)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true, names))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The style with the id 1 is a heading, as in Chinese Word.</summary>
    public static (string Name, string Text)[] Word(string body, string footnotes = "") =>
    [
        ContentTypes(
            "wordprocessingml",
            ("word/document.xml", "document.main"),
            ("word/styles.xml", "styles"),
            ("word/footnotes.xml", "footnotes")),
        Relationships("_rels/.rels", ("officeDocument", "word/document.xml")),
        Relationships("word/_rels/document.xml.rels", ("styles", "styles.xml"), ("footnotes", "footnotes.xml")),
        WordPart("styles", "<style w:styleId='1'><name w:val='heading 1'/></style>"),
        WordPart("footnotes", $"<footnote w:type='separator' w:id='0'><p/></footnote>{footnotes}"),
        WordPart("document", $"<body>{body}</body>"),
    ];

    /// <summary>
    /// The sheets are named S1, S2 and so on. Each is given as its rows, and the strings as their items.
    /// </summary>
    public static (string Name, string Text)[] Workbook(string strings, params string[] sheets)
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var list = string.Concat(numbers.Select(number => $"<sheet name='S{number}' r:id='id{number}'/>"));
        return
        [
            ContentTypes(
                "spreadsheetml",
                [
                    ("xl/workbook.xml", "sheet.main"),
                    ("xl/strings.xml", "sharedStrings"),
                    .. numbers.Select(number => ($"xl/{number}.xml", "worksheet"))
                ]),
            Relationships("_rels/.rels", ("officeDocument", "xl/workbook.xml")),
            Relationships(
                "xl/_rels/workbook.xml.rels",
                [("sharedStrings", "strings.xml"), .. numbers.Select(number => ("worksheet", $"{number}.xml"))]),
            SheetPart("workbook", "workbook", $"<sheets>{list}</sheets>"),
            SheetPart("strings", "sst", strings),
            .. numbers.Select(number =>
                SheetPart($"{number}", "worksheet", $"<sheetData>{sheets[number - 1]}</sheetData>")),
        ];
    }

    public static string Row(params string[] cells) =>
        $"<row>{string.Concat(cells.Select(cell => $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>";

    /// <summary>The chapters are stored in reverse, after a table of contents.</summary>
    public static (string Name, string Text)[] Epub(params string[] bodies)
    {
        var numbers = Enumerable.Range(1, bodies.Length).ToList();
        var items =
            numbers.Select(n => $"<item id='c{n}' href='../text/c%20{n}.xhtml' media-type='application/xhtml+xml'/>");
        var spine = numbers.Select(n => $"<itemref idref='c{n}'/>");
        return
        [
            ("mimetype", "application/epub+zip"),
            ("META-INF/container.xml", """
                <container><rootfiles><rootfile full-path='book/p.opf'/></rootfiles></container>
                """),
            ("book/p.opf", $"""
                <package><manifest>{string.Concat(items)}<item id='nav' href='nav.xhtml' properties='nav'/></manifest>
                <spine><itemref idref='nav'/>{string.Concat(spine)}</spine></package>
                """),
            ("book/nav.xhtml", "<html><body>目錄</body></html>"),
            .. numbers.OrderDescending().Select(n => ($"text/c {n}.xhtml", Chapter(bodies[n - 1]))),
        ];
    }

    private static string Chapter(string body) =>
        $"<?xml version='1.0'?>\n<html><head><title/></head><body>{body}</body></html>";

    private static (string, string) WordPart(string root, string content)
    {
        const string Space = $"{Schemas}/wordprocessingml/2006/main";
        return ($"word/{root}.xml", $"<{root} xmlns='{Space}' xmlns:w='{Space}'>{content}</{root}>");
    }

    private static (string, string) SheetPart(string name, string root, string content)
    {
        const string Space = $"{Schemas}/spreadsheetml/2006/main";
        return ($"xl/{name}.xml", $"<{root} xmlns='{Space}' xmlns:r='{Relations}'>{content}</{root}>");
    }

    private static (string, string) ContentTypes(string family, params (string Part, string Type)[] parts)
    {
        var overrides = parts.Select(part =>
            $"<Override PartName='/{part.Part}' ContentType='{Types}.{family}.{part.Type}+xml'/>");
        return ("[Content_Types].xml", $"""
            <Types xmlns='{Schemas}/package/2006/content-types'>
            <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
            {string.Concat(overrides)}
            </Types>
            """);
    }

    private static (string, string) Relationships(string name, params (string Type, string Target)[] links)
    {
        var relationships = links.Select((link, n) =>
            $"<Relationship Id='id{n}' Type='{Relations}/{link.Type}' Target='{link.Target}'/>");
        return (name, $"""
            <Relationships xmlns='{Schemas}/package/2006/relationships'>
            {string.Concat(relationships)}
            </Relationships>
            """);
    }
}
