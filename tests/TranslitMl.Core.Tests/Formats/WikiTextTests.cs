namespace TranslitMl.Core.Tests.Formats;

public class WikiTextTests
{
    public const string Page = """
        {{Header
        |title = [[../]]{{*|注}}
        }}__NOTOC__
        == 序品 ==
        <onlyinclude>佛告'''[[w:舍利子|舍利]]'''弗{{*|此云{{另|身|鶖}}子}}：<!-- 待校
        -->往-{zh-hans:罗;zh-hant:羅}-閱&#31047;<ref name="a">宋本
        作祗</ref><ref name="a"/>。
        <poem>
        諸行無常
        是生滅法
        </poem>
        :[http://example.invalid 阿難]
        {| class="wikitable"
        |-
        | align="left" | 迦葉 || [[目連]]
        |}
        </onlyinclude>{{PD-old}}[[Category:佛經]][[en:Sutra]]
        """;

    [Fact]
    public void A_page_gives_the_text_that_it_shows()
    {
        var reading = new Reading(Page);

        reading.ShouldBeQuietly("序品|佛告舍利弗：往羅閱祇。|(此云身子)|諸行無常|是生滅法|阿難|迦葉|目連");
        reading.Roles.ShouldStartWith("Heading MainText SmallPrint");
    }

    [Theory]
    [InlineData("{{header}}佛{{odd|甲}}告{{odd}}", "f:1: unknown template {{odd}}: it is left out with its arguments")]
    [InlineData("{{header}}佛<ref>甲\n乙", "f: a '</ref>' is missing, so the end of the text was left out")]
    [InlineData("佛{{header|甲\n乙", "f: a '}}' is missing, so the end of the text was left out")]
    public void Text_is_never_lost_in_silence(string page, string warning) =>
        new Reading(page).Warnings.ShouldBe([warning]);

    [Fact]
    public void Templates_past_the_depth_limit_are_refused() =>
        Should.Throw<InputException>(() => new Reading("佛" + string.Concat(Enumerable.Repeat("{{*|", 1000))))
            .Message.ShouldContain("deeper than the limit");
}
