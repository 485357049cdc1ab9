namespace TranslitMl.Core.Tests.Formats;

public class BmReaderTests
{
    [Theory]
    [InlineData("<bold>利</bold>")]
    [InlineData("<ming>利</ming>")]
    [InlineData("<song>利</song>")]
    [InlineData("<hei>利</hei>")]
    [InlineData("<formula>利</formula>")]
    [InlineData("<hi,mono-hei><k1>利</k1></hi>")]
    [InlineData("<quote T09n0262_p0007c07-09>利</quote>")]
    [InlineData("<no_chg>利</no_chg><㊣利>")]
    [InlineData("<K2 初題目二>利<mj 002>")]
    [InlineData("[13A][A01][＊]【科08】利")]
    [InlineData("[梨=利]")]
    [InlineData("[>>利][梨>>]")]
    [InlineData("[[木*梨]>利<㊣梨>]")]
    [InlineData("<tt>&SD-A5A9;利</tt>")]
    public void A_word_runs_on_across_inline_markup(string markup) =>
        Reading.OfBm($"_##舍{markup}弗").ShouldBeQuietly("舍利弗");

    [Theory]
    [InlineData("Q2#問舍利\nQ2=弗品\n_##如是", "問舍利弗品|如是")]
    [InlineData("_##<Q3 m=[目*侯]>問舍利\n_##<Q3=>弗品</Q3>", "問舍利弗品")]
    [InlineData("P##甲\nr##舍利\nr##弗", "甲|舍利弗")]
    [InlineData("_##<TL,0,0,2>諸行<T,2>無常<TL>是法</T>", "諸行　無常|是法")]
    [InlineData("_##<e>七佛<d><p,1>甲</e><c r2>乙<I2>丙", "七佛|甲|乙|丙")]
    [InlineData("P##甲(乙\nP##丙)丁", "甲丁|(乙)|(丙)")]
    [InlineData("P##甲(乙\nQ##丙", "甲|(乙)|丙")]
    [InlineData("N##No. 1\n_##甲<N>No. 2<p>乙", "甲|乙")]
    [InlineData("P##印【圖】阿難【甲】<□>", "印　阿難【甲】□")]
    [InlineData("P##甲<乙，丙>丁[戊]", "甲<乙，丙>丁[戊]")]
    public void Flags_and_block_tags_give_passages(string lines, string text) =>
        Reading.OfBm(lines).ShouldBeQuietly(text);

    [Fact]
    public void A_correction_may_be_as_long_as_its_line() =>
        Reading.OfBm($"P##[>{new string('佛', 3000)}]").Text.ShouldBe(new string('佛', 3000));

    [Fact]
    public void Taixu_keeps_the_printed_form_as_in_P5a() =>
        Reading.OfBm("P##[巳>已]", work: "TX01n0001").Text.ShouldBe("巳");

    [Theory]
    [InlineData(
        "X##緣起\nA##某述\nP##昔\nJ##卷一\nP##曰<z>唵(引)<p=h2>品",
        "Heading Byline Preface Heading MainText MainText* SmallPrint* Heading")]
    [InlineData("Q2#語錄序\nP##昔\nQ3#一\nP##又\nQ2#上堂\nP##曰", "Heading Preface Heading Preface Heading MainText")]
    [InlineData("_##<Q1>自序<p>昔</Q1><p>曰", "Heading Preface MainText")]
    [InlineData("P##曰\nWP#跋\nW##文\nP##曰", "MainText Appendix MainText")]
    [InlineData("Q1#頌并序\nP##曰<Y>某譯", "Heading MainText Byline")]
    public void Flags_and_tags_give_roles(string lines, string roles) => Reading.OfBm(lines).Roles.ShouldBe(roles);

    [Fact]
    public void Unknown_tags_and_flags_are_warned_of_once()
    {
        var reading = Reading.OfBm("P##舍<odd,1>利</odd>\nV##弗<odd>\nV##");

        reading.Text.ShouldBe("舍利弗");
        reading.Warnings.ShouldBe(
        [
            "f:1: unknown tag <odd>: it is left out, and words run on across it",
            "f:2: unknown flag 'V': the line runs on from the one before",
        ]);
    }

    [Fact]
    public void A_page_may_start_with_a_p() =>
        new Reading("B36n0197_pp001a01P##阿難").Locate("阿難").ShouldBe("B36n0197_pp001a01");
}
