namespace TranslitMl.Cli.Tests;

/// <summary>Text in other forms gives the terms and words of the usual forms, written as it came.</summary>
public class NormalizationCaseTests
{
    [Theory]
    [InlineData("digits.txt", "(13)佛告[阿難]。\n見卷15。\n")]
    [InlineData("radicals.txt", "[⽐丘]問[⽂殊師利]。\n")]
    [InlineData("shinjitai.txt", "[釈迦牟尼]告[薬叉]。\n")]
    [InlineData("invisible.txt", "佛告[阿\u00AD難]及[須\u2060菩提]、[舍\u200B利弗]。\n")]
    public void Extract_finds_the_terms(string file, string marked) =>
        Translit.Run("extract", Case(file), "--format", "marked").ShouldSucceed().Output.ShouldBe(marked);

    [Fact]
    public void No_number_or_Latin_word_is_a_term()
    {
        var text = string.Concat(Enumerable.Range(1, 200).Select(number => $"({number})佛告阿難 Ananda{number}。\n"));

        Translit.Pipe(text, "extract", "--format", "terms").ShouldSucceed().Rows[1..].ShouldBe([["阿難", "200"]]);
    }

    [Fact]
    public void Segment_keeps_a_number_whole() =>
        Translit.Run("segment", Case("decimal.txt"))
            .ShouldSucceed().Output
            .Split(' ')
            .ShouldBe(["行", "1.5", "由旬", "，", "1,250", "人", "。\n"]);

    [Theory]
    [InlineData("\u200B佛告阿\u00AD難\u200B，舍利弗。", "\u200B佛 告 阿\u00AD難\u200B ， 舍利弗 。")]
    [InlineData("卷1,2。", "卷 1 , 2 。")]
    public void Segment_makes_no_word_of_an_invisible_character_and_no_number_of_a_list(string text, string words) =>
        Translit.Pipe($"佛\n{text}\n", "segment").ShouldSucceed().Output.ShouldBe($"佛\n{words}\n");

    private static string Case(string file) => Repository.File($"tests/Cases/normalization/{file}");
}
