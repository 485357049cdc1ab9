using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Recipes;

namespace TranslitMl.Tests;

/// <summary>Terms that a user includes or excludes.</summary>
public class TermRuleTests
{
    [Theory]
    [InlineData("世尊告舍利弗。", "世尊", "", "世尊 舍利弗")]
    [InlineData("佛告舍利弗。", "佛", "", "佛 舍利弗")]
    [InlineData("佛告舍利弗。", "告舍 告舍利 利弗", "", "告舍利")]
    [InlineData("佛告舍利弗。", "", "利弗 告舍利弗", "舍利弗")]
    [InlineData("告諸比丘及比丘尼、舍利弗。", "", "比丘 舍利弗", "比丘尼")]
    [InlineData("佛在憍萨罗国，如来说。", "如來", "", "憍萨罗 如来")]
    [InlineData("𤙖葛\U000E0100如來告阿難", "如來", "", "如來 阿難")]
    [InlineData("說阿耨多羅三藐三菩提", "三藐三菩提", "", "阿耨多羅 三藐三菩提")]
    public void Neighbours_adjust_to_the_lists(string text, string included, string excluded, string terms)
    {
        var extractor = Pretrained.Extractor()
            .With(new() { Include = included.Split(' '), Exclude = excluded.Split(' ') });

        string.Join(' ', extractor.Extract(text).Select(found => found.Term)).ShouldBe(terms);
    }

    [Fact]
    public void An_excluded_term_gives_way_to_a_reading_that_the_model_found_plausible()
    {
        var ml = new MLContext();
        LabelledText whole = new("", "見俱胝那由多佛", [1..6]);
        LabelledText cut = whole with { Ranges = [1..3, 3..6] };
        var model = ExtractionRecipes.Best(ml).Fit(ml.Data.LoadLabelledText([whole, whole, whole, whole, cut]));
        var extractor = new TransliterationExtractor(model);

        extractor.Extract(whole.Text).Select(span => span.Term).ShouldBe(["俱胝那由多"]);
        extractor.With(new() { Exclude = ["俱胝那由多"] }).Extract(whole.Text).Select(span => span.Term)
            .ShouldBe(["俱胝", "那由多"]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.01f)]
    public void Text_away_from_a_listed_term_keeps_its_spans_and_confidences(float? minimum)
    {
        var text = string.Concat(
            Enumerable.Repeat(File.ReadAllText(Repository.File("datasets/sample.txt")) + "。甲乙。", 20));
        var plain = Pretrained.Extractor(minimum).Extract(text);

        var ruled = Pretrained.Extractor(minimum).With(new() { Exclude = ["甲乙"] }).Extract(text);

        ruled.Select(span => span.Range).ShouldBe(plain.Select(span => span.Range));
        ruled.Zip(plain).ShouldAllBe(pair => Math.Abs(pair.First.Confidence - pair.Second.Confidence) < 0.001);
    }

    [Fact]
    public void Rules_apply_to_a_model_that_tags_clauses_with_other_tags()
    {
        var ml = new MLContext();
        var rows = LabelledText.ReadMarked(Repository.File("datasets/extraction.tsv"));
        var model = ExtractionRecipes.Paper(ml, ["阿難", "比丘"], new TextCorpus(rows.Select(row => row.Text)))
            .Fit(ml.Data.LoadLabelledText(rows));

        var found = new TransliterationExtractor(model).With(new() { Include = ["爾時，佛"], Exclude = ["阿難"] })
            .Extract("爾時，佛告阿難：諸比丘至。");

        found[0].ShouldBe(new Transliteration("爾時，佛", 0..4, 1));
        found[^1].Term.ShouldBe("比丘");
        found.ShouldNotContain(span => span.Term == "阿難");
    }

    [Fact]
    public void Lists_that_cannot_be_obeyed_are_refused()
    {
        Should.Throw<InputException>(() => Pretrained.Extractor().With(new() { Include = ["如來"], Exclude = ["如来"] }))
            .Message.ShouldContain("both");
        Should.Throw<InputException>(() => Pretrained.Extractor().With(new() { Include = [new string('阿', 33)] }));
    }
}
