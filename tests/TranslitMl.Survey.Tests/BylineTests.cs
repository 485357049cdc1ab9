using TranslitMl.Survey.Catalogue;

namespace TranslitMl.Survey.Tests;

public class BylineTests
{
    [Theory]
    [InlineData("後秦 佛陀耶舍共竺佛念譯", "佛陀耶舍、竺佛念", "後秦", "408-413")]
    [InlineData("龍樹菩薩造  梵志青目釋  姚秦 鳩摩羅什譯", "鳩摩羅什", "後秦", "402-413")]
    [InlineData("後秦 弗若多羅共羅什譯", "弗若多羅、鳩摩羅什", "後秦", "404")]
    [InlineData("西晉 法立法炬共譯", "法立、法炬", "西晉", "290-311")]
    [InlineData("唐 善無畏．一行譯", "善無畏、一行", "唐", "717-735")]
    [InlineData("唐 玄奘譯．辯機撰", "玄奘", "唐", "645-664")]
    [InlineData("唐 地婆訶羅再譯", "地婆訶羅", "唐", "676-688")]
    [InlineData("宋 施護等譯", "施護", "宋", "980-1017")]
    [InlineData("宋 求那跋摩譯", "求那跋摩", "劉宋", "431")]
    [InlineData("唐 菩提留支譯", "菩提流志", "唐", "693-713")]
    [InlineData("後魏 菩提留支共曇林等譯", "菩提流支、曇林", "北魏", "508-535")]
    [InlineData("宋 法護譯", "法護", "宋", "1004-1058")]
    [InlineData("唐 勿提提犀魚譯", "勿提提犀魚", "唐", "618-907")]
    [InlineData("唐 義淨撰", "義淨", "唐", "618-907")]
    [InlineData("唐 慧立本．彥悰箋", "慧立、彥悰", "唐", "618-907")]
    [InlineData("隋 智顗說　灌頂記　明 道霈合", "智顗、灌頂、道霈", "明", "581-1644")]
    [InlineData("清 定冽說　真謙記錄（依駒本印）", "定冽、真謙", "清", "1644-1912")]
    [InlineData("(門人)居簡．妙心 編", "居簡、妙心", null, null)]
    [InlineData("尊者瞿沙造  失譯", "", null, null)]
    [InlineData("失譯附後漢錄", "", null, null)]
    [InlineData("世親菩薩造", "", null, null)]
    [InlineData("卷數", "", null, null)]
    [InlineData("Dharma Drum Buddhist College", "", null, null)]
    public void A_header_names_who_made_the_Chinese_text(string byline, string people, string? dynasty, string? years)
    {
        var work = new WorkDescription("T1", new OwnDescription(null, byline, null), []);

        string.Join('、', work.People).ShouldBe(people);
        work.Dynasty.ShouldBe(dynasty);
        (work.Years?.ToString()).ShouldBe(years);
    }

    [Theory]
    [InlineData("後秦弘始年佛陀耶舍共竺佛念譯", "佛陀耶舍 竺佛念")]
    [InlineData("大唐三藏法師玄奘奉　詔譯", "玄奘")]
    [InlineData("元魏婆羅門瞿曇般若流支譯", "瞿曇般若流支")]
    [InlineData("唐于闐三藏提雲般若等奉　制譯", "提雲般若")]
    [InlineData("罽賓國三藏般若力譯", "")]
    [InlineData("長安釋僧肇述", "")]
    public void A_printed_byline_gives_only_known_translators(string byline, string people) =>
        string.Join(' ', Byline.ParsePrinted(byline).Names).ShouldBe(people);

    [Theory]
    [InlineData(618, 907, "700-713")]
    [InlineData(705, null, "705-713")]
    [InlineData(690, 730, "690-730")]
    public void A_vague_date_is_narrowed_to_the_years_of_the_translator(int from, int? to, string years)
    {
        var entry = new CatalogEntry("T1", 2) { Byline = Byline.Parse("唐 義淨譯"), Years = new YearRange(from, to) };

        new WorkDescription("T1", new OwnDescription(null, null, null), [entry]).Years.ToString().ShouldBe(years);
    }

    [Fact]
    public void Namesakes_are_told_apart_but_one_man_under_two_dynasties_is_not()
    {
        string[] bylines = ["宋 智嚴譯", "唐 智嚴譯", "北周 闍那崛多譯", "隋 闍那崛多譯"];
        var works = Array.ConvertAll(bylines, byline => new WorkDescription("T1", new(null, byline, null), []));

        WorkDescription.TellNamesakesApart(works);

        works.Select(work => work.People[0]).ShouldBe(["智嚴 (劉宋)", "智嚴 (唐)", "闍那崛多", "闍那崛多"]);
    }

    [Theory]
    [InlineData("T02n0099", "T0099")]
    [InlineData("t 99", "T0099")]
    [InlineData("T02n0150A", "T0150A")]
    [InlineData("T19n0920_001", "T0920")]
    [InlineData("J31nB269", "JB269")]
    [InlineData("ZW01n0001", "ZW0001")]
    [InlineData("Text 1", "Text 1")]
    public void A_work_has_one_code(string name, string code) => WorkCodes.Normalize(name).ShouldBe(code);
}
