using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Evaluation;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Tests;

public class NameTests
{
    private static readonly string[] English = ["Marton", "Halen", "Kelton", "Dorison"];
    private readonly MLContext _ml = new();

    [Theory]
    [InlineData("best", NameDirection.ToChinese)]
    [InlineData("best", NameDirection.ToEnglish)]
    [InlineData("best", NameDirection.ToIndic)]
    [InlineData("run2", NameDirection.ToChinese)]
    [InlineData("run3", NameDirection.ToChinese)]
    [InlineData("run6", NameDirection.ToChinese)]
    [InlineData("crf", NameDirection.ToEnglish)]
    [InlineData("stm", NameDirection.ToEnglish)]
    [InlineData("stm-prior", NameDirection.ToEnglish)]
    [InlineData("n-grams", NameDirection.ToChinese)]
    [InlineData("weda", NameDirection.ToEnglish)]
    public void A_model_learns_its_names_and_answers_the_same_after_saving(string recipe, NameDirection direction)
    {
        var (data, trainers) = (Load(direction), _ml.Names().Trainers);
        var references = data.GetColumn<string[]>(NameColumns.References).SelectMany(names => names);
        IEstimator<ITransformer> trainer = recipe switch
        {
            "best" => trainers.Transliterator(direction),
            "crf" => trainers.Crf(NameCrfConfiguration.ChineseToEnglish),
            "stm" => trainers.StatisticalModel(references),
            "stm-prior" => trainers.NoisyChannel(references),
            "n-grams" => trainers.JointNGrams(),
            "weda" => trainers.EditDistance(references, weighted: true),
            _ => trainers.Crf(NameCrfConfiguration.PaperRun(recipe[^1] - '0')),
        };

        var model = trainer.Fit(data);
        var loaded = Reload(model);

        _ml.Names().Evaluate(model.Transform(data)).MeanReciprocalRank.ShouldBeGreaterThan(0.7);
        Answers(loaded, data).ShouldBe(Answers(model, data));
        loaded.Transform(data)
            .GetColumn<string[]>(NameColumns.Candidates)
            .ShouldAllBe(answers => answers.Length > 0 && answers.Distinct().Count() == answers.Length);
        new NameConverter(loaded, top: 1)
            .Convert(data.GetColumn<string>(NameColumns.Name).First(), withAlignments: true).Candidates
            .ShouldHaveSingleItem().Alignment
            .ShouldContain(":");
    }

    [Fact]
    public void Training_on_one_and_on_two_threads_gives_the_same_model()
    {
        var data = Load(NameDirection.ToIndic);
        string[] Train(int threads) =>
            Answers(
                _ml.Names().Trainers.Transliterator(NameDirection.ToIndic, options: new() { NumberOfThreads = threads })
                    .Fit(data),
                data);

        Train(2).ShouldBe(Train(1));
    }

