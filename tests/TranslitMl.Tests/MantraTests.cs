using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Mantras;
using TranslitMl.Recipes;

namespace TranslitMl.Tests;

/// <summary>Mantras in training files and in models trained here.</summary>
public sealed class MantraTests : IDisposable
{
    private const string Recital = "告阿難，即說呪曰：唵（引）嚩日囉（二合）吽（一）娑嚩（二合）賀。阿難歡喜。";

    private static readonly string[] Marked =
    [
        "佛告[阿難]，即說呪曰：{唵（引）嚩日囉（二合）吽（一）娑嚩（二合）賀}。[阿難]歡喜。",
        "爾時[阿難]而說呪曰：{唵嚩日囉吽　娑嚩賀}。大眾歡喜。",
        "[比丘]即說呪曰：{唵吽吽嚩日囉娑嚩賀}。",
        "佛告[阿難]：「諸[比丘]在[舍衛]國，行至河邊，見水中有大木，隨流而下，不著兩岸，必至大海。」",
    ];

    private readonly MLContext _ml = new();
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Braces_are_text_unless_mantras_are_asked_for()
    {
        var path = _folder.Write("labels.txt", @"[阿難]說{唵吽}\{注\}");

        LabelledText.ReadMarked(path)[0].Text.ShouldBe(@"阿難說{唵吽}\{注\}");
        LabelledText.ReadMarked(path)[0].Mantras.ShouldBeEmpty();
        LabelledText.ReadMarkedWithMantras(path)[0].Text.ShouldBe("阿難說唵吽{注}");
        LabelledText.ReadMarkedWithMantras(path)[0].Mantras.ShouldBe([3..5]);
    }

    [Theory]
    [InlineData("說{唵吽", "'{' has no '}'")]
    [InlineData("說唵吽}", "'}' has no '{'")]
    [InlineData("說{唵{吽}}", "inside another mantra")]
    [InlineData("[阿{難]唵}", "inside a span")]
    [InlineData("說{}", "a mantra is empty")]
    public void Braces_that_do_not_pair_are_named_with_their_line(string text, string cause)
    {
        var path = _folder.Write("labels.txt", $"[阿難]\n{text}\n");

        var fault = Should.Throw<InputException>(() => LabelledText.ReadMarkedWithMantras(path));

        fault.Line.ShouldBe(2);
        fault.Message.ShouldContain(cause);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_saved_model_finds_a_run_across_its_notes_and_no_term_inside(bool hasCorpus)
    {
        var rows = Rows();
        var options = new RecipeOptions { Corpus = hasCorpus ? new TextCorpus([Recital, Recital]) : null };
        ModelFile.Save(_ml, ExtractionRecipes.Best(_ml, options).Fit(rows), rows.Schema, _folder.File("model.zip"));
        var extractor = new TransliterationExtractor(ModelFile.Load(_ml, _folder.File("model.zip")));

        var found = extractor.With(new() { Mantras = MantraHandling.Runs }).Extract(Recital);

        found.Select(span => span.Term).ShouldBe(["阿難", "唵（引）嚩日囉（二合）吽（一）娑嚩（二合）賀", "阿難"]);
        found[1].Kind.ShouldBe(TransliterationKind.Mantra);
        extractor.Extract(Recital.AsMemory(), out var mantras).ShouldBe([found[0], found[2]]);
        mantras.ShouldBe(1);
        _ml.SequenceTagging().EvaluateMantras(extractor.Model.Transform(rows)).F1.ShouldBe(1);
        Should.Throw<InputException>(() => extractor.With(new() { Mantras = MantraHandling.Words }));
    }

    [Fact]
    public void Words_are_cut_across_reading_notes_and_at_numbers()
    {
        LabelledText phrase = new("", "唵嚩日囉吽娑嚩賀", [0..1, 1..4, 4..5, 5..8]);
        var options = new RecipeOptions { Mantras = new MantraOptions { Words = [phrase, phrase] } };
        var extractor = new TransliterationExtractor(ExtractionRecipes.Best(_ml, options).Fit(Rows()));

        var found = extractor.With(new() { Mantras = MantraHandling.Words }).Extract(Recital);

        found.Where(span => span.Kind == TransliterationKind.MantraWord).Select(word => word.Term)
            .ShouldBe(["唵", "嚩日囉", "吽", "娑嚩（二合）賀"]);
    }

    [Fact]
    public void An_included_term_cuts_its_mantra_in_two()
    {
        var extractor = new TransliterationExtractor(ExtractionRecipes.Best(_ml).Fit(Rows()));

        var found = extractor.With(new() { Mantras = MantraHandling.Runs, Include = ["嚩日囉"] }).Extract(Recital);

        found.Select(span => span.Term).ShouldBe(["阿難", "唵", "嚩日囉", "吽（一）娑嚩（二合）賀", "阿難"]);
    }

    [Fact]
    public void Spans_within_labelled_mantras_are_not_scored_and_a_model_without_them_says_so()
    {
        var model = ExtractionRecipes.Best(_ml)
            .Fit(_ml.Data.LoadMarkedText(Repository.File("datasets/extraction.tsv")));
        LabelledText row = new("", "佛告阿難：比丘", [2..4]);

        int Predicted(LabelledText labelled) =>
            _ml.SequenceTagging()
                .Evaluate(model.Transform(_ml.Data.LoadLabelledText([labelled])))
                .Occurrences.Predicted;

        Predicted(row).ShouldBe(2);
        Predicted(row with { Mantras = [5..7] }).ShouldBe(1);
        Should.Throw<InputException>(() =>
            new TransliterationExtractor(model).With(new() { Mantras = MantraHandling.Runs }))
            .Message.ShouldContain("cannot find mantras");
    }

    private IDataView Rows()
    {
        // Rows that differ by their number, so that every fold has each sentence.
        var lines = Enumerable.Range(0, 20).SelectMany(number => Marked.Select(line => $"{line}{number}"));
        return _ml.Data.LoadMarkedTextWithMantras(_folder.Write("labels.txt", string.Join('\n', lines)));
    }
}
