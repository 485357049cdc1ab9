using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Recipes;
using TranslitMl.Tests.Composition;

namespace TranslitMl.Tests;

public class AdaptationTests
{
    private readonly MLContext _ml = new();

    [Fact]
    public void One_example_overrules_the_extractor_and_leaves_other_terms_alone()
    {
        var first = Adapt(Pretrained.Extractor().Model, "佛在[舍衛國]，告諸[比丘]。");
        var second = Adapt(_ml.Reloaded(first), "爾時[給孤獨]長者來。");

        Terms(first, "佛在舍衛國，告舍利弗。").ShouldBe(["舍衛國", "舍利弗"]);
        Terms(second, "佛在舍衛國，給孤獨長者問阿難。").ShouldBe(["舍衛國", "給孤獨", "阿難"]);
    }

    [Fact]
    public void A_zip_of_format_1_can_be_adapted()
    {
        var released = ModelFile.Load(_ml, Repository.File("tests/TranslitMl.Tests/Released/1/paper-extractor.zip"));

        Terms(Adapt(released, "爾時[給孤獨]長者來。"), "給孤\u200B獨長者來。佛告諸⽐丘。").ShouldBe(["給孤\u200B獨", "⽐丘"]);
    }

    [Fact]
    public void The_segmenter_learns_a_convention()
    {
        var rows = _ml.Data.LoadLabelledText([new LabelledText("w", "爾時世尊告諸比丘", [0..1, 1..2, 2..4, 4..5, 5..8])]);
        const string Text = "爾時世尊告諸比丘";

        var segmenter = new Segmenter(SegmentationRecipes.Adapt(_ml, Pretrained.Segmenter().Model).Fit(rows));

        segmenter.Segment(Text).Select(word => Text[word]).ShouldBe(["爾", "時", "世尊", "告", "諸比丘"]);
    }

    [Fact]
    public void What_adapting_cannot_learn_from_is_refused()
    {
        LabelledText[] marked = [MarkedText.Parse("[阿難]", withMantras: false)];
        RecipeOptions[] refused =
        [
            new() { Glossary = marked },
            new() { Mantras = new() { Passages = marked } },
            new() { Mantras = new() { Words = marked } },
            new() { Dictionaries = [["阿難"]] },
        ];

        foreach (var options in refused)
        {
            Should.Throw<ArgumentException>(() => ExtractionRecipes.Adapt(_ml, Pretrained.Extractor().Model, options))
                .ParamName.ShouldBe("options");
        }
    }

    [Fact]
    public void Training_from_nothing_on_too_little_warns()
    {
        List<string> warnings = [];

        ExtractionRecipes.Best(_ml, new() { OnWarning = warnings.Add }).Fit(Rows("佛告[阿難]。"));

        warnings.ShouldHaveSingleItem().ShouldStartWith("the model is trained from nothing on 1 terms");
    }

    [LabelsFact]
    public void Forty_passages_are_learned_at_little_cost_elsewhere()
    {
        double F1(ITransformer model, IDataView rows) =>
            _ml.SequenceTagging().Evaluate(model.Transform(rows)).Occurrences.F1;
        var prose = File.ReadLines(Repository.Fetched("extraction/wider-dev.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t')[^1])
            .Where(text => !text.Contains('{'));
        var passages = Rows([.. prose.Take(40)]);
        var elsewhere = _ml.Data.LoadMarkedText(Repository.Fetched("extraction/canon-dev.tsv"));
        var shipped = Pretrained.Extractor().Model;

        var adapted = ExtractionRecipes.Adapt(_ml, shipped).Fit(passages);

        F1(adapted, passages).ShouldBeGreaterThanOrEqualTo(0.985);
        F1(adapted, elsewhere).ShouldBeGreaterThanOrEqualTo(F1(shipped, elsewhere) - 0.005);
    }

    private static IEnumerable<string> Terms(ITransformer model, string text) =>
        new TransliterationExtractor(model).Extract(text).Select(found => found.Term);

    private ITransformer Adapt(ITransformer model, string marked) =>
        ExtractionRecipes.Adapt(_ml, model).Fit(Rows(marked));

    private IDataView Rows(params string[] marked) =>
        _ml.Data.LoadLabelledText(
            marked.Select(line => MarkedText.Parse(line))
                .Select(parsed => new LabelledText("w", parsed.Text, parsed.Spans)));
}
