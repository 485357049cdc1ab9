using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Crf;

namespace TranslitMl.Tests.Composition;

public class KeyedLabelTests
{
    private readonly MLContext _ml = new();

    private IDataView Numbered =>
        _ml.Data.LoadFromEnumerable(
            Enumerable.Repeat(new NumberedRow { Words = ["c", "a", "b"], Label = [2, 0, 1] }, 3));

    [Fact]
    public void Keys_go_in_and_their_values_come_out()
    {
        var scored = _ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.SequenceTagging().Trainers.Crf("Label", ["Words"]))
            .Append(_ml.Transforms.Conversion.MapKeyToValue("Predicted", "PredictedLabelKey"))
            .Fit(Numbered).Transform(Numbered);

        scored.GetColumn<int[]>("Predicted").First().ShouldBe([2, 0, 1]);
        scored.GetColumn<string[]>("PredictedLabel").First().ShouldBe(["2", "0", "1"]);
        scored.GetColumn<uint[]>("PredictedLabelKey").First().ShouldBe(scored.GetColumn<uint[]>("Label").First());
        _ml.SequenceTagging().EvaluateTags(scored).TokenAccuracy.ShouldBe(1);
    }

    [Fact]
    public void Integers_are_labels_as_they_are()
    {
        var model = _ml.SequenceTagging().Trainers.Crf("Label", ["Words"])
            .Append(_ml.Transforms.Conversion.MapKeyToValue("PredictedLabel", "PredictedLabelKey"))
            .Fit(Numbered);

        var scored = _ml.Reloaded(model).Transform(Numbered);

        scored.GetColumn<int[]>("PredictedLabel").First().ShouldBe([2, 0, 1]);
        _ml.SequenceTagging().EvaluateTags(scored).TokenAccuracy.ShouldBe(1);
    }

    [Theory]
    [InlineData("Label")]
    [InlineData("Keys")]
    public void A_label_that_the_dictionary_lacks_is_never_matched(string keyColumn)
    {
        var known = Tagged(["O", "B-x"], ["O", "B-x"]);
        var scored = Tagged(["B-new", "I-new", "B-x", "O"], ["O", "O", "B-x", "O"]);
        var keyed = _ml.Transforms.Conversion.MapValueToKey(keyColumn, "Label").Fit(known).Transform(scored);

        var metrics = _ml.SequenceTagging().EvaluateTags(keyed, keyColumn, TaggingScheme.Bio);

        metrics.ShouldBe(_ml.SequenceTagging().EvaluateTags(scored, scheme: TaggingScheme.Bio));
        metrics.TokenAccuracy.ShouldBe(0.5);
        metrics.Chunks.ShouldBe(new(Labelled: 2, Predicted: 1, Correct: 1));
    }

    [Fact]
    public void An_unknown_label_is_not_scored()
    {
        var metrics = _ml.SequenceTagging().EvaluateTags(
            Tagged(["", "", "B-x", "O"], ["B-x", "O", "B-x", "B-y"]), scheme: TaggingScheme.Bio);

        metrics.TokenAccuracy.ShouldBe(0.5);
        metrics.ChunksByType.ShouldBe(
            new Dictionary<string, Evaluation.MatchCounts> { ["x"] = new(1, 1, 1), ["y"] = new(0, 1, 0) });
    }

    [Fact]
    public void Fitting_needs_no_fixed_labels()
    {
        var trainer = _ml.SequenceTagging().Trainers.Crf("Label", ["Words"], new() { FixedLabelColumnName = "Fixed" });
        var model = trainer.Append(_ml.Transforms.CopyColumns("Copy", "PredictedLabel")).Fit(Numbered);
        var given = _ml.Data.LoadFromEnumerable([new FixedRow { Words = ["c", "a", "b"], Fixed = ["1", "", ""] }]);

        model.Transform(Numbered).GetColumn<string[]>("Copy").First().ShouldBe(["2", "0", "1"]);
        model.Transform(given).GetColumn<string[]>("Copy").Single()[0].ShouldBe("1");
    }

    private IDataView Tagged(string[] right, string[] predicted) =>
        _ml.Data.LoadFromEnumerable([new TaggedRow { Label = right, PredictedLabel = predicted }]);

    private sealed class NumberedRow
    {
        public string[] Words { get; set; }

        public int[] Label { get; set; }
    }

    private sealed class FixedRow
    {
        public string[] Words { get; set; }

        public string[] Fixed { get; set; }
    }

    private sealed class TaggedRow
    {
        public string[] Label { get; set; }

        public string[] PredictedLabel { get; set; }
    }
}
