using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Corpus;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Recipes;
using TranslitMl.Spans;

namespace TranslitMl.Tests;

public class PipelineTests
{
    private static readonly string Marked = Repository.File("datasets/extraction.tsv");

    private readonly MLContext _ml = new();

    private TransformsCatalog.TextTransforms Text => _ml.Transforms.Text;

    [Fact]
    public void A_text_loader_a_frame_and_a_list_train_the_same_model()
    {
        var fromColumn = Text.ParseMarkedText("Marked").Append(ExtractionRecipes.Supervised(_ml));
        var loaded = _ml.Data.CreateTextLoader(
            [new("Work", DataKind.String, 0), new("Marked", DataKind.String, 1)], hasHeader: true).Load(Marked);
        var frame = DataFrame.LoadCsv(Marked, '\t', columnNames: ["Work", "Marked"]);
        var sample = File.ReadAllText(Repository.File("datasets/sample.txt"));

        var expected = new TransliterationExtractor(
            ExtractionRecipes.Supervised(_ml).Fit(_ml.Data.LoadMarkedText(Marked))).Extract(sample);

        expected.Select(found => found.Term).ShouldContain("舍利弗");
        new TransliterationExtractor(fromColumn.Fit(loaded)).Extract(sample).ShouldBe(expected);
        new TransliterationExtractor(fromColumn.Fit(frame)).Extract(sample).ShouldBe(expected);
    }

    [Fact]
    public void Spans_become_a_tag_for_each_character()
    {
        var data = Spans("唵[𤙖葛\U000E0100吽]，[佛]");

        Text.MapSpansToTags().Fit(data)
            .Transform(data)
            .GetColumn<string[]>("Label")
            .Single()
            .ShouldBe(["O", "B", "I", "E", "O", "S"]);
    }

    [Theory]
    [InlineData(1, 2, "cuts a character in two")]
    [InlineData(2, 9, "spans of the text")]
    public void A_wrong_span_names_its_row(int start, int end, string cause)
    {
        var data = _ml.Data.LoadLabelledText([new("", "佛", []), new("", "𤙖吽", [start..end])]);

        var message = Should.Throw<InputException>(() => ExtractionRecipes.Supervised(_ml).Fit(data)).Message;

        message.ShouldStartWith("row 2");
        message.ShouldContain(cause);
    }

    [Fact]
    public void The_paper_never_lets_a_clause_see_the_next()
    {
        var data = _ml.Data.LoadMarkedText(Marked);
        var extractor = new TransliterationExtractor(
            ExtractionRecipes.Paper(_ml, ["阿難", "比丘"], new TextCorpus(data.GetColumn<string>("Text"))).Fit(data));

        var alone = extractor.Extract("佛告阿難").ShouldHaveSingleItem();

        extractor.Extract("比丘，佛告阿難。比丘")[1].ShouldBe(alone with { Range = 5..7 });
    }

    [Fact]
    public void Extraction_is_scored_by_occurrence_type_and_novelty()
    {
        var scored = WithPredictions("[阿難]告[阿難]，[迦葉]問[比丘]", "[阿難]告阿難，[迦葉問][比丘]");

        _ml.SequenceTagging().Evaluate(scored, Spans("[阿難]"))
            .ShouldBe(new ExtractionMetrics(new(4, 3, 2), new(3, 3, 2), 0.5));
    }

    [Fact]
    public void Words_are_matched_by_offsets_and_not_by_spelling() =>
        _ml.SequenceTagging().EvaluateSegmentation(WithPredictions("[一][一一][。]", "[一一][一][。]"), Spans("[。]"))
            .ShouldBe(new SegmentationMetrics(new(3, 3, 1), new(2, 2, 0), 2.0 / 3, 0, 1));

    [Fact]
    public void The_error_table_counts_wrong_words() =>
        SegmentationErrors.MostFrequent([WithPredictions("[不][可][不][可][得]", "[不可][不可][得]")]).Rows
            .Select(row => string.Join(' ', row))
            .ShouldBe(["不可 2"]);

    [Fact]
    public void A_string_cut_two_ways_is_listed() =>
        SegmentationErrors.Inconsistencies(Spans("[不可][得]", "[不][可][說]", "[不][可]", "[不][得]")).Rows
            .Select(row => string.Join('|', row))
            .ShouldBe(["不可|1|2|不 可"]);

    [Fact]
    public void Cross_validation_refits_and_keeps_each_work_in_one_fold()
    {
        var results = _ml.SequenceTagging().CrossValidate(
            _ml.Data.LoadMarkedText(Marked), ExtractionRecipes.Best(_ml), numberOfFolds: 3, groupColumnName: "Work");

        var works = results.Folds.SelectMany(fold => fold.ScoredRows.GetColumn<string>("Work").Distinct()).ToList();
        var (scores, frame) =
            (results.Folds.Select(fold => fold.Metrics.Occurrences.F1).ToList(), results.ToDataFrame());

        works.Count.ShouldBe(6);
        works.ShouldBeUnique();
        results.Folds.ShouldAllBe(fold => fold.Metrics.UnseenRecall < 1 && fold.Metrics.Occurrences.F1 > 0);
        frame["F1"].Cast<double>().ShouldBe(
            [.. scores, scores.Average(), Math.Sqrt(scores.Sum(score => Math.Pow(score - scores.Average(), 2)) / 2)],
            1e-12);
    }

