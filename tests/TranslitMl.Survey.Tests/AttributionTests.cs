using TranslitMl.Survey.Attribution;

namespace TranslitMl.Survey.Tests;

public sealed class AttributionTests(Sample sample) : IClassFixture<Sample>, IDisposable
{
    private readonly CanonSurvey _survey = sample.BuildAndOpen();

    public void Dispose() => _survey.Dispose();

    [Fact]
    public void A_doubtful_work_goes_to_the_translator_whose_spellings_it_has()
    {
        var ranking = _survey.RankTranslators("S7").Translators;

        ranking[0].Translator.ShouldBe("乙");
        ranking[0].For.Select(term => term.Term).ShouldContain("摩竭陀");
        ranking.Single(row => row.Translator == "甲").Against.Select(term => (term.Term, term.UsualSpelling))
            .ShouldContain(("涅槃", "泥洹"));
    }

    [Fact]
    public void A_work_is_left_out_whether_it_is_asked_for_by_code_by_file_or_among_all()
    {
        var rows = File.ReadLines(sample.Texts)
            .Where((line, index) => index == 0 || line.StartsWith("S5", StringComparison.Ordinal));
        var byFile = _survey.RankTranslatorsOfFile(sample.Folder.Write("one.tsv", string.Join('\n', rows)));
        var byCode = _survey.RankTranslators("S5");

        (byCode.Translators[0].Translator, byCode.Translators[0].Works).ShouldBe(("丙", 1));
        byFile.Lead.ShouldBe(byCode.Lead, tolerance: 1e-4);
        _survey.CheckAscriptions(minimumTerms: 0).Single(row => row.Work.Code == "S5").Lead.ShouldBe(byCode.Lead, 1e-4);
    }

    [Fact]
    public void A_new_text_may_be_simplified_and_must_be_one_work()
    {
        var file = sample.Folder.Write("new.txt", "一时，薄伽梵在摩揭陀国，告诸苾刍：由此因缘，造窣堵波。");

        _survey.RankTranslatorsOfFile(file).Translators[0].Translator.ShouldBe("丙");
        _survey.RankTranslatorsOfFile(sample.Folder.Write("none.txt", "no Chinese")).Translators.ShouldBeEmpty();
        Should.Throw<InputException>(() => _survey.RankTranslatorsOfFile(sample.Texts))
            .Cause.ShouldContain("several works");
        Should.Throw<InputException>(() => _survey.RankTranslators("S1", minimumWorks: 3))
            .Cause.ShouldContain("no two");
    }

    [Fact]
    public void Leaving_a_work_out_equals_ridge_regression_by_gradient_descent_without_it()
    {
        var random = new Random(1);
        var profiles = Enumerable.Range(0, 12).Select(_ => RandomProfile(random)).ToList();
        var works = Enumerable.Range(0, 12).Select(id => new Translation(id, id % 3 == 0 ? "甲" : "乙")).ToList();
        var model = StyleTrainer.Train(works, id => profiles[(int)id]);
        var vectors = profiles.ConvertAll(model.Features.Vectorize);

        foreach (var (own, versions) in new[] { (0, Array.Empty<int>()), (7, [3, 4]) })
        {
            model.Works[own] = model.Works[own] with { Versions = versions };
            var leftOut = model.LeaveOut(versions, own);
            var weights = model.Features.All.ToDictionary(feature => feature, _ => 0.0);
            double Predict(int work) => vectors[work].Sum(entry => weights[entry.Feature] * entry.Value);
            for (var step = 0; step < 600; step++)
            {
                var gradient = weights.ToDictionary(weight => weight.Key, weight => StyleTrainer.Ridge * weight.Value);
                foreach (var work in Enumerable.Range(0, 12).Except([own, .. versions]))
                {
                    var error = Predict(work) - (works[work].Translator == "甲" ? 1 : 0);
                    vectors[work].ForEach(entry => gradient[entry.Feature] += error * entry.Value);
                }

                weights = weights.ToDictionary(
                    weight => weight.Key, weight => weight.Value - (0.1 * gradient[weight.Key]));
            }

            var coefficients = model.Coefficients("甲", leftOut);
            model.RankLeavingOut(own, ["甲"])[0].Score.ShouldBe(Predict(own), tolerance: 1e-3);
            weights.ShouldAllBe(weight => Math.Abs(weight.Key.Weigh(coefficients) - weight.Value) < 1e-3);
        }
    }

    [Fact]
    public void Two_versions_of_a_text_are_left_out_together()
    {
        var random = new Random(1);
        var profiles = Enumerable.Range(0, 100).Select(_ => RandomProfile(random)).ToList();
        profiles[1] = profiles[0];
        var works = Enumerable.Range(0, 100).Select(id => new Translation(id, id == 1 ? "甲" : "乙")).ToList();

        var model = StyleTrainer.Train(works, id => profiles[(int)id]);

        model.Works[0].Versions.ShouldContain(1);
        model.RankLeavingOut(0, ["甲", "乙"]).Select(score => score.Translator).ShouldBe(["乙"]);
    }

    [Fact]
    public void Wording_survives_storage_and_ignores_punctuation()
    {
        var punctuated = new Wording();
        punctuated.Add("如是，我聞：𤙖！如是");
        var stored = new Wording();
        stored.AddStored(punctuated.ToBytes());
        var bare = new Wording();
        bare.Add("如是我闻𤙖如是");

        stored.Pairs.ShouldBe(bare.Pairs, ignoreOrder: true);
        stored.Pairs.Values.Sum().ShouldBe(7);
    }

    private static Profile RandomProfile(Random random)
    {
        string Text(int length) => new(random.GetItems("摩竭陀提伽揭羅婆".AsSpan(), length));
        var wording = new Wording();
        wording.Add(Text(20));
        return new Profile(Enumerable.Range(0, 8).Select(_ => (Text(2), random.Next(1, 5))), wording);
    }
}
