using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Crf;
using TranslitMl.Trainers;

namespace TranslitMl.Tests;

public class CrfTrainerTests
{
    private readonly MLContext _ml = new();

    private IDataView Phrases =>
        Rows("the/B monk/I sat/O", "a/B lamp/I burned/O", "monks/B sat/O", "burned/O the/B lamp/I");

    [Fact]
    public void Text_tokens_are_tagged() =>
        Tags(Crf().Fit(Phrases), Rows("the/? lamp/? sat/?", "")).ShouldBe(["B I O", ""]);

    [Fact]
    public void Key_tokens_and_key_labels_give_the_same_tags()
    {
        var keyed = _ml.Transforms.Conversion.MapValueToKey("Words")
            .Append(_ml.Transforms.Conversion.MapValueToKey("Label"))
            .Append(Crf());

        Tags(keyed.Fit(Phrases), Phrases).ShouldBe(["B I O", "B I O", "B O", "O B I"]);
    }

    [Fact]
    public void Three_tokens_with_two_labels_name_their_row()
    {
        var rows = Enumerable.Range(1, 600)
            .Select(number =>
                new Sentence { Words = ["a", "b", "c"], Label = number == 500 ? ["B", "I"] : ["B", "I", "O"] });

        Should.Throw<InputException>(() => Crf().Fit(_ml.Data.LoadFromEnumerable(rows))).Message
            .ShouldBe("row 500: column 'Words' has 3 tokens, but 'Label' has 2");
    }

    [Fact]
    public void Labels_that_break_the_scheme_name_their_row() =>
        Should.Throw<InputException>(() =>
            Crf(new() { Scheme = TaggingScheme.Bio }).Fit(Rows("a/B", "a/O b/I"))).Message
                .ShouldBe("row 2: I cannot follow O in the Bio scheme");

    [Fact]
    public void No_rows_are_an_error() =>
        Should.Throw<InputException>(() => Crf().Fit(Rows())).Message.ShouldContain("no labelled tokens");

    [Fact]
    public void A_template_may_not_look_at_the_label() =>
        Should.Throw<ArgumentException>(() => _ml.SequenceTagging().Trainers.Crf("Label", ["Words", "Label"])).Message
            .ShouldContain("'Label'");

    [Fact]
    public void A_scheme_makes_O_I_I_impossible()
    {
        var (training, test) = (Rows("b/B i/I i/I", "b/B i/I", "o/O o/O", "o/O"), Rows("o/? i/? i/?"));
        ITransformer Fit(TaggingScheme scheme) =>
            _ml.SequenceTagging().Trainers.Crf(
                "Label", new FeatureTemplates().Unigrams("Words"), new() { Scheme = scheme }).Fit(training);

        Tags(Fit(TaggingScheme.None), test).ShouldBe(["O I I"]);
        Tags(Fit(TaggingScheme.Bio), test).Single().ShouldNotContain("O I");
    }

    [Fact]
    public void Fixed_tags_are_kept_and_the_rest_adapts()
    {
        var model = Crf(new() { Scheme = TaggingScheme.Bio, FixedLabelColumnName = "Given" }).Fit(Phrases);

        Tags(model, Rows("sat/? sat/I sat/?")).Single().ShouldStartWith("B I");
        Should.Throw<Exception>(() => Tags(model, Rows([.. Enumerable.Repeat("sat/O", 499), "sat/O sat/I"])))
            .GetBaseException().Message
            .ShouldStartWith("row 500:");
    }

    [Fact]
    public void Paths_and_marginals_are_distributions()
    {
        var scored = Crf(new() { NumberOfPaths = 20, IncludeMarginals = true })
            .Fit(Phrases)
            .Transform(Rows("the/? monk/?"));

        var probabilities = scored.GetColumn<float[]>(ColumnNames.BestPathProbabilities).Single();

        scored.GetColumn<string[]>(ColumnNames.BestPaths)
            .Single()
            .Chunk(2)
            .Select(path => string.Concat(path))
            .Distinct()
            .Count()
            .ShouldBe(9);
        probabilities.Sum().ShouldBe(1, 1e-5);
        probabilities[0].ShouldBe(scored.GetColumn<float>(ColumnNames.Probability).Single());
        scored.GetColumn<float[]>(ColumnNames.Marginals)
            .Single()
            .Chunk(3)
            .Select(row => row.Max())
            .ShouldBe(scored.GetColumn<float[]>(ColumnNames.TagProbabilities).Single());
    }

    [Fact]
    public void Odd_tokens_survive_saving_and_a_padding_name_is_a_token()
    {
        var data = Rows("_B-1/A x/B", "x/C", ":/A", "\\/B");
        var templates = new FeatureTemplates().Unigrams("Words", -1, 0);
        using var zip = new MemoryStream();

        _ml.Model.Save(
            _ml.SequenceTagging().Trainers.Crf("Label", templates, new() { L2Regularization = 0.01f }).Fit(data),
            data.Schema,
            zip);

        Tags(_ml.Model.Load(zip, out _), data).ShouldBe(["A B", "C", "A", "B"]);
    }

    [Fact]
    public void L1_leaves_a_smaller_model()
    {
        var (full, sparse) =
            (Crf().Fit(Phrases).Model, Crf(new() { L1Regularization = 0.5f, L2Regularization = 0 }).Fit(Phrases).Model);

        sparse.FeatureCount.ShouldBeInRange(1, full.FeatureCount / 2);
        sparse.GetWeights().Count().ShouldBe(sparse.WeightCount);
    }

    [Fact]
    public void A_CRF_plus_plus_text_model_runs_in_a_pipeline()
    {
        var text = new StringWriter();
        Crf().Fit(Phrases).Model.WriteCrfPlusPlus(text);

        var pipeline = _ml.Transforms.CopyColumns("Column0", "Words")
            .Append(
                _ml.SequenceTagging().Trainers.TrainedCrf(CrfModel.ReadCrfPlusPlus(new StringReader(text.ToString()))));

        Tags(pipeline.Fit(Phrases), Phrases).ShouldBe(["B I O", "B I O", "B O", "O B I"]);
    }

    [Fact]
    public void Tags_are_scored_by_token_row_and_chunk()
    {
        var scored = _ml.Transforms.CopyColumns(ColumnNames.PredictedLabel, "Words")
            .Fit(Phrases)
            .Transform(Rows("B-X/B-X I-X/I-X B-X/B-Y", "O/O"));

        _ml.SequenceTagging().EvaluateTags(scored, scheme: TaggingScheme.Bio).ShouldBe(new(0.75, 0.5, new(2, 2, 1)));
    }

    private static string[] Tags(ITransformer model, IDataView data) =>
        [
            .. model.Transform(data)
                .GetColumn<string[]>(ColumnNames.PredictedLabel)
                .Select(tags => string.Join(' ', tags ?? []))
        ];

    private CrfTrainer Crf(CrfOptions options = null) =>
        _ml.SequenceTagging().Trainers.Crf("Label", ["Words"], options);

    private IDataView Rows(params string[] sentences) => _ml.Data.LoadFromEnumerable(sentences
        .Select(sentence =>
            sentence.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(token => token.Split('/')).ToList())
        .Select(tokens =>
            new Sentence
            {
                Words = [.. tokens.Select(token => token[0])],
                Label = [.. tokens.Select(token => token[1])],
                Given = [.. tokens.Select(token => token[1].Trim('?'))]
            }));

    private sealed class Sentence
    {
        public string[] Words { get; set; }

        public string[] Label { get; set; }

        public string[] Given { get; set; }
    }
}
