using TranslitMl.Formats.Editions;

namespace TranslitMl.Core.Tests.Formats;

public class TeiReaderTests
{
    private const string Siddham = "<cb:t xml:lang='sa-Sidd'><g ref='#SD-A5A9'/></cb:t>";

    [Theory]
    [InlineData("<p><choice><orig>䠒跪</orig><reg>胡跪</reg></choice>在<reg>寰</reg>區</p>", "䠒跪在寰區")]
    [InlineData("<p>印<figure><graphic url='a.gif'/><figDesc>圖</figDesc></figure>阿難</p>", "印　阿難")]
    [InlineData("<cb:event><date>六年</date><p>夏</p></cb:event><table><row><cell>甲</cell></row></table>", "六年|夏|甲")]
    [InlineData("<p>誦<note place='inline'>加娑嚩<note place='inline'>二合</note>賀</note></p>", "誦|(加娑嚩賀)|(二合)")]
    [InlineData("<p><cb:tt rend='inline'><cb:t>頂</cb:t><cb:t>始囉</cb:t></cb:tt>髮</p>", "頂　始囉　髮")]
    [InlineData("<p>摩<g ref='#x'>[目*侯]</g>羅</p>", "摩睺羅")]
    public void The_text_is_the_one_that_CBETA_prints(string body, string text) =>
        Reading.OfTei(body).ShouldBeQuietly(text);

    [Theory]
    [InlineData("", "T02n0099_p0001b01")]
    [InlineData("type='tr'", "T02n0099_p0001b01")]
    [InlineData("rend='inline'", "T02n0099_p0001a29")]
    [InlineData("place='inline'", "T02n0099_p0001a29")]
    [InlineData("type='single-line'", "T02n0099_p0001a29")]
    public void The_second_of_two_lines_is_cited_by_the_next_break(string attributes, string location)
    {
        var reading = Reading.OfTei($"<p>曰<cb:tt {attributes}>{Siddham}<cb:t>唵</cb:t></cb:tt></p><lb n='0001b01'/>");

        reading.Locate("曰").ShouldBe("T02n0099_p0001a29");
        reading.Locate("唵").ShouldBe(location);
    }

    [Fact]
    public void A_second_line_that_never_comes_loses_no_text() =>
        Reading.OfTei($"<p><cb:tt>{Siddham}<cb:t>唵</cb:t></cb:tt></p>").Locate("唵").ShouldBe("T02n0099_p0001a29");

    [Fact]
    public void Blocks_give_roles() => Reading.OfTei("""
        <cb:div type="xu"><head>序</head><byline>某述</byline><p>昔<note place="inline">注</note></p></cb:div>
        <cb:juan><cb:jhead>卷一</cb:jhead></cb:juan><p cb:type="head1">品</p><p>曰</p>
        <p cb:type="dharani">唵<cb:sg>引</cb:sg></p><cb:div type="dharani"><head>咒</head><lg><l>吽</l></lg></cb:div>
        """).Roles.ShouldBe(
        "Heading Byline Preface SmallPrint Heading Heading MainText MainText* SmallPrint* Heading MainText*");

    [Theory]
    [InlineData("<p>序</p><cb:juan>卷一</cb:juan><p>經</p>", "Preface Heading MainText")]
    [InlineData("<cb:juan>卷一</cb:juan><p>序</p>", "Heading Preface")]
    public void A_fascicle_ends_a_preface_that_was_left_open(string content, string roles) =>
        Reading.OfTei($"<cb:div type='xu'>{content}</cb:div>").Roles.ShouldBe(roles);

    [Fact]
    public void Appendices_and_typed_blocks_give_roles() =>
        Reading.OfTei("<cb:div type='w'><p>跋</p></cb:div><ab type='heading'>題</ab><ab>曰</ab>").Roles
            .ShouldBe("Appendix Heading MainText");

    [Fact]
    public void The_header_names_the_work() => new Reading("""
        <TEI><teiHeader><title>Electronic version, No. 262 妙法蓮華經</title><author>姚秦 鳩摩羅什譯</author></teiHeader>
        <text><body><p>曰</p></body></text></TEI>
        """).Passages.Single().Work.ShouldBe(new WorkHeader("妙法蓮華經", "姚秦 鳩摩羅什譯"));

    [Fact]
    public void A_note_knows_where_it_stood()
    {
        var passages =
            Reading.OfTei("<head>題</head><p>𤙖度<note place='inline'>舊<cb:sg>平</cb:sg>曰</note>國</p>").Passages;

        passages[2].NoteAnchor.Paragraph.ShouldBeSameAs(passages[1]);
        passages[2].NoteAnchor.Index.ShouldBe(3);
        passages[2].NoteAnchor.Offset.ShouldBe(4);
        passages[3].NoteAnchor.Paragraph.ShouldBeSameAs(passages[2]);
        passages[3].NoteAnchor.Offset.ShouldBe(7);
    }

    [Fact]
    public void A_note_that_stands_alone_has_no_anchor() =>
        Reading.OfTei("<p><note place='inline'>注</note></p>").Passages.Single().NoteAnchor.ShouldBeNull();

    [Fact]
    public void Footnotes_in_an_Indic_language_are_kept_beside_the_text() => Reading.OfTei("""
        <foreign xml:lang="sa" cb:place="foot">Ānanda.</foreign><p>阿難問<cb:tt type="app"><cb:t>舍利
        <lb n="0001b01"/>弗</cb:t><cb:t xml:lang="pi" place="foot">Sāriputta.</cb:t></cb:tt>曰</p>
        """).Passages
            .Single().Glosses
            .ShouldBe([new Gloss(0, 0, "Ānanda.", "sa"), new Gloss(3, 3, "Sāriputta.", "pi")]);

    [Fact]
    public void An_unknown_element_is_warned_of_once()
    {
        var reading = Reading.OfTei("<p>舍<odd>利</odd>弗<odd/><note><other/></note></p>");

        reading.Text.ShouldBe("舍利弗");
        reading.Warnings.ShouldBe(["f:1: unknown element <odd>: its text is read in place"]);
    }

    [Fact]
    public void Warnings_of_unknown_elements_are_bounded() =>
        Reading.OfTei($"<p>佛{string.Concat(Enumerable.Range(0, 500).Select(number => $"<x{number}/>"))}</p>")
            .Warnings.Count.ShouldBe(21);
}
