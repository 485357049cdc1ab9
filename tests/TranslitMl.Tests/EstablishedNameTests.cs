using System.Text;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Names.Established;

namespace TranslitMl.Tests;

public class EstablishedNameTests
{
    private static readonly NameConverter ToChinese = Pretrained.ToChinese();
    private static readonly NameConverter ToTraditional = ToChinese.WithScript(ChineseScript.Traditional);
    private static readonly NameConverter ToEnglish = Pretrained.ToEnglish();

    [Theory]
    [InlineData("Shakespeare", "莎士比亚", "莎士比亞")]
    [InlineData("LONDON", "伦敦", "倫敦")]
    [InlineData("Sydney", "悉尼", "雪梨")]
    [InlineData("donald trump", "唐纳德·特朗普", "唐納·川普")]
    [InlineData("Sao Paulo", "圣保罗", "聖保羅")]
    [InlineData("St Petersburg", "圣彼得堡", "聖彼得堡")]
    [InlineData("the River Thames", "泰晤士河", "泰晤士河")]
    [InlineData("Mt. Everest", "珠穆朗玛峰", "聖母峰")]
    [InlineData("Jordan", "约旦", "約旦")]
    [InlineData("Ann Jordan", "安·乔丹", "安·喬丹")]
    [InlineData("Anna van Gogh", "安娜·梵高", "安娜·梵谷")]
    [InlineData("M. Ali", "M·阿里", "M·阿里")]
    [InlineData("Charles III", "查尔斯三世", "查爾斯三世")]
    public void An_established_form_comes_first(string name, string mainland, string taiwan)
    {
        Best(ToChinese, name).ShouldBe((mainland, Basis.Glossary));
        Best(ToTraditional, name).ShouldBe((taiwan, Basis.Glossary));
    }

    [Theory]
    [InlineData("倫敦", "London")]
    [InlineData("伦敦", "London")]
    [InlineData("莎士比亞", "Shakespeare")]
    [InlineData("川普", "Trump")]
    [InlineData("湯姆克魯斯", "Tom Cruise")]
    [InlineData("瑪麗‧泰勒", "Mary Taylor")]
    [InlineData("圣地亚哥", "Santiago")]
    [InlineData("\u2F50爾\u200B", "Bill")]
    public void Either_form_leads_back_to_the_name(string name, string expected) =>
        Best(ToEnglish, name).ShouldBe((expected, Basis.Glossary));

    [Theory]
    [InlineData("J. R. Smith", "J·R·史密斯", "J. R. Smith")]
    [InlineData("j.r.smith", "J·R·史密斯", "J. R. Smith")]
    [InlineData("JR Smith", "J·R·史密斯", "J. R. Smith")]
    [InlineData("John Q Smith", "约翰·Q·史密斯", "John Q. Smith")]
    [InlineData("Smith, V.", "史密斯·V", "Smith V.")]
    [InlineData("John Smith Jr.", "小约翰·史密斯", "John Smith Jr.")]
    [InlineData("JOHN SMITH, SR", "老约翰·史密斯", "John Smith Sr.")]
    [InlineData("Henry VIII", "亨利八世", "Henry VIII")]
    [InlineData("Henry the 8th", "亨利八世", "Henry VIII")]
    [InlineData("John XXIII", "约翰二十三世", "John XXIII")]
    [InlineData("King Henry V", "亨利五世国王", "King Henry V")]
    [InlineData("Dr Smith", "史密斯博士", "Dr. Smith")]
    [InlineData("King, Martin", "金·马丁", "King Martin")]
    public void Initials_titles_and_numbers_are_not_sounded_out(string name, string chinese, string back)
    {
        Best(ToChinese.WithoutGlossaries(), name).ShouldBe((chinese, Basis.Guess));
        Best(ToEnglish, chinese).Text.ShouldBe(back);
    }

    [Theory]
    [InlineData("John Smith, Ph.D.", "约翰·史密斯", "'PhD'")]
    [InlineData("Henry VIII of England", "亨利八世", "'of England'")]
    [InlineData("John 史密斯", "约翰", "'史密斯'")]
    public void What_is_left_out_is_named_and_leaves_no_confidence(string name, string chinese, string leftOut)
    {
        var conversion = ToChinese.Convert(name);

        (conversion.Candidates[0].Text, conversion.Candidates[0].Confidence).ShouldBe((chinese, null));
        conversion.Problem.ShouldContain(leftOut);
    }

    [Theory]
    [InlineData("Anna Li")]
    [InlineData("Anna Xi")]
    [InlineData("Ortega y Gasset")]
    [InlineData("DE VITO")]
    [InlineData("Sir")]
    public void A_short_word_may_still_be_a_name(string name) => Best(ToChinese, name).Text.ShouldNotMatch("[A-Z世爵]");

