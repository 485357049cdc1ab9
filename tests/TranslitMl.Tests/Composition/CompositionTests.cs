using CsCheck;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;
using TranslitMl.Crf;
using TranslitMl.Formats;
using TranslitMl.Trainers;

namespace TranslitMl.Tests.Composition;

/// <summary>
/// Our steps among ML.NET's own: the answer is that of the plain pipeline, or an error that says why not.
/// </summary>
public class CompositionTests
{
    private const int Places = 5;

    private static readonly MLContext Ml = new(seed: 1);
    private static readonly IReadOnlyList<LabelledText> Sentences =
        LabelledText.ReadMarked(Repository.File("datasets/extraction.tsv"));

    // Each leaves the meaning of the columns as it was. The numbers are the first and last places where it can stand.
    private static readonly (string Name, int First, int Last, Func<IEstimator<ITransformer>> Create)[] Detours =
    [
        ("copy Text over itself", 0, 4, () => Ml.Transforms.CopyColumns("Text", "Text")),
        ("lower Text", 0, 4, () => Text.NormalizeText("Text")),
        ("key Work", 0, 3, () => Conversion.MapValueToKey("Work")),
        ("key Text", 0, 1, () => Conversion.MapValueToKey("Text")),
        ("add a column", 0, 4, () => Conversion.Hash("Extra", "Text")),
        ("key Label", 1, 3, () => Conversion.MapValueToKey("Label")),
        ("key Label by value", 1, 3, () =>
            Conversion.MapValueToKey("Label", keyOrdinality: ValueToKeyMappingEstimator.KeyOrdinality.ByValue)),
        ("key Label in 16 bits", 1, 3, () =>
            Conversion.MapValueToKey("Label").Append(Conversion.ConvertType("Label", outputKind: DataKind.UInt16))),
        ("key Chars", 1, 3, () => Conversion.MapValueToKey("Chars")),
        ("key and unkey Label", 1, 3, () =>
            Conversion.MapValueToKey("Label").Append(Conversion.MapKeyToValue("Label"))),
        ("key a learned feature", 2, 2, () => Conversion.MapValueToKey("KnownBegin")),
        ("reorder", 1, 1, () =>
            Ml.Transforms.SelectColumns("Label", "Chars", "SpanEnds", "SpanStarts", "Text", "Work")),
        ("unkey the prediction", 4, 4, () => Conversion.MapKeyToValue("PredictedLabel", "PredictedLabelKey")),
        ("reorder the result", 4, 4, () =>
            Ml.Transforms.SelectColumns(
                "Confidences", "PredictedEnds", "PredictedStarts", "PredictedLabelKey", "Text")),
    ];

    private static TransformsCatalog.TextTransforms Text => Ml.Transforms.Text;

    private static TransformsCatalog.ConversionTransforms Conversion => Ml.Transforms.Conversion;

    private static IDataView Training => Ml.Data.LoadLabelledText(Sentences.Take(30));

    private static CrfTrainer Crf(params string[] columns) =>
        Ml.SequenceTagging().Trainers.Crf(
            "Label", columns, new CrfOptions { Scheme = TaggingScheme.Bioes, NumberOfThreads = 1 });

