using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Crf.Training;
using TranslitMl.Crf.Training.Bundled;
using TranslitMl.Formats;
using TranslitMl.Optimization;

namespace TranslitMl.Core.Tests.Crf;

/// <summary>
/// Templates are grouped, and work is cut into rounds, only on more data than brute force can check. There the general
/// lattice, which brute force does check, gives the answer.
/// </summary>
public class BundledLikelihoodTests
{
    // A word determines its type, and the flags have few combinations.
    private const string Templates = """
        U0:%x[-1,0]
        U1:%x[0,0]
        U2:%x[-1,0]/%x[0,0]
        U3:%x[0,1]
        U4:%x[-1,1]/%x[0,1]
        U5:%x[0,2]
        U6:%x[2,2]
        U7
        B
        """;

    [Theory]
    [InlineData(3, 1, 1000, "")]
    [InlineData(4, 3, 1000, "\nU8:%x[1,0]\nU8:%x[2,0]")]
    [InlineData(10, 2, 1000, "")]
    [InlineData(22, 1, 7000, "")]
    public void It_agrees_with_the_general_lattice_on_any_number_of_threads(
        int labels, int cutOff, int sequences, string moreTemplates)
    {
        var set = ColumnFile.ReadTrainingSet(
            TextInput.FromString(Data(labels, sequences)), Templates + moreTemplates, "templates");
        var options = new CrfTrainingOptions { MinimumFeatureCount = cutOff };
        var problem = new TrainingProblem(set, options, new Workers(1), sharesEqualKeys: true);
        var random = new Random(1);
        var layout = problem.Structure.Layout;
        var weights = new float[layout.Count];
        for (var index = layout.Stride; index < weights.Length; index++)
        {
            weights[index] = index % layout.Stride < labels ? random.NextSingle() - 0.5f : 0;
        }

        var expected = Evaluate(new GeneralLikelihood(problem, new Workers(1)), weights);
        var alone = Evaluate(new BundledLikelihood(problem, new Workers(1)), weights);
        var together = Evaluate(new BundledLikelihood(problem, new Workers(3)), weights);

        alone.Tally.Loss.ShouldBe(expected.Tally.Loss, 1e-6 * expected.Tally.Loss);
        ((double)alone.Tally.WrongTokens).ShouldBe(expected.Tally.WrongTokens, 2);
        ((double)alone.Tally.WrongSequences).ShouldBe(expected.Tally.WrongSequences, 2);
        alone.Gradient.Zip(expected.Gradient, (got, right) => Math.Abs(got - right) / (10 + Math.Abs(right)))
            .Max().ShouldBeLessThan(1e-3f);
        together.Tally.ShouldBe(alone.Tally);
        together.Gradient.AsSpan().SequenceEqual(alone.Gradient).ShouldBeTrue();
    }

    [Fact]
    public void Scores_past_single_precision_give_no_loss()
    {
        var set = ColumnFile.ReadTrainingSet(TextInput.FromString("a A\nb B\n"), "U0:%x[0,0]\nB", "templates");
        var problem = new TrainingProblem(set, new CrfTrainingOptions(), new Workers(1));
        var layout = problem.Structure.Layout;
        var weights = new float[layout.Count];

        // Both tokens insist on A, and the transitions on B after B.
        weights[layout.FindState(1, 0)] = 70;
        weights[layout.FindState(2, 0)] = 70;
        weights[layout.FindTransition(1, 1, 1)] = 75;

        Evaluate(new BundledLikelihood(problem, new Workers(1)), weights).Tally.Loss.ShouldBe(double.NaN);
    }

    [Fact]
    public void The_second_preconditioner_reaches_the_same_optimum_in_fewer_steps()
    {
        var set = ColumnFile.ReadTrainingSet(TextInput.FromString(Data(labels: 3, 3500)), Templates, "templates");
        var problem = new TrainingProblem(set, new CrfTrainingOptions(), new Workers(1));
        List<double> Minimize(Likelihood likelihood, int threads)
        {
            var optimizer = new QuasiNewton(likelihood, (int)problem.Structure.Layout.Count, 0, 1, 8, new(threads));
            List<double> values = [];
            while (values.Count < 150 && optimizer.Step())
            {
                values.Add(optimizer.Value);
            }

            return values;
        }

        var plain = Minimize(new GeneralLikelihood(problem, new Workers(1)), threads: 1);
        var alone = Minimize(new BundledLikelihood(problem, new Workers(1)), threads: 1);

        alone[^1].ShouldBe(plain[^1], 0.1);
        var nearOptimum = plain[^1] + 0.2;
        alone.Count(value => value > nearOptimum).ShouldBeLessThan(plain.Count(value => value > nearOptimum));
        Minimize(new BundledLikelihood(problem, new Workers(3)), threads: 3).ShouldBe(alone);
    }

    [Fact]
    public void A_dense_block_solves_its_matrix()
    {
        // Rows 1 and 3 of the vector, under the matrix [4 2; 2 3], whose inverse takes (10, 9) to (1.5, 2).
        var block = new DenseBlock([1, 3], [[4], [2, 3]]);
        float[] slope = [7, 7, 7, 7, 10, 0, 0, 0, 7, 7, 7, 7, 9, 0, 0, 0];
        var step = new float[slope.Length];

        var whitened = block.Whiten(slope);
        DenseBlock.Dot(whitened, whitened).ShouldBe((10 * 1.5) + (9 * 2), 1e-4);
        block.Unwhiten(whitened);
        block.AddTo(step.AsSpan(0, 8), start: 0, whitened);
        block.AddTo(step.AsSpan(8), start: 8, whitened);

        step.ShouldBe([0, 0, 0, 0, 1.5f, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0], 1e-5);
    }

    /// <summary>Evaluates twice, since the second time must not see what the first left.</summary>
    private static (Tally Tally, float[] Gradient) Evaluate(Likelihood likelihood, float[] weights)
    {
        var gradient = new float[weights.Length];
        likelihood.Evaluate(new float[weights.Length], gradient);
        likelihood.Evaluate(weights, gradient);
        return (likelihood.Latest, gradient);
    }

    private static string Data(int labels, int sequences)
    {
        var random = new Random(labels);
        string Line()
        {
            var word = random.Next(1 + random.Next(30));
            return $"w{word}{(word % 7 == 0 ? "/" : "")} t{word % 4} f{random.Next(2)} L{random.Next(labels)}\n";
        }

        string[] distinct =
        [
            .. Enumerable.Range(0, sequences)
                .Select(_ => string.Concat(Enumerable.Range(0, random.Next(1, 14)).Select(_ => Line()))),
        ];
        return string.Join('\n', distinct.Concat(distinct.Take(50)));
    }
}
