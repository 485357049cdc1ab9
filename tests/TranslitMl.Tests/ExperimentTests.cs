using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Evaluation;
using TranslitMl.Formats;

namespace TranslitMl.Tests;

public class ExperimentTests
{
    private static readonly MLContext Ml = new();
    private static readonly IReadOnlyList<LabelledText> Sentences =
        LabelledText.ReadMarked(Repository.File("datasets/extraction.tsv"));

    private static SequenceTaggingCatalog Tagging => Ml.SequenceTagging();

    private static IDataView Data => Ml.Data.LoadLabelledText(Sentences);

    [Fact]
    public void The_p_value_is_the_sign_tests_where_each_row_is_right_or_wrong()
    {
        // Ten rows are disputed, nine of them in the candidate's favour: twice (1 + 10) of the 1,024 arrangements are
        // as uneven.
        var baseline = Judged([.. Repeat(true, 20), true, .. Repeat(false, 9)]);
        var candidate = Judged([.. Repeat(true, 20), false, .. Repeat(true, 9)]);

        var row = Experiments.Compare(
            baseline, candidate, rows => Tagging.EvaluateTags(rows), new() { NumberOfResamples = 20_000 }).Rows[0];

        row["Score"].ShouldBe("TokenAccuracy");
        ((double)row["Difference"]).ShouldBe(8.0 / 30, 1e-9);
        ((double)row["PValue"]).ShouldBe(22.0 / 1024, 0.004);

        // The normal approximation: the differences have the variance 10/30 - (8/30)², over 30 rows.
        var margin = 1.96 * Math.Sqrt(((10.0 / 30) - Math.Pow(8.0 / 30, 2)) / 30);
        ((double)row["Low"]).ShouldBe((8.0 / 30) - margin, 0.04);
        ((double)row["High"]).ShouldBe((8.0 / 30) + margin, 0.04);
    }

    [Fact]
    public void Rows_of_one_group_are_one_piece_of_evidence()
    {
        var options = new ComparisonOptions { GroupColumnName = "Work" };

        var frame = Experiments.Compare(
            Judged(Repeat(false, 30)), Judged(Repeat(true, 30)), rows => Tagging.EvaluateTags(rows), options);

        // There are three works, and two of their eight arrangements are as uneven.
        ((double)frame["PValue"][0]).ShouldBe(0.25, 0.03);
    }

    [Fact]
    public void Cross_validations_are_compared_on_their_pooled_rows()
    {
        var weak = Tagging.CrossValidate(Data, Extractor(l2: 30), numberOfFolds: 3);
        var strong = Tagging.CrossValidate(Data, Extractor(l2: 0.1f), numberOfFolds: 3);
        var counts = strong.Folds.Select(fold => fold.Metrics.Occurrences).ToList();

        var f1 = weak.CompareWith(strong).Rows.Single(row => (string)row["Score"] == "F1");

        ((double)f1["Candidate"]).ShouldBe(
            2.0 * counts.Sum(fold => fold.Correct) / counts.Sum(fold => fold.Labelled + fold.Predicted), 1e-9);
        ((double)f1["Low"]).ShouldBeGreaterThan(0);
        weak.CompareWith(weak)["PValue"].Cast<double>().ShouldAllBe(value => value == 1);
        Should.Throw<ArgumentException>(() =>
            weak.CompareWith(Tagging.CrossValidate(Data, Extractor(30), 3, "Work"))).Message.ShouldContain("same");
    }

    [Fact]
    public void Taggers_in_different_schemes_are_compared_by_their_chunks()
    {
        CrossValidationResults<TaggingMetrics> Validate(TaggingScheme scheme)
        {
            var tagger = Ml.Transforms.Text.SplitIntoCharacters("Chars")
                .Append(Ml.Transforms.Text.MapSpansToTags(scheme: scheme))
                .Append(Tagging.Trainers.Crf("Label", ["Chars"]));
            return Tagging.CrossValidateTags(Data, tagger, numberOfFolds: 2, scheme: scheme);
        }

        var candidate = Validate(TaggingScheme.Bioes);
        var counts = candidate.Folds.Select(fold => fold.Metrics.Chunks).ToList();

        var recall = Validate(TaggingScheme.Bio)
            .CompareWith(candidate).Rows
            .Single(row => (string)row["Score"] == "ChunkRecall");

        recall["Candidate"].ShouldBe((double)counts.Sum(fold => fold.Correct) / counts.Sum(fold => fold.Labelled));
    }

    [Fact]
    public void A_fold_reports_the_rows_numbers_in_the_data()
    {
        var results = Tagging.CrossValidate(Data, Extractor(l2: 0.1f), numberOfFolds: 3);

        var spans = results.Folds.SelectMany(fold => fold.ScoredRows.GetPredictedSpans()).ToList();

        spans.Max(span => span.Row).ShouldBeGreaterThan(Sentences.Count / 2);
        spans.ShouldAllBe(span =>
            Sentences[(int)span.Row].Text.Substring(span.Start, span.End - span.Start) == span.Term);
    }

