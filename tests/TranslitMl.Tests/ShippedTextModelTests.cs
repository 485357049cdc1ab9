using CsCheck;
using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Models;

namespace TranslitMl.Tests;

public class ShippedTextModelTests
{
    private static readonly string Sample = File.ReadAllText(Repository.File("datasets/sample.txt"));

    private static readonly Gen<string> OddText =
        Gen.OneOfConst(
            "佛",
            "告",
            "舍利弗",
            "阿耨多羅",
            "𤙖",
            "葛\U000E0100",
            "\uD850",
            "，",
            " ",
            "　",
            "a",
            "3",
            "\uE123").Array[0, 20].Select(parts => string.Concat(parts));

    private readonly MLContext _ml = new();

    [Theory]
    [InlineData("佛在憍薩羅國，告舍利弗。", "憍薩羅 舍利弗")]
    [InlineData("佛在憍萨罗国告舍利弗", "憍萨罗 舍利弗")]
    [InlineData("學而時習之，不亦說乎？", "")]
    [InlineData("", "")]
    public void Terms_are_found_as_the_text_writes_them(string text, string terms) =>
        string.Join(' ', Pretrained.Extractor().Extract(text).Select(found => found.Term)).ShouldBe(terms);

    [Fact]
    public void One_model_on_eight_threads_gives_the_same_spans()
    {
        var (extractor, lines) = (Pretrained.Extractor(), Sample.Split('\n'));
        var expected = Array.ConvertAll(lines, line => extractor.Extract(line));

        Parallel.For(0, 2000, new ParallelOptions { MaxDegreeOfParallelism = 8 }, run =>
            extractor.Extract(lines[run % lines.Length]).ShouldBe(expected[run % lines.Length]));
    }

    [Fact]
    public void A_lower_minimum_confidence_only_adds_spans()
    {
        const string Text = "有仙人名羅婆，住安陀林中，與多留、阿貨俱。";
        var (sure, doubtful) = (Pretrained.Extractor(0.9f).Extract(Text), Pretrained.Extractor(0.002f).Extract(Text));

        sure.ShouldBeSubsetOf(doubtful);
        doubtful.Count.ShouldBeGreaterThan(Pretrained.Extractor().Extract(Text).Count);
        doubtful.Zip(doubtful.Skip(1)).ShouldAllBe(pair => pair.First.Range.End.Value <= pair.Second.Range.Start.Value);
    }

    [Fact]
    public void A_long_text_gives_the_spans_of_one_pass_over_it()
    {
        var text = string.Concat(Enumerable.Repeat(Sample.ReplaceLineEndings("𤙖"), 60));

        var whole = Pretrained.Extractor().Model.Transform(_ml.Data.LoadLabelledText([new("", text, [])]))
            .GetPredictedSpans();

        Pretrained.Extractor().Extract(text)
            .Select(found => found.Range)
            .ShouldBe(whole.Select(span => span.Start..span.End));
    }

    [Fact]
    public void Words_cover_all_but_white_space_and_cut_no_character() => OddText.Check(text =>
    {
        var words = Pretrained.Segmenter().Segment(text).Select(word => text[word]).ToList();

        string.Concat(words).ShouldBe(text.Replace(" ", "").Replace("　", ""));
        words.ShouldAllBe(word => !char.IsLowSurrogate(word[0]) && word[0] != '\uDB40' && !word.Any(char.IsWhiteSpace));
    });

    [Theory]
    [InlineData("佛告阿耨多羅三藐三菩提者", "阿耨多羅三藐三菩提")]
    [InlineData("見跋陀羅耶婆羅門", "跋陀羅耶")]
    [InlineData("卷2024之Sutra品", "2024")]
    [InlineData("卷2024之Sutra品", "Sutra")]
    public void Long_transliterations_numbers_and_alphabetic_words_are_never_cut(string text, string whole) =>
        Pretrained.Segmenter().Segment(text).Select(word => text[word]).ShouldContain(word => word.Contains(whole));

    [Fact]
    public void User_words_win_leftmost_and_then_longest()
    {
        const string Text = "佛告諸比丘言";

        Pretrained.Segmenter(["告諸", "告諸比", "比丘言"])
            .Segment(Text)
            .Select(word => Text[word])
            .Take(2)
            .ShouldBe(["佛", "告諸比"]);
    }

    [Fact]
    public void A_model_of_the_other_kind_is_refused()
    {
        Should.Throw<InputException>(() => new Segmenter(Pretrained.Extractor().Model));
        Should.Throw<InputException>(() => new TransliterationExtractor(Pretrained.Segmenter().Model));
    }
}
