using TranslitMl.Formats;
using static TranslitMl.Tests.Support.DocumentSamples;

namespace TranslitMl.Documents.Tests;

public class WordTests : Reading
{
    [Theory]
    [InlineData(
        "<r><t>舍</t></r><hyperlink><r><rPr><b/></rPr><t>利</t><br w:type='page'/><t>弗</t></r></hyperlink>", "舍利弗")]
    [InlineData("<r><t>比</t></r><del><r><delText>邱</delText></r></del><ins><r><t>丘</t></r></ins>", "比丘")]
    [InlineData("<moveFrom><r><t>佛</t></r></moveFrom><r><rPr><vanish/></rPr><t>隱</t></r><r><t>比丘</t></r>", "比丘")]
    [InlineData("<r><ruby><rt><r><t>bǐ</t></r></rt><rubyBase><r><t>比</t></r></rubyBase></ruby><t>丘</t></r>", "比丘")]
    [InlineData(
        @"<r><fldChar/><instrText>EQ \* jc2 \o\ad(\s\up 9(bǐ),</instrText><instrText>比)</instrText><fldChar/><t>丘</t></r>",
        "比丘")]
    [InlineData("<pPr><tabs><tab/></tabs></pPr><r><t>阿難</t><tab/><t>迦葉</t><br/><t>目連</t></r>", "阿難 迦葉|目連")]
    [InlineData("<r><t>比</t></r><r><rPr><eastAsianLayout w:combine='1'/></rPr><t>引</t></r><r><t>丘</t></r>", "比丘|引")]
    [InlineData(
        "<r><t>比</t><txbxContent><p><r><t>框</t></r></p></txbxContent><Fallback><t>框</t></Fallback><t>丘</t></r>",
        "比丘|框")]
    public void A_paragraph_reads_as_Word_shows_it(string content, string expected) =>
        Read(Word($"<p>{content}</p>")).Texts().ShouldBe(expected);

    [Fact]
    public void Paragraphs_are_numbered_and_footnotes_follow_as_small_print()
    {
        var passages = Read(Word(
            "<p><pPr><pStyle w:val='1'/></pPr><r><t>序</t></r></p><p/><p><r><t>阿難</t></r></p>",
            "<footnote w:id='7'><p><r><t>慶喜</t></r></p></footnote>"));

        passages.Texts().ShouldBe("序|阿難|慶喜");
        passages.Locations().ShouldBe("1|3|footnote 1");
        passages.Select(passage => passage.Role)
            .ShouldBe([PassageRole.Heading, PassageRole.MainText, PassageRole.SmallPrint]);
    }

    [Fact]
    public void Joined_lines_run_on_across_paragraphs()
    {
        var document = new MemoryStream(Zip(Word("<p><r><t>告舍利</t></r></p><p><r><t>弗。</t></r></p>")));

        Passages.Read(document, "file", new ReadingOptions { JoinLines = true }).Texts().ShouldBe("告舍利弗。");
    }

    [Fact]
    public void A_table_in_Word_is_a_dictionary()
    {
        string[][] rows = [["1", "阿難"], ["2", "迦葉"]];
        var table = rows.Select(row =>
            $"<tr>{string.Concat(row.Select(cell => $"<tc><p><r><t>{cell}</t></r></p></tc>"))}</tr>");

        ReadList(Zip(Word($"<tbl>{string.Concat(table)}</tbl>"))).ShouldBe(["阿難", "迦葉"]);
    }

    [Fact]
    public void An_endless_run_is_refused_before_it_is_held_whole() =>
        Should.Throw<InputException>(() => Read(Word($"<p><r><t>{new string('a', 33_000_000)}")))
            .Cause.ShouldContain("a text is longer than the limit");

    [Fact]
    public void A_DTD_is_refused()
    {
        var parts = Word("<p><r><t>&a;</t></r></p>");
        parts[^1].Text = "<!DOCTYPE document [<!ENTITY a '佛'>]>" + parts[^1].Text;

        Should.Throw<InputException>(() => Read(parts)).Cause.ShouldContain("DTD");
    }
}
