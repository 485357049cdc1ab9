using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Core.Tests.Phonology;

public class PhonologyTests
{
    [Theory]
    [InlineData("阿羅漢", "阿罗汉")]
    [InlineData("毘鉢恒", "毗钵恆")]
    [InlineData("讚遊", "赞游")]
    public void Forms_of_a_character_fold_together(string first, string second) =>
        CharacterVariants.Fold(first).ShouldBe(CharacterVariants.Fold(second));

    [Fact]
    public void Homophones_stay_apart() => CharacterVariants.Fold("摩磨魔羅邏").Distinct().Count().ShouldBe(5);

    [Fact]
    public void Folding_twice_changes_nothing_more() =>
        Enumerable.Range(-1, 0x110001)
            .Select(CharacterVariants.Fold)
            .Count(folded => CharacterVariants.Fold(folded) != folded)
            .ShouldBe(0);

    [SharedFact]
    public void Simplified_names_fold_to_their_traditional_forms() =>
        SharedRows("names/cedpane/train.full.tsv")
            .Where(row => !CharacterVariants.Fold(row[1]).SequenceEqual(CharacterVariants.Fold(row[2])))
            .ShouldBeEmpty();

    [Theory]
    [InlineData("柯爾品", Romanization.WadeGiles, "k'o erh p'in")]
    [InlineData("柯尔品", Romanization.Pinyin, "ke er pin")]
    [InlineData("勒什曾佛", Romanization.Pinyin, "le shi zeng fo")]
    [InlineData("吕·x", Romanization.WadeGiles, "lü · x")]
    public void Names_are_romanized(string name, Romanization system, string expected) =>
        string.Join(' ', Mandarin.Romanize(name, system)).ShouldBe(expected);

    [SharedFact]
    public void The_rules_of_Wade_Giles_agree_with_a_published_table() =>
        SharedRows("phonology/wade-giles.tsv")
            .Where(row => WadeGiles.FromPinyin(row[0]) != row[1])
            .Select(row => row[0])
            .ShouldBeEmpty();

    [Theory]
    [InlineData("解", "kai")]
    [InlineData("洪", "ɣuŋ")]
    [InlineData("罗", "lɑ")]
    [InlineData("間", "kæn")]
    public void The_usual_reading_is_chosen(string character, string wangLi) =>
        MiddleChinese.Default.GetReading(Characters.ToScalars(character)[0]).WangLi.ShouldBe(wangLi);

    [Fact]
    public void Variants_borrow_their_readings() =>
        "毘間恒群剎钵".ShouldAllBe(character => MiddleChinese.Default.GetReading(character) != null);

    [Fact]
    public void Other_characters_have_no_reading()
    {
        MiddleChinese.Default.GetReading('a').ShouldBeNull();
        MiddleChinese.Default.GetReadings(-1).ShouldBeEmpty();
        Mandarin.GetSyllable(-1).ShouldBeNull();
    }

    [Theory]
    [InlineData("胡買 佳買", "heaX")]
    [InlineData("口賣 下買 佳買", "heaX")]
    [InlineData("居隘", "keaH")]
    [InlineData("", "keaX")]
    public void The_first_Kangxi_fanqie_that_spells_a_reading_chooses_it(string fanqies, string baxter)
    {
        using var folder = new TemporaryFolder();

        var readings =
            MiddleChinese.Load(kangxiPath: folder.Write("kangxi.tsv", $"char\tfanqie_in_order\n解\t{fanqies}\n"));

        readings.GetReading('解').Baxter.ShouldBe(baxter);
        readings.GetReadings('解').ShouldBe(MiddleChinese.Default.GetReadings('解'), ignoreOrder: true);
        MiddleChinese.Default.GetReading('解').Baxter.ShouldBe("keaX");
    }

    [Fact]
    public void Supplied_variants_lend_their_readings_in_both_directions()
    {
        using var folder = new TemporaryFolder();

        var readings = MiddleChinese.Load(
            variantsPath: folder.Write("variants.tsv", "char\tvariants\nCB00001\t洪\n\uE001\tCB00002,洪\n羅\t\uE002\n"));

        "\uE001\uE002".Select(character => readings.GetReading(character).WangLi).ShouldBe(["ɣuŋ", "lɑ"]);
    }

    [Fact]
    public void A_table_without_a_needed_column_is_refused()
    {
        using var folder = new TemporaryFolder();

        Should.Throw<InputException>(() => MiddleChinese.Load(folder.Write("g.tsv", "char\tfanqie\n洪\t戶公\n"))).Message
            .ShouldContain("'initial'");
    }

    [SharedFact]
    public void The_published_tables_give_the_papers_readings_and_agree_with_the_built_in_one()
    {
        var folder = Repository.Shared("data/phonology");

        var readings = MiddleChinese.Load(
            $"{folder}/guangyun.tsv", $"{folder}/variant-characters.tsv", $"{folder}/kangxi-fanqie.tsv");

        "解洪".Select(character => readings.GetReading(character).WangLi).ShouldBe(["kai", "ɣuŋ"]);
        "毘間恒群剎".ShouldAllBe(character => readings.GetReading(character) != null);
        var rows = SharedRows("phonology/guangyun.tsv").Skip(1).ToList();
        rows.Count(row =>
            MiddleChinese.Default.GetReadings(Characters.ToScalars(row[0])[0])
                .Any(reading => reading.WangLi == row[11] && reading.Baxter == row[12]))
            .ShouldBeGreaterThan(rows.Count * 99 / 100);
    }

    private static IEnumerable<string[]> SharedRows(string file) =>
        File.ReadLines(Repository.Shared($"data/{file}")).Select(line => line.Split('\t'));
}
