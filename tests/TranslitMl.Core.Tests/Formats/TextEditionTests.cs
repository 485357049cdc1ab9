using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Core.Tests.Formats;

/// <summary>SAT, Kanripo, CBETA's text formats, and the checks on plain text.</summary>
public class TextEditionTests
{
    private const string Notice = "【經文資訊】大正藏第 09 冊 No. 0262 妙法蓮華經";

    [Theory]
    [InlineData("T0150A.02.0875b01: 阿難", "T02n0150A_p0875b01")]
    [InlineData("T2185_,56,0001a03:阿難", "T56n2185_p0001a03")]
    [InlineData("題\nT0099_.02.0001a06：阿\n\nT0099_.02.0001a07：難", "T02n0099_p0001a06")]
    public void SAT_heads_become_Taisho_lines(string file, string location) =>
        new Reading(file).Locate("阿難").ShouldBe(location);

    [Fact]
    public void A_SAT_line_may_start_with_a_colon_of_its_own() =>
        new Reading("T0099_.02.0001a06: 曰\nT0099_.02.0001a07: ：善").ShouldBeQuietly("曰：善");

    [Fact]
    public void SAT_text_loses_its_number_and_footnote_marks() =>
        new Reading("T0099_.02.0001a02: No. 99\nT0099_.02.0001a06: 舍14利＊弗&MT01234;").ShouldBeQuietly("舍利弗〓");

    [Theory]
    [InlineData("【其他事項】請參閱【 [ 版權宣告\n](http://www.cbeta.org/copyright.php) 】\n\n* * *\n")]
    [InlineData("【其他事項】請參閱【[版權宣告](http://www.cbeta.org/copyright.php\n)】\n")]
    public void A_notice_may_be_wrapped(string closing)
    {
        var reading = new Reading($"[0001a05] 阿難\n\n{Notice}\n{closing}");

        reading.ShouldBeQuietly("阿難");
        reading.Locate("阿難").ShouldBe("T09n0262_p0001a05");
    }

    [Fact]
    public void A_web_text_with_no_line_marks_loses_its_notice_too()
    {
        new Reading($"阿難(注)\n\n{Notice}\nCopyright CBETA").ShouldBeQuietly("阿難|(注)");
        new Reading($"{new string('佛', 20_000)}\n{Notice}\nCopyright CBETA").Text.ShouldEndWith("佛||");
    }

    [Theory]
    [InlineData("甲![T48.gif](/figures/T48.gif)乙", "甲　乙")]
    [InlineData("甲(乙\n\n丙)丁", "甲丁|(乙)|(丙)")]
    [InlineData("甲(乙\n\n丙(丁)\n  * 戊", "甲|(乙)|丙|(丁)|戊")]
    public void A_web_text_keeps_its_long_notes_and_loses_its_Markdown(string lines, string text) =>
        new Reading($"[0001a05] {lines}").ShouldBeQuietly(text);

    [Fact]
    public void Joined_fascicles_each_have_their_work()
    {
        var reading = new Reading($"[0001a05] 阿難\n{Notice}\n\n[0002a05] 迦葉\n【經文資訊】大正藏第2冊No.99雜阿含經");

        reading.Locate("阿難").ShouldBe("T09n0262_p0001a05");
        reading.Locate("迦葉").ShouldBe("T02n0099_p0002a05");
    }

    [Fact]
    public void The_download_loses_every_kind_of_footnote() => new Reading(
        $"#{Notice}\n#---\n\nNo. 262-A 序\n阿[A1]難[＊1-2]【圖：T16p0845_01.gif】問\n\n    [A1] 按\n    難【大】\n\n曰[甲=乙]")
        .ShouldBeQuietly("No. 262-A 序|阿難　問|曰[甲=乙]");

    [Theory]
    [InlineData("[1]佛告[阿難](注)\n舍[＊]利弗。[2]\n[2]弗【大】，子【宋】", "佛告[阿難](注)|舍利弗。|")]
    [InlineData("阿[少/兔]樓馱與摩[目*侯]羅[阿難/阿難陀]", "阿㝹樓馱與摩睺羅[阿難/阿難陀]")]
    public void Pasted_text_keeps_its_lines_and_other_brackets(string file, string text) =>
        new Reading(file).Text.ShouldBe(text);

    [Fact]
    public void Pasted_text_may_be_wrapped() => new Reading("舍[1]利\n弗", joinLines: true).Text.ShouldBe("舍利弗");

    [Theory]
    [InlineData("[1]佛告阿難。[2]又[是/否]見[阿難+迦葉]")]
    [InlineData("佛告[[阿難]]，a<b。")]
    [InlineData("")]
    public void Text_with_no_sure_sign_of_markup_is_left_alone(string file) => new Reading(file).ShouldBeQuietly(file);

