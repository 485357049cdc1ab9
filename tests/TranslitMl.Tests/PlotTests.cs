using System.Xml.Linq;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Crf;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl.Tests;

public class PlotTests
{
    private static readonly MLContext Ml = new();
    private static readonly IReadOnlyList<LabelledText> Sentences =
        LabelledText.ReadMarked(Repository.File("datasets/extraction.tsv"));
    private static readonly IDataView Training = Ml.Data.LoadLabelledText(Sentences.Take(40));
    private static readonly IDataView HeldOut = Ml.Data.LoadLabelledText(Sentences.Skip(40));

    private static readonly EstimatorChain<SpanDecodingTransformer> Pipeline = Ml.Transforms.Text.SplitIntoCharacters(
        "Chars")
        .Append(Ml.Transforms.Text.MapSpansToTags())
        .Append(Ml.SequenceTagging().Trainers.Crf("Label", ["Chars"], new CrfOptions { Scheme = TaggingScheme.Bioes }))
        .Append(Ml.Transforms.Text.MapTagsToSpans());

    [Fact]
    public void Scores_by_fold_are_those_of_the_folds()
    {
        var results = Ml.SequenceTagging().CrossValidate(Training, Pipeline, numberOfFolds: 3);

        Plot.ScoresByFold(results).Lines.Select(line => line.Name).ShouldBe(["Precision", "Recall", "F1"]);
        Plot.ScoresByFold(results, "TypeF1").Lines
            .Single().Points
            .ShouldBe(results.Folds.Select(fold => ((double)fold.Number, fold.Metrics.Types.F1)));
        Should.Throw<ArgumentException>(() => Plot.ScoresByFold(results, "Luck")).Message.ShouldContain("TypeF1");
    }

    [Fact]
    public void A_learning_curve_ends_at_the_score_of_all_the_rows()
    {
        static ExtractionMetrics Evaluate(ITransformer model) =>
            Ml.SequenceTagging().Evaluate(model.Transform(HeldOut));

        var points = Plot.LearningCurve(Training, Pipeline, Evaluate, steps: 3, "F1").Lines.Single().Points;

        points.Select(point => point.X).ShouldBe([10, 20, 40]);
        points[^1].Y.ShouldBe(Evaluate(Pipeline.Fit(Training)).Occurrences.F1);
    }

    [Theory]
    [InlineData(0.05f)]
    [InlineData(0.3f)]
    public void The_precision_and_recall_at_a_minimum_confidence_lie_on_the_curve(float minimum)
    {
        var model = Pipeline.Fit(Training);
        var counts = Ml.SequenceTagging().Evaluate(
            model.Append(Ml.Transforms.Text.MapTagsToSpans(minimum).Fit(model.Transform(HeldOut)))
                .Transform(HeldOut)).Occurrences;

        counts.Correct.ShouldBePositive();
        Plot.PrecisionAgainstRecall(HeldOut, ("CRF", model)).Lines
            .Single().Points
            .ShouldContain((counts.Recall, counts.Precision));
    }

    [Fact]
    public void A_plot_is_saved_as_SVG_in_which_text_stays_text()
    {
        using var folder = new TemporaryFolder();
        var plot = new Plot(
            "<script> & 舍利弗", "x", "y", [new("gaps", [(1, 0.5), (2, double.NaN), (3, 0.7)]), new("empty", [])]);

        plot.Save(folder.File("plot.svg"));

        XDocument.Load(folder.File("plot.svg"))
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value)
            .ShouldContain(plot.Title);
        Should.Throw<InputException>(() => plot.Save(folder.File("plot.png"))).Message.ShouldContain(".svg");
    }
}
