using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

public class WordListTests
{
    private readonly List<InputWarning> _warnings = [];

    [Theory]
    [InlineData("阿難 n\n迦葉 n 3\n")]
    [InlineData("阿難/nr\n迦葉/nr\n")]
    [InlineData("阿難　Ānanda\n迦葉  Kāśyapa, the elder\n")]
    [InlineData("1. 阿難\n2、迦葉\n")]
    [InlineData("- 阿難\n* 迦葉\n")]
    [InlineData("【阿難】\n迦葉（Kāśyapa）\n")]
    [InlineData("阿難，Ānanda\n迦葉：Kāśyapa\n")]
    [InlineData("12 阿難\n3 迦葉\n")]
    [InlineData("7\t阿難\tā nán\n8\t迦葉\tjiā shè\n")]
    [InlineData("A01,Ānanda,阿難\nA02,Kāśyapa,迦葉\n")]
    [InlineData("編號,名相,原語\n1,阿難,Ānanda\n2,迦葉,Kāśyapa\n")]
    [InlineData("中文;梵文\n阿難;Ānanda\n迦葉;Kāśyapa\n")]
    [InlineData("sep=;\nname;hanzi\nĀnanda;阿難\nKāśyapa;迦葉\n")]
    [InlineData("\tDisciples\n\t編號\t漢譯\n\t1\t阿難\n\t2\t迦葉\n")]
    [InlineData("Details,,Values\n詞目,次數,梵文\n阿難,3,Ānanda\n迦葉,1,Kāśyapa\n")]
    [InlineData("```csv\nterm,count\n阿難,3\n迦葉,1\n```\n")]
    [InlineData("term\tnote\tpage\r\n阿難\t\"a \"\"monk\"\"\n慶喜\"\t\"1\n2\"\r\n迦葉\t\"open\r\n迦葉\tshut\"\r\n")]
    [InlineData("Disciples\n\nid\tspelling\n1\t阿難\n2\t迦葉\n")]
    [InlineData(
        "<TEI><entry><form><orth>阿<hi>難</hi></orth><pron>a nan</pron></form></entry><entry><form>迦葉</form>弟子</entry></TEI>")]
    public void The_headwords_are_found_without_a_warning(string text)
    {
        Read(text).ShouldBe(["阿難", "迦葉"]);
        _warnings.ShouldBeEmpty();
    }

    [Theory]
    [InlineData("1\t阿难\t阿難\n2\t比丘\t\\N\n")]
    [InlineData("阿難 阿难 [A1 nan2] /Ananda/\n比丘 比丘 [bi3 qiu1] /monk/\n")]
    public void Simplified_and_traditional_forms_are_both_read(string text)
    {
        Read(text).ShouldBe(["阿難", "阿难", "比丘"], ignoreOrder: true);
        _warnings.ShouldBeEmpty();
    }

    [Theory]
    [InlineData("人名\t阿難\n人名\t迦葉\n", "reading column 2, and not column 1")]
    [InlineData("阿難,慶喜\n迦葉,飲光\n", "reading column 1, and not column 2")]
    [InlineData("釋義\t詞目\n佛弟子，多聞。\t阿難\n佛弟子，頭陀。\t迦葉\n", "not column '釋義'")]
    [InlineData("阿難 舍利弗\n迦葉\n", "only as far as its first word")]
    [InlineData("阿難\t1\n\t舍利弗\n迦葉\t2\n迦葉\t3\n", "'舍利弗' is left out")]
    [InlineData("甲\t乙\n阿難\t1\n迦葉\t2\n", "taken for a header")]
    public void What_is_left_out_is_named(string text, string warning)
    {
        Read(text).ShouldBe(["阿難", "迦葉"]);
        _warnings.ShouldHaveSingleItem().Cause.ShouldContain(warning);
    }

    [Theory]
    [InlineData("阿難\nAnanda\nKasyapa\n", "list:2: 'Ananda' has no Chinese in it (2 rows in all)")]
    [InlineData("阿難、迦葉、舍利弗\n", "list:1: '阿難、迦葉、舍利弗' has punctuation")]
    public void An_entry_that_is_unlikely_to_match_is_named(string text, string warning)
    {
        Read(text);
        _warnings.ShouldHaveSingleItem().ToString().ShouldStartWith(warning);
    }

    [Theory]
    [InlineData("", "no Chinese word")]
    [InlineData("term\n", "no Chinese word")]
    [InlineData("1,Ananda\n2,Kasyapa\n", "no Chinese word")]
    [InlineData("<?xml version=\"1.0\"?><list><item>阿難</item></list>", "no Chinese word")]
    [InlineData("[\"阿難\", \"迦葉\"]", "JSON")]
    [InlineData("<ul><li>阿難</li></ul>", "HTML")]
    public void A_list_that_would_have_no_effect_is_refused(string text, string cause) =>
        Should.Throw<InputException>(() => Read(text)).Cause.ShouldContain(cause);

    [Fact]
    public void A_list_in_any_script_passes_over_a_column_of_numbers() =>
        WordList.Read(Open("1\tJohn Smith\n2\tAnna\n")).ShouldBe(["John Smith", "Anna"]);

    [Theory]
    [InlineData("id,words\n1,佛 告 阿難\n")]
    [InlineData("W1\t佛 告 阿難\tchecked\n")]
    public void A_segmented_table_without_a_text_column_is_read_by_content_with_a_warning(string text)
    {
        LabelledText.ReadSegmented(Open(text)).ShouldHaveSingleItem().Text.ShouldBe("佛告阿難");
        _warnings.ShouldHaveSingleItem().Cause.ShouldContain("no 'text' column");
    }

    [Fact]
    public void Tabs_between_words_lose_none_of_them() =>
        LabelledText.ReadSegmented(Open("佛\t告\t阿難\t。\n善哉\t。\n"))
            .Select(sentence => sentence.Ranges.Count)
            .ShouldBe([4, 2]);

    [Fact]
    public void Segmented_data_that_is_not_segmented_is_warned_of()
    {
        LabelledText.ReadSegmented(Open("佛告阿難。\n善哉。\n"));
        _warnings.ShouldHaveSingleItem().Cause.ShouldContain("no line is cut");
    }

    [SharedFact]
    public void A_clean_dictionary_is_read_line_for_line()
    {
        foreach (var path in Directory.GetFiles(Repository.Shared("data/dictionaries"), "*.txt"))
        {
            WordList.ReadChinese(path).ShouldBe(File.ReadAllLines(path).Distinct());
        }
    }

    private IReadOnlyList<string> Read(string text) => WordList.ReadChinese(Open(text));

    private TextInput Open(string text)
    {
        var input = TextInput.FromString(text, "list");
        input.OnWarning = _warnings.Add;
        return input;
    }
}
