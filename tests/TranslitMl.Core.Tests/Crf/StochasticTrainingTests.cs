using TranslitMl.Crf;
using TranslitMl.Crf.Training;

namespace TranslitMl.Core.Tests.Crf;

public class StochasticTrainingTests
{
    [Theory]
    [InlineData(0f, false)]
    [InlineData(0f, true)]
    [InlineData(0.3f, false)]
    public void Many_epochs_alone_come_close_to_the_optimum(float l1, bool hasFactors) =>
        RandomCrf.Seeds.Check(cases: 15, property: seed =>
        {
            var crf = new RandomCrf(seed, hasValues: seed % 2 == 0);
            var options = crf.Options with
            {
                L1Regularization = l1,
                L2Factors = hasFactors ? new Dictionary<string, float> { ["First"] = 5 } : null,
                MinimumFeatureCount = 1,
            };
            var best = Train(crf, options).Objectives[^1];

            var quick = Train(crf, options with { NumberOfStochasticEpochs = 300, MaximumNumberOfIterations = 0 });

            quick.Objectives.Count.ShouldBe(300);
            quick.Objectives[^1].ShouldBe(best, 0.01 * (1 + best));
            var restart = Train(crf, options with { InitialModel = quick.Model, MaximumNumberOfIterations = 0 });
            restart.Objectives[0].ShouldBe(best, 0.01 * (1 + best));
        });

    [Fact]
    public void After_epochs_lbfgs_starts_lower_and_ends_at_the_same_optimum() =>
        RandomCrf.Seeds.Check(cases: 20, property: seed =>
        {
            const int Epochs = 20;
            var crf = new RandomCrf(seed);
            var cold = Train(crf, crf.Options).Objectives;

            var warm = Train(crf, crf.Options with { NumberOfStochasticEpochs = Epochs }).Objectives;

            (warm[Epochs] - cold[^1]).ShouldBeLessThanOrEqualTo(((cold[0] - cold[^1]) / 2) + 1e-4);
            warm[^1].ShouldBe(cold[^1], 1e-3 * (1 + cold[^1]));
        });

    [Fact]
    public void A_kept_model_is_what_a_heavy_penalty_pulls_towards()
    {
        var crf = new RandomCrf(2);
        var options = crf.Options with { ObservedWeightsOnly = false, ObservedTransitionsOnly = false };
        var initial = Train(crf, options).Model;
        var kept = options with
        {
            InitialModel = initial,
            KeepInitialModel = true,
            L2Regularization = 1e6f,
            NumberOfStochasticEpochs = 3,
            MaximumNumberOfIterations = 0,
        };

        var weights = Train(crf, kept).Model.GetWeights();

        var size = initial.GetWeights().Sum(weight => Math.Abs(weight.Value));
        size.ShouldBeGreaterThan(1);
        weights.Sum(weight => Math.Abs(weight.Value)).ShouldBe(size, 0.01);
    }

    private static (CrfModel Model, List<double> Objectives) Train(RandomCrf crf, CrfTrainingOptions options)
    {
        var recorder = new Recorder();
        var model = CrfLearner.Learn(crf.CreateSet(), options with { Progress = recorder, NumberOfThreads = 1 });
        return (model, recorder.Objectives);
    }

    private sealed class Recorder : IProgress<CrfProgress>
    {
        public List<double> Objectives { get; } = [];

        public void Report(CrfProgress value) => Objectives.Add(value.Objective);
    }
}