    [Fact]
    public void A_composition_agrees_with_its_plain_equivalent_or_is_refused_with_the_cause()
    {
        var seen = Training;
        var unseen = Ml.Data.LoadLabelledText(Sentences.Skip(30));
        var plain = Compose([]).Fit(Training);
        var agreed = 0;
        var detours = Gen.Select(Gen.Int[0, Detours.Length - 1], Gen.Int[0, Places - 1])
            .Select((kind, place) => (Kind: kind, Place: Math.Clamp(place, Detours[kind].First, Detours[kind].Last)));

        Gen.Select(detours.Array[1, 3], Gen.Bool).Check(cases: 60, property: test =>
        {
            var (steps, rows) = (test.Item1, test.Item2 ? seen : unseen);
            var names = string.Join(", ", steps.Select(step => $"{Detours[step.Kind].Name} at {step.Place}"));
            IReadOnlyList<Spans.PredictedSpan> spans = null;
            var failure = Record.Exception(() =>
                spans = Ml.Reloaded(Compose(steps).Fit(Training)).Transform(rows).GetPredictedSpans());
            if (failure is not null)
            {
                // ML.NET refuses keys of keys itself; we refuse a key that has lost a value which a step needs.
                failure.GetBaseException().Message.ShouldMatch(
                    "Schema mismatch|has a missing key|Source column|input column", names);
                return;
            }

            var expected = plain.Transform(rows).GetPredictedSpans();
            spans.Select(span => span with { Confidence = 0 })
                .ShouldBe(expected.Select(span => span with { Confidence = 0 }), names);
            spans.Zip(expected)
                .ShouldAllBe(pair => Math.Abs(pair.First.Confidence - pair.Second.Confidence) < 0.01, names);
            agreed++;
        });

        agreed.ShouldBeGreaterThan(35);
    }

    [Fact]
    public void Cross_fitting_refuses_a_column_that_each_fold_encodes_differently()
    {
        var features = Text.SplitIntoCharacters("Chars")
            .Append(Text.MapSpansToTags())
            .Append(new Opaque(Ml.Transforms.Categorical.OneHotEncoding("Hot", "Text")));

        Should.Throw<ArgumentException>(() => features.AppendCrossFitted(Crf("Chars")).Fit(Training)).Message
            .ShouldContain("'Hot' is encoded differently");
    }

    [Fact]
    public void Cross_fitting_renumbers_keys_that_another_estimator_hides()
    {
        var characters = Text.SplitIntoCharacters("Chars").Append(Text.MapSpansToTags());
        var keyed = characters.Append(new Opaque(Conversion.MapValueToKey("Label")));

        Terms(keyed.AppendCrossFitted(Crf("Chars")).Append(Text.MapTagsToSpans()).Fit(Training))
            .ShouldBe(Terms(characters.Append(Crf("Chars")).Append(Text.MapTagsToSpans()).Fit(Training)));
    }

    [Theory]
    [InlineData("「善哉！」佛告阿難。", 7)]
    [InlineData("（１）ＡＢ，佛告阿難。", 8)]
    [InlineData("佛告阿難", 2)]
    public void Spans_are_of_the_given_text_when_a_step_drops_characters(string text, int start)
    {
        var model = Text.NormalizeText("Text", keepPunctuations: false, keepNumbers: false)
            .Append(Ml.Transforms.Reuse(Models.Pretrained.Extractor().Model)).Fit(Training);

        new TransliterationExtractor(model)
            .Extract(text)
            .Select(found => (found.Term, found.Range.Start.Value))
            .ShouldBe([("阿難", start)]);
    }

    [Fact]
    public void Spans_are_of_the_given_text_when_a_step_parses_it_in_place()
    {
        var marked = Ml.Texts([.. Sentences.Select(sentence => MarkedText.Format(sentence.Text, sentence.Ranges))]);
        var model = Text.ParseMarkedText("Text").Append(Recipes.ExtractionRecipes.Supervised(Ml)).Fit(marked);

        new TransliterationExtractor(model)
            .Extract("[佛]告[諸]比丘。")
            .Select(found => (found.Term, found.Range))
            .ShouldBe([("比丘", 7..9)]);
    }

    [Fact]
    public void Labels_follow_a_text_that_loses_its_punctuation()
    {
        var rows = Ml.Data.LoadLabelledText([new LabelledText("w", "「善哉！」佛告阿難。", [7..9])]);
        var pipeline = Text.NormalizeText("Text", keepPunctuations: false).Append(Text.MapSpansToTags());

        pipeline.Fit(rows)
            .Transform(rows)
            .GetColumn<string[]>("Label")
            .Single()
            .ShouldBe(["O", "O", "O", "O", "B", "E"]);
    }