    [SharedFact]
    public void Compositions_agree_with_CBETA()
    {
        var known = File.ReadLines(Repository.Shared("data/formats/gaiji.tsv")).Skip(1)
            .Select(line => line.Split('\t'))
            .Where(cells => cells[1].Length > 0 && Compositions.Find(cells[4]) is not null)
            .ToList();

        known.Count.ShouldBeGreaterThan(4500);
        known.Count(cells => !cells.Contains(Compositions.Find(cells[4]))).ShouldBeLessThan(known.Count / 100);
    }

    [Theory]
    [InlineData("Thus have I heard.", "f: no Chinese text was found")]
    [InlineData("<TEI><text><body><note>佛</note></body></text></TEI>", "f: no Chinese text was found")]
    [InlineData("舍<em>利</em>弗", "f: markup such as '<em>' is not known, and was read as text")]
    [InlineData("\\section 佛\n\\par 告\n\\par 阿難", "f: markup such as '\\section' is not known, and was read as text")]
    [InlineData(
        "K17.0001a 舍\nK17.0001b 利\nK17.0001c 弗", "f: markup such as 'K17.0001a' is not known, and was read as text")]
    public void A_doubtful_text_gets_one_warning(string file, string warning) =>
        new Reading(file).Warnings.ShouldBe([warning]);

    [Fact]
    public void A_table_gives_roles_by_its_kinds() =>
        new Reading("juan,kind,text\n0,head,題\n0,prose,昔\n1,byline,某譯\n1,dharani,唵\n1,prose,曰").Roles
            .ShouldBe("Heading Preface Byline MainText* MainText");

    [Fact]
    public void A_table_tells_its_works_apart() =>
        new Reading("work,title,text\nA,甲經,曰\nB,,曰").Passages.Select(passage => passage.Work)
            .ShouldBe([new WorkHeader("甲經", Id: "A"), new WorkHeader(null, Id: "B")]);

    [Theory]
    [InlineData("問之(舍/利)¶\n<pb:KR0a0000_WYG_001-1b>¶\n　(弗/)答¶", "問之答|(舍利弗)")]
    [InlineData("問(二/合)¶\n答(引/)¶", "問答|(二合)|(引)")]
    [InlineData("囉(二合)¶\n(引)娑<md:KR6j0118_T_002-0110b>婆<img:>¶", "囉娑婆〓|(二合)|(引)")]
    [InlineData("弟子往見婆羅¶\n　　門而問¶\n迦葉¶", "弟子往見婆羅門而問|迦葉")]
    [InlineData("如是我聞一時佛在舍衛¶\n　周穆王　彭祖¶\n　魏伯陽¶", "如是我聞一時佛在舍衛周穆王　彭祖|魏伯陽")]
    [InlineData("  * 攝摩¶\n騰一\n  - 竺法蘭", "攝摩騰一|竺法蘭")]
    [InlineData("#+PROPERTY: CBETA_ID T19n0945\n南無耶¶\n　怛姪他¶", "南無耶　怛姪他")]
    public void Kanripo_layout_is_not_text(string lines, string text) => Reading.OfKanripo(lines).ShouldBeQuietly(text);

    [Fact]
    public void A_short_column_ends_a_paragraph_in_Kanripo()
    {
        var columns = string.Concat(Enumerable.Repeat("如是我聞一時佛在舍衛¶\n", 10));

        Reading.OfKanripo($"{columns}問阿難¶\n迦葉答¶").Text.ShouldEndWith("舍衛問阿難|迦葉答");
    }

    [Fact]
    public void The_first_file_of_a_Kanripo_work_counts_from_its_first_line() => Reading.OfKanripo("""
        #+PROPERTY: CBETA_ID T01n0005
        #+PROPERTY: LASTPB <pb:KR6a0005_T_000-0160b>¶¶¶
        #+PROPERTY: LASTPB <pb:KR6a0005_T_001-0160b> ¶¶
        ¶
        ¶
        No. 5¶
        佛般泥洹經¶
        """).Locate("泥洹").ShouldBe("T01n0005_p0160b05");

    [Fact]
    public void A_Kanripo_heading_has_its_role() => Reading.OfKanripo("** 品¶\n曰¶").Roles.ShouldBe("Heading MainText");

    [Fact]
    public void A_further_reader_is_asked_first_and_its_passages_are_numbered()
    {
        var options = new ReadingOptions { Readers = [new CommaReader()] };

        var passages = Passages.Read(TextInput.FromString("<TEI>,𤙖,佛"), options).ToList();

        passages.Select(passage => $"{passage.Location} {passage.Offset} {passage}")
            .ShouldBe(["#0 0 <TEI>", "#1 6 𤙖", "#2 8 佛"]);
    }

    private sealed class CommaReader : DocumentReader
    {
        public override bool Recognises(DocumentInput input) => input.PreviewText(10).Contains(',');

        public override IEnumerable<Passage> Read(DocumentInput input, ReadingOptions options) =>
            input.Text.ReadToEnd().Split(',').Select((text, index) => new Passage(input.Name, text, $"#{index}"));
    }
}
