using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Tests;

public class HtmlTests : Reading
{
    [Theory]
    [InlineData("<p>舍<b>利</b>&#24343;&amp;<!-- 註 -->阿難<p>迦葉", "舍利弗&阿難|迦葉")]
    [InlineData("<!-- saved -->\n<HTML><TITLE>題<b></TITLE><BODY>舍利\r\n  弗<BR>阿難", "舍利弗|阿難")]
    [InlineData("<p>阿難<script>if (a<b) write('<p>佛')</script><style>p::after{content:'佛'}</style>陀", "阿難陀")]
    [InlineData("<p><ruby>比<rp>(<rt>bǐ<rp>)</ruby><ruby>丘<rt>qiū</rt></ruby>", "比丘")]
    [InlineData("<p>比<sup><a href='#n1'>[1]</a></sup>丘<a href='notes.html#n2'>＊</a>，10<sup>3</sup>", "比丘，103")]
    [InlineData("<div><nav>目錄</nav><p hidden>隱<p>佛告阿難<span style='display: none'>隱</span>。</div>", "佛告阿難。")]
    [InlineData("<ul><li hidden>隱<li>阿難</ul><table><tr><td>迦葉<td>目連</table>", "阿難|迦葉|目連")]
    [InlineData("<pre>阿難\n迦葉</pre>", "阿難|迦葉")]
    [InlineData("<p>卷3 1品</p></span></div>", "卷3 1品")]
    [InlineData("<?xml version='1.0'?><html><script src='a'/><p><![CDATA[阿難]]></p></html>", "阿難")]
    [InlineData("<p>兜<span class='gaiji'>［木＊翕］</span>", "兜㯓")]
    public void A_page_gives_the_text_that_it_shows(string page, string expected)
    {
        Read(page).Texts().ShouldBe(expected);
        Warnings.ShouldBeEmpty();
    }

    [Fact]
    public void SuttaCentrals_line_marks_locate_the_text_and_split_no_word()
    {
        var passage = Read("""
            <article><p><a class='ref t' id='t0001a06' href='#t0001a06'>T 0001a06</a>佛住舍 <a class='t' id='t0001a07'></a>衛國
            </p><footer>Prepared by</footer></article>
            """).ShouldHaveSingleItem();

        passage.Text.ShouldBe("佛住舍衛國");
        passage.GetLocation(2).ShouldBe("0001a06");
        passage.GetLocation(3).ShouldBe("0001a07");
    }

    [Fact]
    public void CBETAs_pages_give_roles_and_leave_out_the_apparatus()
    {
        var passages = Read("""
            <div id='body'><span class='lb' id='T01n0001_p0001a01'>T01n0001_p0001a01</span><p class='head'>序</p>
            <p class='byline'>釋僧肇述</p><p>闍<a class='noteAnchor' href='#n1'>[1]</a>尼<span class='doube-line-note'>(秦言(勝))</span>沙</p></div>
            <div id='back'><span class='footnote'>尼【大】</span></div><div id='cbeta-copyright'>【經文資訊】</div>
            """);

        passages.Texts().ShouldBe("序|釋僧肇述|闍尼沙|秦言(勝)");
        passages.Select(passage => passage.Role)
            .ShouldBe([PassageRole.Heading, PassageRole.Byline, PassageRole.MainText, PassageRole.SmallPrint]);
        passages[0].Location.ShouldBe("T01n0001_p0001a01");
    }

    [Fact]
    public void Lines_are_counted_past_65_535()
    {
        var passage = Read($"<html>{new string('\n', 70_000)}<p\n>阿\n難").ShouldHaveSingleItem();

        passage.GetLocation(0).ShouldBe("70002");
        passage.GetLocation(1).ShouldBe("70003");
    }

    [Fact]
    public void A_declared_encoding_settles_a_short_page()
    {
        var big5 = CodePagesEncodingProvider.Instance.GetEncoding("big5");

        Read(big5.GetBytes("<html><meta charset=big5><p>闍崛")).Texts().ShouldBe("闍崛");
    }

    [Fact]
    public void A_page_that_hides_its_text_is_warned_of()
    {
        Read("<p>目錄</p><div hidden>佛告阿難。</div>");

        Warnings.ShouldHaveSingleItem().Cause.ShouldContain("hidden");
    }

    [Fact]
    public void Endless_nesting_is_refused() =>
        Should.Throw<InputException>(() =>
            Read(string.Concat(Enumerable.Repeat("<div>", DocumentLimits.HtmlDepth + 1))))
            .Cause.ShouldContain("limit");

    [Fact]
    public void An_EPUB_is_one_text_in_the_order_of_its_spine()
    {
        var passages = Read(DocumentSamples.Epub("<h1>序</h1>\n<p>阿難</p>", "<p>迦葉</p>"));

        passages.Texts().ShouldBe("序|阿難|迦葉");
        passages.Locations().ShouldBe("c 1.xhtml:2|c 1.xhtml:3|c 2.xhtml:2");
        passages.Select(passage => passage.Offset).ShouldBe([0, 2, 5]);
    }

    [Fact]
    public void A_protected_EPUB_is_refused()
    {
        var encryption =
            ("META-INF/encryption.xml", "<encryption><CipherReference URI='text/c%201.xhtml'/></encryption>");

        Should.Throw<InputException>(() => Read([.. DocumentSamples.Epub("佛"), encryption])).Cause.ShouldContain("DRM");
    }
}
