using TranslitMl.Crf;
using TranslitMl.Crf.Training;
using TranslitMl.Storage;

namespace TranslitMl.Core.Tests.Crf;

public class TrainingTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void The_loss_matches_brute_force(bool hasValues, bool isPartial) =>
        RandomCrf.Seeds.Check(cases: isPartial ? 30 : 60, property: seed =>
        {
            var crf = new RandomCrf(seed, spread: 1, hasValues, isPartial);
            var expected = crf.Sentences.Sum(sentence => -Math.Log(crf.Enumerate(sentence.Tokens)
                .Where(path =>
                    sentence.Labels.Zip(path.Path)
                        .All(token => RandomCrf.Allows(token.First, crf.Model.Labels[token.Second])))
                .Sum(path => path.Probability)));

            Likelihood.Of(crf.Problem, new Workers(1))
                .Evaluate(crf.Values, new float[crf.Values.Length])
                .ShouldBe(expected, 1e-3);
        });

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void The_gradient_matches_finite_differences(bool hasValues, bool isPartial) =>
        RandomCrf.Seeds.Check(cases: 50, property: seed =>
        {
            const float Step = 1f / 32;
            var crf = new RandomCrf(seed, spread: 1, hasValues, isPartial);
            var likelihood = Likelihood.Of(crf.Problem, new Workers(1));
            var gradient = new float[crf.Values.Length];
            double LossWith(int index, float change)
            {
                float[] moved = [.. crf.Values];
                moved[index] += change;
                return likelihood.Evaluate(moved, new float[moved.Length]);
            }

            likelihood.Evaluate(crf.Values, gradient);

            for (var index = crf.Problem.Structure.Layout.StateStart(1); index < gradient.Length; index++)
            {
                ((double)gradient[index]).ShouldBe((LossWith(index, Step) - LossWith(index, -Step)) / (2 * Step), 5e-3);
            }
        });

    [Theory]
    [InlineData(0f, 1f)]
    [InlineData(0.3f, 0f)]
    [InlineData(0.3f, 0.5f)]
    public void Training_ends_where_the_optimality_conditions_hold(float l1, float l2) =>
        RandomCrf.Seeds.Check(cases: 40, property: seed =>
        {
            var crf = new RandomCrf(seed);
            var likelihood = Likelihood.Of(crf.Problem, new Workers(1));
            var optimizer = new Optimization.QuasiNewton(likelihood, crf.Values.Length, l1, l2, 8, new Workers(1));
            for (var iteration = 0; iteration < 1000 && optimizer.Step(); iteration++)
            {
            }

            var (weights, gradient) = (optimizer.Point.ToArray(), new float[crf.Values.Length]);
            likelihood.Evaluate(weights, gradient);

            weights.Zip(
                gradient,
                (weight, slope) =>
                    weight == 0
                        ? Math.Max(0, Math.Abs(slope) - l1)
                        : Math.Abs(slope + (l2 * weight) + (l1 * Math.Sign(weight))))
                .ShouldAllBe(violation => violation < 0.02);
        });

    [Fact]
    public void Compacting_drops_zero_features_and_changes_no_weight() => RandomCrf.Seeds.Check(seed =>
    {
        var crf = new RandomCrf(seed, hasValues: seed % 2 == 0);
        var model =
            new CrfModel(crf.Problem.Structure, [.. crf.Values.Select(value => Math.Abs(value) < 1.6 ? 0 : value)]);

        var compact = ModelCompactor.Compact(model);

        Describe(compact).ShouldBe(Describe(model), ignoreOrder: true);
        var tokenFeatures = model.GetWeights().Where(weight => !weight.ColumnNames.Contains("Vector"))
            .DistinctBy(weight => $"{weight.Template} {string.Join(' ', weight.Tokens)}");
        compact.FeatureCount.ShouldBe(tokenFeatures.Count() + (int)model.Structure.Index.Values.RowCount);
        BestPath(Reload(compact), crf).ShouldBe(BestPath(model, crf));
    });

    [Fact]
    public void A_model_survives_save_and_load() => RandomCrf.Seeds.Check(seed =>
    {
        var crf = new RandomCrf(seed, hasValues: seed % 2 == 0);

        var loaded = Reload(crf.Model);

        Describe(loaded).ShouldBe(Describe(crf.Model));
        BestPath(loaded, crf).ShouldBe(BestPath(crf.Model, crf));
    });

    [Fact]
    public void A_damaged_model_is_refused_or_still_decodes() => RandomCrf.Seeds.Check(cases: 1500, property: seed =>
    {
        var (crf, random, writer) =
            (new RandomCrf(seed % 50, hasValues: seed % 3 == 0), new Random(seed), new ModelWriter());
        crf.Model.Save(writer);
        var bytes = writer.Written.ToArray();
        bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));

        var failure = Record.Exception(() => BestPath(CrfModel.Load(new ModelReader(bytes)), crf));

        (failure is null or InputException).ShouldBeTrue(failure?.ToString());
    });

    [Fact]
    public void A_kept_model_that_takes_no_step_has_all_its_weights() =>
        RandomCrf.Seeds.Check(cases: 50, property: seed =>
        {
            var crf = new RandomCrf(seed, hasValues: seed % 2 == 0);
            var initial = ModelCompactor.Compact(crf.Model);
            crf.Sentences.RemoveRange(0, crf.Sentences.Count / 2);
            crf.Sentences.Reverse();
            var options = crf.Options with
            {
                InitialModel = initial,
                KeepInitialModel = true,
                MaximumNumberOfIterations = 0,
                ObservedWeightsOnly = false,
                ObservedTransitionsOnly = false,
            };

            Describe(CrfLearner.Learn(crf.CreateSet(), options)).ShouldBe(Describe(initial), ignoreOrder: true);
        });

    [Fact]
    public void A_warm_start_from_the_optimum_begins_there() => RandomCrf.Seeds.Check(cases: 30, property: seed =>
    {
        var crf = new RandomCrf(seed, hasValues: seed % 2 == 0);
        var cold = new Recorder(() => { });
        var warm = new Recorder(() => { });
        var model = CrfLearner.Learn(crf.CreateSet(), crf.Options with { Progress = cold });
        crf.Sentences.Reverse();

        CrfLearner.Learn(
            crf.CreateSet(), crf.Options with { Progress = warm, InitialModel = model, MaximumNumberOfIterations = 0 });

        warm.Reports[0].Objective.ShouldBe(cold.Reports[^1].Objective, 1e-3);
    });

    [Fact]
    public void Partial_labels_that_no_tagging_fits_name_their_token()
    {
        var crf = new RandomCrf(1);
        crf.Sentences.Clear();
        crf.Sentences.Add(([["a", "x"], ["b", "x"], ["c", "x"]], ["", "O", "I|E"]));

        Should.Throw<InputException>(() =>
            CrfLearner.Learn(crf.CreateSet(), new() { Scheme = TaggingScheme.Bioes, AllowPartialLabels = true }))
            .Message.ShouldContain("no tagging has I|E at token 3");
    }

    [Fact]
    public void Cancellation_stops_training_at_the_next_iteration()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new Recorder(cancellation.Cancel);

        Should.Throw<OperationCanceledException>(() =>
            CrfLearner.Learn(
                new RandomCrf(5).CreateSet(),
                new CrfTrainingOptions { Progress = progress, CancellationToken = cancellation.Token }));

        progress.Reports.Select(report => report.Iteration).ShouldBe([0]);
    }

    private static CrfModel Reload(CrfModel model)
    {
        var writer = new ModelWriter();
        model.Save(writer);
        return CrfModel.Load(new ModelReader(writer.Written.ToArray()));
    }

    private static List<string> Describe(CrfModel model) =>
        [
            .. model.GetWeights().Select(weight =>
                $"{weight.Template} {string.Join(' ', weight.Tokens)} {weight.PreviousLabel} {weight.Label} {weight.Value}")
        ];

    private static (string Path, double Probability) BestPath(CrfModel model, RandomCrf crf)
    {
        var (decoder, path) = (model.CreateDecoder(), new int[crf.Sentences[0].Tokens.Length]);
        return decoder.Decode(RandomCrf.Load(decoder, model, crf.Sentences[0].Tokens), path)
            ? (string.Join(' ', path), decoder.Probability(path))
            : default;
    }

    private sealed class Recorder(Action then) : IProgress<CrfProgress>
    {
        public List<CrfProgress> Reports { get; } = [];

        public void Report(CrfProgress value)
        {
            Reports.Add(value);
            then();
        }
    }
}
