using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Tests.Composition;
using TranslitMl.Trainers;

namespace TranslitMl.Tests;

/// <summary>Real values, Booleans, partial labels and warm starts, as a pipeline meets them.</summary>
public class CrfFeatureKindTests
{
    private readonly MLContext _ml = new();

    private SequenceTaggingTrainers Trainers => _ml.SequenceTagging().Trainers;

    [Theory]
    [InlineData("Point")]
    [InlineData("IsAbove")]
    public void A_rule_over_real_values_or_Booleans_carries_over_to_new_rows(string column)
    {
        var model = Trainers.Crf("Label", [column], new() { L2Regularization = 0.01f }).Fit(Points(seed: 1));

        _ml.SequenceTagging().EvaluateTags(_ml.Reloaded(model).Transform(Points(seed: 2))).TokenAccuracy
            .ShouldBeGreaterThan(0.97);
    }

    [Fact]
    public void Weights_name_their_values()
    {
        var templates = new FeatureTemplates().Unigrams("Point").Unigrams("IsAbove");

        var weights = Trainers.Crf("Label", templates).Fit(Points(seed: 1)).Model.GetWeights();

        weights.Where(weight => weight.Label == "above" && weight.Value > 0).Select(weight => weight.Feature)
            .ShouldBe(["IsAbove[0]=true", "Point[0]#1"], ignoreOrder: true);
    }

    [Theory]
    [InlineData(new[] { 1f, 2, 3 }, "must have 2 values for each of 2 tokens, but has 3")]
    [InlineData(new[] { 1f, 2, 3, float.NaN }, "has a value that is missing or infinite")]
    public void Bad_values_name_their_row(float[] values, string cause)
    {
        var data = _ml.Data.LoadFromEnumerable(
        [
            new PointRow { Point = [0, 1], IsAbove = [true], Label = ["a"] },
            new PointRow { Point = values, IsAbove = [true, false], Label = ["a", "b"] },
        ]);

        Should.Throw<InputException>(() => Trainers.Crf("Label", ["IsAbove", "Point"]).Fit(data)).Message
            .ShouldBe($"row 2: column 'Point' {cause}");
    }

    [Fact]
    public void A_real_value_cannot_join_a_token() =>
        Should.Throw<ArgumentException>(() =>
            Trainers.Crf("Label", new FeatureTemplates().Conjunction(("Point", 0), ("IsAbove", 0))).Fit(Points(1)))
            .Message.ShouldContain("'Point' holds real values");

    [Fact]
    public void Partly_marked_rows_teach_their_spans_and_nothing_against_the_others()
    {
        SpanRow Row(string text, int start, bool isPartial) =>
            new() { Text = text, SpanStarts = [start], SpanEnds = [start + 2], IsPartial = isPartial };
        var data = _ml.Data.LoadFromEnumerable(
            [.. Enumerable.Repeat(Row("佛告阿難言", 2, false), 3), .. Enumerable.Repeat(Row("阿難問迦葉", 3, true), 9)]);
        IEnumerable<string> Find(IEstimator<ITransformer> tags) =>
            _ml.Transforms.Text.SplitIntoCharacters("Chars").Append(tags)
                .Append(
                    Trainers.Crf(
                        "Label",
                        new FeatureTemplates().Unigrams("Chars"),
                        new() { Scheme = TaggingScheme.Bioes, AllowPartialLabels = true }))
                .Append(_ml.Transforms.Text.MapTagsToSpans())
                .Fit(data)
                .Transform(_ml.Texts("迦葉告阿難"))
                .GetPredictedSpans()
                .Select(span => span.Term);

        Find(_ml.Transforms.Text.MapSpansToPartialTags("IsPartial")).ShouldBe(["迦葉", "阿難"]);
        Find(_ml.Transforms.Text.MapSpansToTags()).ShouldBe(["迦葉"]);
    }

    [Fact]
    public void A_warm_start_ends_at_the_same_objective_sooner()
    {
        (CrfModel Model, CrfProgress Last) Train(IDataView data, CrfModel initial)
        {
            var progress = new Latest();
            var options = new CrfOptions { InitialModel = initial, Progress = progress, OptimizationTolerance = 1e-5 };
            return (Trainers.Crf("Label", ["Chars"], options).Fit(data).Model, progress.Value);
        }

        var sentences = _ml.Data.LoadMarkedText(Repository.File("datasets/extraction.tsv"));
        var data = _ml.Transforms.Text.SplitIntoCharacters("Chars")
            .Append(_ml.Transforms.Text.MapSpansToTags())
            .Fit(sentences)
            .Transform(sentences);
        var cold = Train(data, initial: null).Last;

        var warm = Train(data, Train(_ml.Data.SkipRows(data, 1), initial: null).Model).Last;

        warm.Objective.ShouldBe(cold.Objective, 0.01);
        warm.Iteration.ShouldBeLessThan(cold.Iteration);
    }

    [Fact]
    public void An_initial_model_that_would_have_no_effect_is_refused()
    {
        var other = Trainers.Crf("Label", ["IsAbove"]).Fit(Points(1)).Model;

        Should.Throw<ArgumentException>(() =>
            Trainers.Crf("Label", ["Point"], new() { InitialModel = other }).Fit(Points(1))).Message
                .ShouldContain("no effect");
    }

    /// <summary>Points in a square, labelled by the side of its diagonal.</summary>
    private IDataView Points(int seed)
    {
        var random = new Random(seed);
        return _ml.Data.LoadFromEnumerable(Enumerable.Range(0, 100).Select(_ =>
        {
            var values = Enumerable.Range(0, 2 * random.Next(6)).Select(_ => random.NextSingle() - 0.5f).ToArray();
            var isAbove = values.Chunk(2).Select(point => point[1] > point[0]).ToArray();
            return new PointRow
            {
                Point = values,
                IsAbove = isAbove,
                Label = Array.ConvertAll(isAbove, above => above ? "above" : "below")
            };
        }).ToList());
    }

    private sealed class Latest : IProgress<CrfProgress>
    {
        public CrfProgress Value { get; private set; }

        public void Report(CrfProgress value) => Value = value;
    }

    private sealed class PointRow
    {
        public float[] Point { get; set; }

        public bool[] IsAbove { get; set; }

        public string[] Label { get; set; }
    }

    private sealed class SpanRow
    {
        public string Text { get; set; }

        public int[] SpanStarts { get; set; }

        public int[] SpanEnds { get; set; }

        public bool IsPartial { get; set; }
    }
}
