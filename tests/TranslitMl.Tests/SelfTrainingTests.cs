using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Lexicons;
using TranslitMl.Recipes;
using TranslitMl.Recipes.SelfTraining;
using TranslitMl.Text;

namespace TranslitMl.Tests;

/// <summary>What a glossary does to the terms that are mined from a corpus.</summary>
public class SelfTrainingTests
{
    private readonly MLContext _ml = new();

    [Fact]
    public void A_glossary_moves_a_wrong_cut_to_the_right_one_and_only_when_it_is_asked_for()
    {
        var knowledge = Know(new() { ["捨迦絺那"] = 1, ["什麼"] = 1 }, ["捨[迦絺那]", "什麼"], "捨迦絺那是什麼");

        var corrected = knowledge.Count(fold: null, withGlossary: true);
        Uses(corrected, "捨迦絺那", "迦絺那", "什麼").ShouldBe([0, 1, 0]);

        var plain = knowledge.Count(fold: null, withGlossary: false);
        Uses(plain, "捨迦絺那", "迦絺那", "什麼").ShouldBe([1, 0, 1]);
    }

    [Fact]
    public void A_judged_term_gets_all_its_uses_only_if_it_is_rare()
    {
        var text = "題和竭羅佛，題和竭羅佛。" + string.Concat(Enumerable.Repeat("婆沙，", 20));

        var counts = Know(new() { ["婆沙"] = 3 }, ["[題和竭羅]", "[婆沙]"], text).Count(fold: null, withGlossary: true);

        Uses(counts, "題和竭羅", "婆沙").ShouldBe([2, 3]);
    }

    [Fact]
    public void A_glossary_with_nothing_mined_to_correct_is_refused()
    {
        var options = new RecipeOptions { Glossary = Marked("[阿難]") };

        Should.Throw<ArgumentException>(() => ExtractionRecipes.Best(_ml, options));
        Should.Throw<ArgumentException>(() => ExtractionRecipes.Supervised(_ml, options));
    }

    [Fact]
    public void One_reading_of_the_corpus_gives_the_models_that_two_would()
    {
        const string Text = "佛告阿難，諸比丘在舍衛國，說呪曰：唵嚩日囉吽。迦葉問什麼。";
        var corpus = new TextCorpus([Text, Text]);
        var options = new RecipeOptions { Corpus = corpus, Glossary = Marked("[迦葉]", "舍衛") };
        var sentences = Marked("佛告[阿難]，說呪曰：{唵嚩日囉吽}。", "諸[比丘]在[舍衛]國。", "[迦葉]問[阿難]。");
        var rows = _ml.Data.LoadLabelledText([.. sentences, .. sentences]);
        float[] Confidences(ITransformer model) =>
            [.. new TransliterationExtractor(model, 0.01f).Extract(Text).Select(found => found.Confidence)];

        var (with, without) = SelfTrainingEstimator.FitWithAndWithoutGlossary(_ml, options, corpus, rows);

        Confidences(with).ShouldBe(Confidences(ExtractionRecipes.Best(_ml, options).Fit(rows)));
        Confidences(without)
            .ShouldBe(Confidences(ExtractionRecipes.Best(_ml, options with { Glossary = [] }).Fit(rows)));
        Confidences(with).ShouldNotBe(Confidences(without));
    }

    private static LabelledText[] Marked(params string[] lines) =>
        Array.ConvertAll(lines, line => MarkedText.Parse(line, withMantras: true));

    private static MinedKnowledge Know(Dictionary<string, double> mined, string[] glossary, string text)
    {
        var folded = mined.ToDictionary(term => CorpusMiner.Fold(term.Key), term => term.Value);
        return new MinedKnowledge(new MinedTerms(folded, []), Marked(glossary), [text]);
    }

    private static float[] Uses(TermTrie<SpanCounts> counts, params string[] terms) =>
        Array.ConvertAll(terms, term => counts[counts.Find(CharacterVariants.FoldNormalized(term))].Whole);
}