    [Fact]
    public void An_error_in_a_fold_names_the_row_of_the_data()
    {
        var data = Ml.Data.LoadLabelledText([.. Sentences.Take(16), new LabelledText("w", "佛", [0..2])]);

        Should.Throw<InputException>(() => Tagging.CrossValidate(data, Extractor(1), numberOfFolds: 3)).Message
            .ShouldStartWith("row 17:");
    }

    [Fact]
    public void A_sweep_has_a_row_for_each_setting()
    {
        var frame = Experiments.Sweep([new { L2 = 0.1f }, new { L2 = 30f }], setting =>
            Tagging.CrossValidate(Data, Extractor(setting.L2), 3));

        frame["L2"].Cast<double>().ShouldBe([0.1, 30]);
        frame["F1"][1].ShouldBe(Tagging.CrossValidate(Data, Extractor(30), 3).Mean(metrics => metrics.Occurrences.F1));
        ((double)frame["F1Deviation"][0]).ShouldBeGreaterThan(0);
    }

    [Fact]
    public void The_column_that_does_the_work_is_the_most_important()
    {
        var model = Extractor(l2: 0.1f).Fit(Ml.Data.TakeRows(Data, 40));

        var frame = Experiments.ColumnImportance(model, Ml.Data.SkipRows(Data, 40), rows => Tagging.Evaluate(rows));

        frame["Column"].Cast<string>().ShouldBe(["Chars", "Never"]);
        ((double)frame["F1Drop"][0]).ShouldBeGreaterThan(0.3);
        frame["F1Drop"][1].ShouldBe(0.0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Weights_read_as_characters(bool isFormat1)
    {
        var model = isFormat1
            ? ModelFile.Load(Ml, Repository.File("tests/TranslitMl.Tests/Released/1/paper-extractor.zip"))
            : Extractor(1).Fit(Data);

        var frame = Experiments.Weights(model);

        frame.Rows.ShouldContain(row =>
            (string)row["Feature"] == "Chars[0]=比" && (string)row["Label"] == "B" && (float)row["Weight"] > 0);
        frame["Weight"].Cast<float>().Select(Math.Abs).ShouldBeInOrder(SortDirection.Descending);
    }

    [Fact]
    public void Metrics_print_their_scores() =>
        new ExtractionMetrics(new(4, 2, 2), new(1, 1, 1), 0.5)
            .ToString()
            .ShouldStartWith("Precision 1.0000, Recall 0.5000, F1 0.6667, TypePrecision");

    [Fact]
    public void A_frame_with_empty_vectors_is_saved_as_CSV()
    {
        var frame = Ml.Data.LoadLabelledText([new("w", "=佛", []), new("w", "阿難,比丘", [0..2, 3..5])])
            .ToWholeDataFrame("Text", "SpanStarts");
        using var folder = new TemporaryFolder();

        DataFrame.SaveCsv(frame, folder.File("theirs.csv"), encoding: System.Text.Encoding.UTF8);
        frame.SaveAsCsv(folder.File("ours.csv"));

        File.ReadAllLines(folder.File("theirs.csv")).ShouldBe(["Text,SpanStarts", "=佛,()", "\"阿難,比丘\",(0 3)"]);
        File.ReadAllLines(folder.File("ours.csv")).ShouldBe(["Text,SpanStarts", "'=佛,", "\"阿難,比丘\",0 3"]);
    }

    private static bool[] Repeat(bool value, int count) => [.. Enumerable.Repeat(value, count)];

    private static IDataView Judged(bool[] areRight) => Ml.Data.LoadFromEnumerable(
        areRight.Select((isRight, index) =>
            new JudgedRow { Work = $"{index / 10}", Label = ["a"], PredictedLabel = [isRight ? "a" : "b"] }).ToList());

    private static Microsoft.ML.Data.EstimatorChain<Spans.SpanDecodingTransformer> Extractor(float l2) =>
        Ml.Transforms.Text.SplitIntoCharacters("Chars")
            .Append(Ml.Transforms.Text.FlagFunctionWords("Never", "Chars", characters: "z"))
            .Append(Ml.Transforms.Text.MapSpansToTags())
            .Append(
                Tagging.Trainers.Crf(
                    "Label", ["Chars", "Never"], new() { Scheme = TaggingScheme.Bioes, L2Regularization = l2 }))
            .Append(Ml.Transforms.Text.MapTagsToSpans());

    private sealed class JudgedRow
    {
        public string Work { get; set; }

        public string[] Label { get; set; }

        public string[] PredictedLabel { get; set; }
    }
}
