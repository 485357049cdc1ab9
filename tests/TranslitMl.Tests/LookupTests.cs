using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Tests.Composition;

namespace TranslitMl.Tests;

public class LookupTests
{
    private readonly MLContext _ml = new();

    private TransformsCatalog.TextTransforms Text => _ml.Transforms.Text;

    [Fact]
    public void A_character_takes_its_own_value_or_else_a_variants()
    {
        var table = new Dictionary<string, int> { ["捨"] = 1, ["舍"] = 2, ["難"] = 3 };

        Apply<string>(Text.MapCharacters("Out", "Chars", table), "舍捨舎难佛").ShouldBe(["2", "1", "2", "3", ""]);
    }

    [Fact]
    public void A_function_answers_for_characters_that_training_never_saw() =>
        Apply<string>(
            Text.MapCharacters("Out", "Chars", character =>
                character.Length > 1 ? "rare" : character is "口" ? null : "common"),
            "𤙖口a")
            .ShouldBe(["rare", "", "common"]);

    [Fact]
    public void Terms_match_leftmost_and_longest()
    {
        var table =
            new Dictionary<string, string> { ["比丘"] = "monk", ["比丘尼"] = "nun", ["尼乾"] = "jain", ["佛"] = "buddha" };

        Apply<string>(Text.MapTerms("Out", "Chars", table), "仏告比丘尼乾比")
            .ShouldBe(["S-buddha", "", "B-nun", "I-nun", "E-nun", "", ""]);
    }

    [Fact]
    public void A_function_of_terms_can_give_real_values() =>
        Apply<float>(Text.MapTerms("Out", "Chars", ["阿難", "舍利弗"], term => term.Length / 2.0), "告阿難")
            .ShouldBe([0, 1, 1]);

    [Fact]
    public void An_embedding_gives_each_word_its_numbers()
    {
        var table = new Dictionary<string, float[]> { ["cat"] = [1, 2], ["Rome"] = [3, 4] };

        Apply<float>(Text.MapWords("Out", "Words", table, ignoreCase: true), "Cat in rome")
            .ShouldBe([1, 2, 0, 0, 3, 4]);
        Apply<float>(Text.MapWords("Out", "Words", table), "Cat in Rome").ShouldBe([0, 0, 0, 0, 3, 4]);
    }

    [Fact]
    public void A_gazetteer_matches_several_words()
    {
        var places = new Dictionary<string, string> { ["New York"] = "city", ["York"] = "town" };

        Apply<string>(Text.MatchGazetteer("Out", "Words", places), "New York and York New")
            .ShouldBe(["B-city", "E-city", "", "S-town", ""]);
    }

    [Fact]
    public void Words_have_prefixes_suffixes_and_shapes()
    {
        Apply<string>(Text.TakePrefixes("Out", "Words", 2), "The a 𤙖吽吽").ShouldBe(["th", "a", "𤙖吽"]);
        Apply<string>(Text.TakeSuffixes("Out", "Words", 2), "RUNS a cafe\u0301").ShouldBe(["ns", "a", "fe\u0301"]);
        Apply<string>(Text.DescribeShapes("Out", "Words"), "McCoy-42 佛陀 ...").ShouldBe(["XxXx-d", "c", "."]);
    }

    [Fact]
    public void A_table_that_cannot_work_is_refused()
    {
        string Refusal(IEstimator<ITransformer> step) =>
            Should.Throw<ArgumentException>(() => Apply<string>(step, "佛")).Message;

        Refusal(Text.MapCharacters("Out", "Chars", new Dictionary<string, int> { ["比丘"] = 1 }))
            .ShouldContain("'比丘' is not one character");
        Refusal(Text.MapTerms("Out", "Chars", new Dictionary<string, int>())).ShouldContain("no effect");
        Refusal(Text.MapCharacters("Out", "Chars", _ => true)).ShouldContain("no effect");
        Refusal(Text.MapWords("Out", "Words", new Dictionary<string, float[]> { ["a"] = [1], ["b"] = [1, 2] }))
            .ShouldContain("'b' must be 1 finite");
        Should.Throw<ArgumentException>(() => Text.MapCharacters("Out", "Chars", character => new[] { character }));
    }

    [Fact]
    public void No_estimator_reads_its_corpus_or_function_before_it_is_fitted()
    {
        var corpus = new Corpus.TextCorpus([.. Enumerable.Repeat(new string('佛', 10_000), 100)]);
        var calls = 0;
        var before = GC.GetAllocatedBytesForCurrentThread();

        _ = Text.ScoreRecurrence("Out", "Chars", corpus);
        _ = Text.ScoreTransliterationProbability("Out", "Chars", ["佛佛"], corpus);
        _ = Text.MapCharacters("Out", "Chars", _ => calls++);

        // Reading the corpus would allocate four bytes for each of its million characters.
        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(1_000_000);
        calls.ShouldBe(0);
    }

    private T[] Apply<T>(IEstimator<ITransformer> step, string text)
    {
        var model = Text.SplitIntoCharacters("Chars")
            .Append(Text.TokenizeIntoWords("Words", "Text"))
            .Append(step)
            .Fit(_ml.Texts("如是"));
        return _ml.Reloaded(model).Transform(_ml.Texts(text)).GetColumn<T[]>("Out").Single();
    }
}