    [Theory]
    [InlineData("Shakespeare")]
    [InlineData("Michael Jordan")]
    [InlineData("Georgia")]
    [InlineData("John Abercrombie")]
    public void The_models_answers_follow_in_order(string name)
    {
        var answers = ToChinese.Convert(name).Candidates;

        answers.Select(answer => answer.Text).Distinct().Count().ShouldBe(10);
        answers.Select(answer => answer.Score).ShouldBeInOrder(SortDirection.Descending);
        answers.Sum(answer => Math.Exp(answer.Score)).ShouldBeLessThanOrEqualTo(1.0001);
        answers.ShouldAllBe(answer => answer.Confidence >= 0 && answer.Confidence < 1);
        answers[^1].Basis.ShouldBe(Basis.Guess);
    }

    [Fact]
    public void A_guess_in_traditional_characters_keeps_those_that_stand_for_sounds() =>
        TraditionalCharacters.Write("里克布托范干·杰苏兹历楼万宁·马丽").ShouldBe("里克布托范干·傑蘇茲歷樓萬寧·馬麗");

    [Fact]
    public void The_users_glossary_comes_first_in_both_directions_and_is_saved()
    {
        var mine = new NameGlossary([new("Shakespeare", ["狭斯丕尔"]), new("艾伯康", ["Abercrombie"])]);
        var ml = new MLContext();
        using var zip = new MemoryStream();
        ml.Model.Save(ToTraditional.WithGlossary(mine).Model, null, zip);

        var loaded = ml.Model.Load(zip, out _);

        new NameConverter(loaded).Convert("Shakespeare").Candidates.ShouldBe(
            ToTraditional.WithGlossary(mine).Convert("Shakespeare").Candidates);
        var scored = loaded.Transform(ml.Data.LoadFromEnumerable([new NameEntry("Shakespeare", [])]));
        scored.GetColumn<string[]>(NameColumns.Candidates).Single()[..2].ShouldBe(["狹斯丕爾", "莎士比亞"]);
        scored.GetColumn<string[]>(NameColumns.Bases).Single()[..3].ShouldBe(["user", "glossary", "guess"]);
        Best(ToChinese.WithGlossary(mine), "John Abercrombie").ShouldBe(("约翰·艾伯康", Basis.Glossary));
        Best(ToEnglish.WithGlossary(mine), "狹斯丕爾").ShouldBe(("Shakespeare", Basis.User));
        Should.Throw<ArgumentException>(() => new NameGlossary([new("Anna", ["Ann"])]));
    }

    [Fact]
    public void A_ranked_list_gets_only_its_own_words_and_a_poor_best_gets_little_confidence()
    {
        var converter = Pretrained.ToEnglish(candidates: ["Renton", "LONDON", "Abercromby"]);

        converter.Convert("倫敦").Candidates.Select(answer => (answer.Text, answer.Basis))
            .ShouldBe([("LONDON", Basis.Glossary), ("Renton", Basis.Lexicon), ("Abercromby", Basis.Lexicon)]);
        converter.Convert("阿伯克龙比").Candidates[0].Confidence.Value.ShouldBeGreaterThan(0.9f);
        converter.Convert("巴黎")
            .Candidates.ShouldAllBe(answer => answer.Basis == Basis.Lexicon && answer.Confidence < 0.5);
    }

    [Fact]
    public void The_table_is_large_and_each_column_is_in_its_own_script()
    {
        var rows = File.ReadLines(Repository.File("datasets/established-names.tsv")).Skip(1)
            .Select(line => line.Split('\t')).ToList();
        var gb2312 = CodePagesEncodingProvider.Instance.GetEncoding(20936);

        Pretrained.EstablishedNames.Count.ShouldBe(rows.Count);
        rows.DistinctBy(row => row[0]).Count().ShouldBeGreaterThan(4000);
        rows.CountBy(row => (row[0], row[3])).ShouldAllBe(row => row.Value == 1);
        rows.Select(row => row[2]).ShouldAllBe(taiwan => TraditionalCharacters.CouldBe(taiwan));
        rows.SelectMany(row => row[1]).Where(character => gb2312.GetString(gb2312.GetBytes($"{character}")) == "?")
            .Distinct().ShouldBeSubsetOf(['潟', '·']);
    }

    private static (string Text, Basis Basis) Best(NameConverter converter, string name)
    {
        var best = converter.Convert(name).Candidates[0];
        return (best.Text, best.Basis);
    }
}