    [Fact]
    public void One_converter_on_eight_threads_gives_the_same_answers()
    {
        var converter = Pretrained.ToChinese();
        string[] names = [.. Enumerable.Repeat(English, 50).SelectMany(names => names)];
        string Convert(string name) => string.Join(' ', converter.Convert(name).Candidates);

        names.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(Convert).ShouldBe(names.Select(Convert));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Pairs_that_cannot_align_are_reported(bool crf)
    {
        var (skipped, log) = (new List<string>(), new List<string>());
        _ml.Log += (_, message) => log.Add(message.Message);
        var options = new NameTrainingOptions { PairSkipped = (name, _) => skipped.Add(name) };
        IEstimator<ITransformer> trainer = crf
            ? _ml.Names().Trainers.Crf(new(), options)
            : _ml.Names().Trainers.Transliterator(NameDirection.ToChinese, options: options);

        trainer.Fit(
            _ml.Data.LoadFromEnumerable<NameEntry>([new("Anna", ["安娜"]), new("UK", ["大不列颠"]), new("Ben", ["本"])]));

        skipped.ShouldBe(["UK"]);
        log.ShouldContain(message => message.Contains("'UK'"));
        Should.Throw<InputException>(() => trainer.Fit(_ml.Data.LoadFromEnumerable<NameEntry>([new("UK", ["大不列颠"])])));
    }

    [Theory]
    [InlineData(AlignmentTags.BeginInside, "B马 I马 I马 B丁 I丁 I丁")]
    [InlineData(AlignmentTags.TargetOnBegin, "B马 I E B丁 I E")]
    [InlineData(AlignmentTags.BeginInsideEnd, "B马 I马 E马 B丁 I丁 E丁")]
    public void Alignments_become_the_papers_tags(AlignmentTags tags, string expected)
    {
        var data =
            _ml.Data.LoadFromEnumerable<NameEntry>([new("Martin", ["马丁"]), new("Mar", ["马"]), new("Tin", ["丁"])]);

        var aligner = Reload(_ml.Names().Align("Tags", new() { Tags = tags }).Fit(data));

        string.Join(' ', aligner.Transform(data).GetColumn<string[]>("Tags").First()).ShouldBe(expected);
    }

    [Fact]
    public void The_contribution_rate_is_points_over_the_log_of_the_effort()
    {
        // Four labels (B and I of each character), six letters, and six templates with the transitions.
        var data = _ml.Data.LoadFromEnumerable<NameEntry>([new("Mar", ["马"]), new("Tin", ["丁"])]);

        NameCrfTrainer.ContributionRate(0.5, _ml.Names().Trainers.Crf(new() { Window = 1 }).Fit(data), data)
            .ShouldBe(50 / Math.Log2(4 * 4 * 6 * 6), 1e-9);
    }

    [Fact]
    public void A_tie_never_flatters_a_rank()
    {
        var data =
            _ml.Data.LoadFromEnumerable<NameEntry>([new("庫里", ["kuli"]), new("庫里", ["Mūli"]), new("庫里", ["absent"])]);
        var model = _ml.Names().Trainers.EditDistance(["Kuli", "Guri", "Curi", "Muli"]).Fit(data);

        var metrics = _ml.Names().EvaluateRanks(model.Transform(data));

        metrics.Ranks.ShouldBe([3, 4, 0]);
        _ml.Names().EvaluateRanks(model.Transform(data), RankTies.Shared).Ranks.ShouldBe([1, 4, 0]);
        (metrics.AverageRank, metrics.ShareWithin(3)).ShouldBe((4, 1 / 3.0));
        metrics.AverageReciprocalRank.ShouldBe((1 / 3.0 + 1 / 4.0) / 3, 1e-12);
    }

    [Fact]
    public void Pairs_are_counted_within_groups() =>
        PairwiseMetrics.Compute([("a", 1), ("a", 1), ("a", 2), ("b", 2), ("c", 3)])
            .ShouldBe(new PairwiseMetrics(1 / 2.0, 1 / 3.0, 2 / 5.0));

    [Fact]
    public void The_grouping_step_names_each_group_by_its_commonest_spelling_and_saves()
    {
        IDataView Terms(params string[] terms) =>
            _ml.Data.LoadFromEnumerable(terms.Select(term => new NameEntry(term, [])));

        var model = Reload(
            _ml.Names().GroupSpellings("Group", "Name", Pretrained.SpellingGrouper())
                .Fit(Terms("摩伽陀", "摩竭陀", "摩竭陀", "舍利弗")));

        model.Transform(Terms("摩伽陀", "舍利弗", "阿難")).GetColumn<string>("Group").ShouldBe(["摩竭陀", "舍利弗", "阿難"]);
    }

    [SharedFact]
    public void The_shipped_models_keep_their_accuracy_on_the_dev_files()
    {
        var names = _ml.Data.LoadNames(Repository.Shared("data/names/cedpane/dev.tsv"), NameDirection.ToChinese);
        var origins = NameFiles.Read(Repository.Shared("data/origins/dev.tsv"), NameDirection.ToIndic);
        var candidates = Formats.WordList.Read(Repository.Shared("data/origins/candidates.txt"));
        var originals = origins.ToDictionary(entry => entry.Name, entry => entry.References[0]);

        _ml.Names().Evaluate(Pretrained.ToChinese().WithoutGlossaries().Model.Transform(names)).Accuracy
            .ShouldBeGreaterThan(0.55);
        _ml.Names().EvaluateRanks(
            Pretrained.ToIndic(10, candidates).Model.Transform(_ml.Data.LoadFromEnumerable(origins)))
                .ShareWithin(1)
                .ShouldBeGreaterThan(0.65);
        PairwiseMetrics.Compute(Pretrained.SpellingGrouper().Group(originals.Keys)
            .SelectMany((group, number) =>
                group.Spellings.Select(spelling => (originals[spelling.Term], number)))).FScore
                    .ShouldBeGreaterThan(0.6);
    }

    private static string[] Answers(ITransformer model, IDataView data)
    {
        var scored = model.Transform(data);
        return
        [
            .. scored.GetColumn<string[]>(NameColumns.Candidates)
                .Zip(scored.GetColumn<float[]>(NameColumns.Scores), (texts, scores) =>
                    string.Join(' ', texts.Zip(scores)))
        ];
    }

    private IDataView Load(NameDirection direction) =>
        _ml.Data.LoadNames(
            Repository.File(direction == NameDirection.ToIndic ? "datasets/origins.tsv" : "datasets/names.tsv"),
            direction);

    private ITransformer Reload(ITransformer model)
    {
        using var zip = new MemoryStream();
        _ml.Model.Save(model, null, zip);
        return new MLContext().Model.Load(zip, out _);
    }
}
