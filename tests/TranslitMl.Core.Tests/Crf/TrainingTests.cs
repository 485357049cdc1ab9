using TranslitMl.Crf;
using TranslitMl.Crf.Training;
using TranslitMl.Storage;

namespace TranslitMl.Core.Tests.Crf;

public class TrainingTests
{
    [Fact]
    public void The_loss_matches_brute_force() => RandomCrf.Seeds.Check(seed =>
    {
        var crf = new RandomCrf(seed, spread: 1);
        var expected = crf.Sentences.Sum(sentence => -Math.Log(crf.Enumerate(sentence.Tokens)
            .Single(path => path.Path.Select(label => crf.Model.Labels[label]).SequenceEqual(sentence.Labels)).Probability));

        Likelihood.Of(crf.Problem, new Workers(1)).Evaluate(crf.Values, new float[crf.Values.Length]).ShouldBe(expected, 1e-3);
    });

    [Fact]
    public void The_gradient_matches_finite_differences() => RandomCrf.Seeds.Check(seed =>
    {
        const float Step = 1f / 32;
        var crf = new RandomCrf(seed, spread: 1);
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
    public void Training_ends_where_the_optimality_conditions_hold(float l1, float l2) => RandomCrf.Seeds.Check(cases: 40, property: seed =>
    {
        var crf = new RandomCrf(seed);
        var likelihood = Likelihood.Of(crf.Problem, new Workers(1));
        var optimizer = new Optimization.QuasiNewton(likelihood, crf.Values.Length, l1, l2, 8, new Workers(1));
        for (var iteration = 0; iteration < 1000 && optimizer.Step(); iteration++)
        {
        }

        var (weights, gradient) = (optimizer.Point.ToArray(), new float[crf.Values.Length]);
        likelihood.Evaluate(weights, gradient);

        weights.Zip(gradient, (weight, slope) => weight == 0 ? Math.Max(0, Math.Abs(slope) - l1) : Math.Abs(slope + (l2 * weight) + (l1 * Math.Sign(weight))))
            .ShouldAllBe(violation => violation < 0.02);
    });

    [Fact]
    public void Compacting_drops_zero_features_and_changes_no_weight() => RandomCrf.Seeds.Check(seed =>
    {
        var crf = new RandomCrf(seed);
        var model = new CrfModel(crf.Problem.Structure, [.. crf.Values.Select(value => Math.Abs(value) < 1.6 ? 0 : value)]);

        var compact = ModelCompactor.Compact(model);

        Describe(compact).ShouldBe(Describe(model), ignoreOrder: true);
        compact.FeatureCount.ShouldBe(model.GetWeights().DistinctBy(weight => $"{weight.Template} {string.Join(' ', weight.Tokens)}").Count());
        BestPath(Reload(compact), crf).ShouldBe(BestPath(model, crf));
    });

    [Fact]
    public void A_model_survives_save_and_load() => RandomCrf.Seeds.Check(seed =>
    {
        var crf = new RandomCrf(seed);

        var loaded = Reload(crf.Model);

        Describe(loaded).ShouldBe(Describe(crf.Model));
        BestPath(loaded, crf).ShouldBe(BestPath(crf.Model, crf));
    });

    [Fact]
    public void A_damaged_model_is_refused_or_still_decodes() => RandomCrf.Seeds.Check(cases: 1500, property: seed =>
    {
        var (crf, random, writer) = (new RandomCrf(seed % 50), new Random(seed), new ModelWriter());
        crf.Model.Save(writer);
        var bytes = writer.Written.ToArray();
        bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));

        var failure = Record.Exception(() => BestPath(CrfModel.Load(new ModelReader(bytes)), crf));

        (failure is null or InputException).ShouldBeTrue(failure?.ToString());
    });

    [Fact]
    public void Cancellation_stops_training_at_the_next_iteration()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new Recorder(cancellation.Cancel);

        Should.Throw<OperationCanceledException>(() =>
            CrfLearner.Learn(new RandomCrf(5).CreateSet(), new CrfTrainingOptions { Progress = progress, CancellationToken = cancellation.Token }));

        progress.Reports.Select(report => report.Iteration).ShouldBe([0]);
    }

    private static CrfModel Reload(CrfModel model)
    {
        var writer = new ModelWriter();
        model.Save(writer);
        return CrfModel.Load(new ModelReader(writer.Written.ToArray()));
    }

    private static List<string> Describe(CrfModel model) =>
        [.. model.GetWeights().Select(weight => $"{weight.Template} {string.Join(' ', weight.Tokens)} {weight.PreviousLabel} {weight.Label} {weight.Value}")];

    private static (string Path, double Probability) BestPath(CrfModel model, RandomCrf crf)
    {
        var (decoder, path) = (model.CreateDecoder(), new int[crf.Sentences[0].Tokens.Length]);
        return decoder.Decode(RandomCrf.Load(decoder, model, crf.Sentences[0].Tokens), path) ? (string.Join(' ', path), decoder.Probability(path)) : default;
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
