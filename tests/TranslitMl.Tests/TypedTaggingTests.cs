using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Crf;
using TranslitMl.Tests.Composition;

namespace TranslitMl.Tests;

public sealed class TypedTaggingTests : IDisposable
{
    private readonly MLContext _ml = new();
    private readonly TemporaryFolder _folder = new();

    private TransformsCatalog.TextTransforms Text => _ml.Transforms.Text;

    private string Output => Path.Combine(_folder.Root, "out.txt");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Conll_survives_loading_and_saving()
    {
        var path = _folder.Write(
            "in.txt",
            "\uFEFF-DOCSTART- -X- O\r\n\r\n# a comment of some length\r\n# # B-NP\r\n5  CD I-NP\r\n\r\n\r\nNew York\tNNP\tB-NP");

        var data = _ml.Data.LoadConll(path, "Words", null, "Label");
        _ml.Data.SaveAsConll(data, Output, "Words", "Label");

        data.GetColumn<string>("Text").ShouldBe(["# 5", "New York"]);
        File.ReadAllText(Output).ShouldBe("#\tB-NP\n5\tI-NP\n\nNew York\tB-NP\n\n");
    }

    [Fact]
    public void Conllu_gives_its_words_alone()
    {
        var rest = string.Concat(Enumerable.Repeat("\t_", 8));
        var path = _folder.Write(
            "in.conllu", $"# text = del mar\n1-2\tdel{rest}\n1\tde{rest}\n2\tel{rest}\n2.1\tx{rest}\n3\tmar{rest}\n");

        _ml.Data.LoadConll(path, [null, "Words", .. new string[8]]).GetColumn<string>("Text").ShouldBe(["de el mar"]);
    }

    [Fact]
    public void A_ragged_line_is_named()
    {
        var path = _folder.Write("in.txt", "a DT B\n\nb NN\n");

        Should.Throw<InputException>(() => _ml.Data.LoadConll(path, "Words", "Pos", "Label")).Message
            .ShouldBe($"{path}:3: the line has 2 columns, but 3 are named");
    }

    [Fact]
    public void Typed_text_survives_loading_and_saving_with_its_columns()
    {
        const string Sentence = @"[玄奘|person]至[那爛陀|place]\[註\]\|";
        var path = _folder.Write("in.tsv", $"work\ttext\tsection\nT1\t{Sentence}\ts1\n");

        var data = _ml.Data.LoadTypedText(path);
        _ml.Data.SaveAsTypedText(data, Output, predicted: false);

        data.Values().ShouldBe(new SortedDictionary<string, string>(StringComparer.Ordinal)
        {
            ["Section"] = "s1",
            ["SpanEnds"] = "2 6",
            ["SpanStarts"] = "0 3",
            ["SpanTypes"] = "person place",
            ["Text"] = "玄奘至那爛陀[註]|",
            ["Work"] = "T1",
        });
        File.ReadAllText(Output).ShouldBe(Sentence + "\n");
    }

    [Theory]
    [InlineData("[玄奘]")]
    [InlineData("[玄奘|]")]
    [InlineData("[|person]")]
    [InlineData("[玄[奘|a]|b]")]
    [InlineData("[玄奘|person")]
    [InlineData("玄奘]")]
    public void A_malformed_mark_is_named(string marked) =>
        Should.Throw<InputException>(() => _ml.Data.LoadTypedText(_folder.Write("in.txt", $"佛\n{marked}\n"))).Line
            .ShouldBe(2);

    [Theory]
    [InlineData(null, "Chars")]
    [InlineData("Words", "Words")]
    public void Typed_spans_are_learned_on_characters_and_on_words(string? wordColumn, string feature)
    {
        const string Sentence = "[Ann Lee|person] left  [Rome|place] .";
        var data =
            _ml.Data.LoadTypedText(_folder.Write("in.txt", string.Concat(Enumerable.Repeat(Sentence + "\n", 5))));
        var model = Text.SplitIntoCharacters("Chars").Append(Text.TokenizeIntoWords("Words", "Text"))
            .Append(Text.MapTypedSpansToTags(wordColumnName: wordColumn))
            .Append(_ml.SequenceTagging().Trainers.Crf("Label", [feature], new() { Scheme = TaggingScheme.Bioes }))
            .Append(Text.MapTagsToTypedSpans(wordColumn))
            .Fit(data);

        var scored = _ml.Reloaded(model).Transform(_ml.Texts("Ann Lee left  Rome ."));
        _ml.Data.SaveAsTypedText(scored, Output);

        File.ReadAllText(Output).ShouldBe(Sentence + "\n");
        var isBest = scored.GetColumn<bool[]>("ChunkIsBest").Single();
        isBest.ShouldContain(false);
        scored.GetColumn<string[]>("ChunkTypes")
            .Single()
            .Where((_, index) => isBest[index])
            .ShouldBe(["person", "place"]);
        scored.GetColumn<float[]>("ChunkProbabilities").Single().Where((_, index) => isBest[index])
            .ShouldBe(scored.ToSpanDataFrame()["Confidence"].Cast<float>());
    }

    [Fact]
    public void A_span_of_the_wrong_type_is_wrong()
    {
        IDataView Rows(string type) => _ml.Data.LoadTypedText(_folder.Write($"{type}.txt", $"至[那爛陀|{type}]\n"));
        var model = Text.SplitIntoCharacters("Chars").Append(Text.MapTypedSpansToTags())
            .Append(_ml.SequenceTagging().Trainers.Crf("Label", ["Chars"], new() { Scheme = TaggingScheme.Bioes }))
            .Append(Text.MapTagsToTypedSpans()).Fit(Rows("place"));

        _ml.SequenceTagging().Evaluate(model.Transform(Rows("place"))).Occurrences.F1.ShouldBe(1);
        _ml.SequenceTagging().Evaluate(model.Transform(Rows("person"))).Occurrences.F1.ShouldBe(0);
    }

    [Fact]
    public void Words_that_are_not_the_texts_are_refused()
    {
        var data = _ml.Data.LoadTypedText(_folder.Write("in.txt", "the [Nile|river]\n"));
        var pipeline = Text.TokenizeIntoWords("Words", "Text").Append(Text.RemoveStopWords("Words", stopwords: "the"))
            .Append(Text.MapTypedSpansToTags(wordColumnName: "Words"));

        Should.Throw<Exception>(() => pipeline.Fit(data).Transform(data).Values())
            .GetBaseException().Message
            .ShouldContain("'Nile' is not the next one");
    }
}