    [Fact]
    public void Without_groups_row_i_is_in_fold_i_mod_n() =>
        _ml.SequenceTagging().CrossValidateSegmentation(
            Spans("[甲]", "[乙]", "[丙]", "[丁]", "[戊]"), Text.SegmentByMaximumMatch([]), numberOfFolds: 2)
            .Folds.Select(fold => string.Concat(fold.ScoredRows.GetColumn<string>("Text"))).ShouldBe(["甲丙戊", "乙丁"]);

    [Fact]
    public void More_folds_than_works_is_an_error() => Should.Throw<InputException>(() =>
        _ml.SequenceTagging().CrossValidate(
            _ml.Data.LoadMarkedText(Marked), ExtractionRecipes.Best(_ml), 10, "Work")).Message.ShouldContain("has 6");

    [Fact]
    public void A_cross_fitted_learner_never_sees_a_rows_own_labels()
    {
        var data = Spans("[阿難]", "[迦葉]", "[比丘]", "[比丘]");
        var learner = _ml.SequenceTagging().Trainers.Crf(
            "Label", new Crf.FeatureTemplates().Unigrams("KnownBegin"), new() { L2Regularization = 0.1f });
        var features = Text.SplitIntoCharacters("Chars")
            .Append(Text.MapSpansToTags())
            .Append(Text.LearnLabelledSpans("Known", "Chars"));

        var model = features.AppendCrossFitted(learner, numberOfFolds: 4).Fit(data);

        // Two of the four beginnings looked unknown, as did all four ends. Fitted plainly, none would have.
        var unknown = model.LastTransformer.Model.GetWeights().Single(weight =>
            weight.Tokens[0] == "0" && weight.Label == "E").Value;
        (1 / (1 + Math.Exp(-2 * unknown))).ShouldBe(4.0 / 6, 0.02);
        model.Transform(data).GetColumn<int[]>("KnownBegin").ShouldAllBe(values => values[0] > 0);
    }

    [Fact]
    public void Self_training_learns_a_name_from_the_corpus_and_not_the_dictionary_itself()
    {
        var data = _ml.Data.LoadMarkedText(Marked);
        ITransformer Fit(int uses, int threads)
        {
            var corpus = new TextCorpus([.. data.GetColumn<string>("Text"), .. Enumerable.Repeat("尊者優陀夷白佛言。", uses)]);
            var options = new RecipeOptions { Corpus = corpus, Dictionaries = [["優陀夷", "比丘"]], NumberOfThreads = threads };
            return ExtractionRecipes.Best(_ml, options).Fit(data);
        }

        int MinedGrade(ITransformer extractor) =>
            extractor.Transform(Spans("優陀夷")).GetColumn<int[]>("MinedBegin").Single()[0];

        var model = Fit(uses: 8, threads: 1);

        MinedGrade(model).ShouldBeGreaterThan(0);
        MinedGrade(Fit(uses: 0, threads: 1)).ShouldBe(0);
        var found = new TransliterationExtractor(model).Extract("問優陀夷言");
        found.ShouldHaveSingleItem().Term.ShouldBe("優陀夷");
        new TransliterationExtractor(Fit(uses: 8, threads: 3)).Extract("問優陀夷言").ShouldBe(found);
        ModelFile.Steps(model).OfType<Features.DictionaryMatchTransformer>().ShouldBeEmpty();
    }

    [Fact]
    public void Results_come_back_whole_as_typed_rows_and_as_a_frame()
    {
        var data = Spans([.. Enumerable.Repeat("佛告舍利弗", 150)]);

        var scored = Models.Pretrained.Extractor().Model.Transform(data);

        scored.GetPredictedSpans()[^1].ShouldBe(
            new PredictedSpan(149, 2, 5, "舍利弗", Models.Pretrained.Extractor().Extract("佛告舍利弗")[0].Confidence));
        scored.ToSpanDataFrame()["Term"].Cast<string>().ShouldBe(Enumerable.Repeat("舍利弗", 150));
        scored.ToWholeDataFrame("Text", "PredictedStarts").Rows.Count.ShouldBe(150);
    }

    [Fact]
    public void Punctuation_is_removed_round_the_labels()
    {
        var joined = LabelledText.JoinWithoutPunctuation([new("a", "「𤙖難」！", [1..4]), new("b", "比丘　。", [0..2, 3..4])]);

        MarkedText.Format(joined.Text, joined.Ranges).ShouldBe("[𤙖難][比丘]");
    }

    private IDataView Spans(params string[] marked) =>
        _ml.Data.LoadLabelledText(
            marked.Select(line => MarkedText.Parse(line))
                .Select(parsed => new LabelledText("", parsed.Text, parsed.Spans)));

    private IDataView WithPredictions(string labelled, string predicted)
    {
        var frame = new DataFrame(
            new StringDataFrameColumn("Labelled", [labelled]), new StringDataFrameColumn("Predicted", [predicted]));
        return Text.ParseMarkedText("Predicted")
            .Append(_ml.Transforms.CopyColumns(ColumnNames.PredictedStarts, ColumnNames.SpanStarts))
            .Append(_ml.Transforms.CopyColumns(ColumnNames.PredictedEnds, ColumnNames.SpanEnds))
            .Append(Text.ParseMarkedText("Labelled"))
            .Fit(frame).Transform(frame);
    }
}
