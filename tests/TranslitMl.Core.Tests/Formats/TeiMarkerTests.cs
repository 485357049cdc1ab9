using System.Text.RegularExpressions;
using System.Xml.Linq;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Core.Tests.Formats;

public class TeiMarkerTests
{
    [Theory]
    [InlineData("問阿難。", "問{阿難}。")]
    [InlineData("阿\r\n<lb n='a>b'/>難", "{阿\r\n<lb n='a>b'/>難}")]
    [InlineData("&amp;&#x24656;&#38463;難", "&amp;&#x24656;{&#38463;難}")]
    [InlineData("<g ref='#a'>阿</g>難", "{<g ref='#a'>阿</g>難}")]
    [InlineData("<hi>問阿</hi>難", "<hi>問I{阿}</hi>F{難}")]
    [InlineData("阿<note place='inline'>阿難</note>難", "I{阿}<note place='inline'>{阿難}</note>F{難}")]
    [InlineData("<![CDATA[問阿難]]>", "<![CDATA[問]]>{<![CDATA[阿難]]>}<![CDATA[]]>")]
    public void A_span_is_marked_where_it_stands(string body, string expected)
    {
        var marked = Mark($"\n<TEI><text><body><p>{body}</p></body></text></TEI>", "阿難");

        XDocument.Parse(marked);
        Regex.Replace(marked, """<seg type="transliteration" cert="0.750"(?: part="(.)")?>""", "$1{")
            .Replace("</seg>", "}")
            .ShouldBe($"\n<TEI><text><body><p>{expected}</p></body></text></TEI>");
    }

    [Fact]
    public void The_mark_takes_the_prefix_of_the_document() =>
        Mark("<tei:TEI xmlns:tei='urn:t'><tei:text><tei:body>阿難</tei:body></tei:text></tei:TEI>", "阿難")
            .ShouldContain("阿難</tei:seg>");

    [SharedTheory]
    [InlineData("cbeta-p5a/T09n0262.xml")]
    [InlineData("cbeta-p5/T19n0920_001.xml")]
    [InlineData("tei/T0262.xml")]
    public void Real_files_stay_well_formed_and_otherwise_unchanged(string file)
    {
        var source = File.ReadAllText(Repository.Shared($"data/formats/{file}"));

        var marked = Mark(source, @"\p{Lo}{3}");

        XDocument.Parse(marked)
            .Descendants()
            .Count(element => element.Name.LocalName == "seg")
            .ShouldBeGreaterThan(1000);
        Regex.Replace(marked, "</?seg\\b[^>]*>", "").ShouldBe(source);
        Passages.Read(TextInput.FromString(marked))
            .Select(passage => passage.Text)
            .ShouldBe(Passages.Read(TextInput.FromString(source)).Select(passage => passage.Text));
    }

    private static string Mark(string xml, string pattern)
    {
        var marker = new TeiMarker(TextInput.FromString(xml), null);
        foreach (var passage in marker.Passages)
        {
            foreach (Match match in Regex.Matches(passage.Text, pattern))
            {
                marker.Mark(passage, match.Index..(match.Index + match.Length), 0.75f);
            }
        }

        using var output = new MemoryStream();
        marker.WriteTo(output);
        return Encodings.Utf8.GetString(output.ToArray());
    }
}