    [Fact]
    public void Offsets_of_unknown_origin_are_refused_once_the_text_is_rewritten()
    {
        var rows =
            Ml.Data.LoadFromEnumerable([new SpanRow { Text = "「善哉！」佛告阿難，如是如是。", SpanStarts = [7], SpanEnds = [9] }]);
        var pipeline = Text.NormalizeText("Text", keepPunctuations: false).Append(Text.MapSpansToTags());

        Should.Throw<Exception>(() => pipeline.Fit(rows).Transform(rows).Values())
            .GetBaseException().Message
            .ShouldContain("a step has rewritten 'Text'");
    }

    [Fact]
    public void An_extractor_with_keyed_labels_takes_plain_text_and_can_be_a_feature()
    {
        var model = Text.SplitIntoCharacters("Chars")
            .Append(Text.MapSpansToTags())
            .Append(Conversion.MapValueToKey("Label"))
            .Append(Crf("Chars")).Append(Text.MapTagsToSpans()).Fit(Training);
        var rows = Ml.Texts("佛告諸比丘。");

        new TransliterationExtractor(model).Extract("佛告諸比丘。").Single().Term.ShouldBe("比丘");
        Text.TagWith("Tags", model).Append(Conversion.MapKeyToValue("Tags")).Fit(rows).Transform(rows)
            .GetColumn<string[]>("Tags").Single().ShouldBe(["O", "O", "O", "B", "E", "O"]);
    }

    [Fact]
    public void Spans_need_their_own_taggers_chunks()
    {
        var pipeline = Text.TagWith("Tags", Models.Pretrained.Extractor().Model).Append(Text.MapSpansToTags())
            .Append(Ml.SequenceTagging().Trainers.Crf("Label", ["Tags"])).Append(Text.MapTagsToSpans());

        Should.Throw<ArgumentException>(() => pipeline.Fit(Training)).Message.ShouldContain("without a scheme");
    }

    [Fact]
    public void A_later_steps_spans_do_not_take_an_earlier_ones_confidences()
    {
        var scored = Models.Pretrained.Extractor().Model.Transform(Ml.Texts("阿難"));

        var spans = Text.SegmentByMaximumMatch(["阿難"]).Fit(scored).Transform(scored).GetPredictedSpans();

        spans.Single().Confidence.ShouldBe(float.NaN);
    }

    private static IEnumerable<string> Terms(TransformerChain<Spans.SpanDecodingTransformer> model) =>
        model.Transform(Training).GetPredictedSpans().Select(span => span.Term);

    /// <summary>An extractor with cross-fitted features, and with detours at the places between its steps.</summary>
    private static EstimatorChain<ITransformer> Compose((int Kind, int Place)[] detours)
    {
        EstimatorChain<ITransformer> At(int place, params IEstimator<ITransformer>[] then) => detours
            .Where(detour => detour.Place == place).Select(detour => Detours[detour.Kind].Create()).Concat(then)
            .Aggregate(new EstimatorChain<ITransformer>(), (chain, step) => chain.Append(step));

        var features = At(0, Text.SplitIntoCharacters("Chars"), Text.MapSpansToTags())
            .Append(At(1, Text.LearnLabelledSpans("Known", "Chars")))
            .Append(At(2));
        return features.AppendCrossFitted(At(3, Crf("Chars", "KnownBegin")), numberOfFolds: 3)
            .Append(Text.MapTagsToSpans())
            .Append<ITransformer>(At(4));
    }

    private sealed class Opaque(IEstimator<ITransformer> inner) : IEstimator<ITransformer>
    {
        public ITransformer Fit(IDataView input) => inner.Fit(input);

        public SchemaShape GetOutputSchema(SchemaShape inputSchema) => inner.GetOutputSchema(inputSchema);
    }

    private sealed class SpanRow
    {
        public string Text { get; set; }

        public int[] SpanStarts { get; set; }

        public int[] SpanEnds { get; set; }
    }
}
