using System.Text.Json;
using CsCheck;

namespace TranslitMl.Cli.Tests;

public class SegmentTests
{
    [Fact]
    public void Words_are_separated_by_one_space() =>
        Translit.Pipe("佛告舍利弗。\n\n", "segment").ShouldSucceed().Output.ShouldBe("佛 告 舍利弗 。\n\n");

    [Fact]
    public void Spaces_that_were_there_still_separate()
    {
        var output = Translit.Pipe(" 卷3  1品", "segment").ShouldSucceed().Output;

        output.ShouldContain("3 1");
        output.ShouldStartWith("卷");
    }

    [Fact]
    public void Removing_the_separators_gives_back_the_text_and_offsets_find_each_word() =>
        Gen.OneOfConst(
            "佛告舍利弗。",
            "唵𤙖吽",
            "\uE123",
            "葛\U000E0100",
            "卷3",
            "abc",
            "\n",
            "\t",
            " ",
            "　",
            "\"",
            "\\").Array[1, 12].Check(parts =>
        {
            var text = $"佛言{string.Concat(parts)}\n";
            var codePoints = text.EnumerateRunes().ToArray();
            var separated = Translit.Pipe(text, "segment", "--separator", "|").ShouldSucceed().Output;
            var words = Translit.Pipe(text, "segment", "--format", "jsonl").Output.Split('\n')[..^1]
                .SelectMany(line => JsonElement.Parse(line).GetProperty("words").EnumerateArray()).ToList();

            separated.Replace("|", "").ShouldBe(text);
            separated.ShouldNotContain("|\U000E0100");
            words.Select(word => word.GetProperty("word").GetString())
                .ShouldBe(separated.Split('|', '\n').Where(word => !string.IsNullOrWhiteSpace(word)));
            words.Select(word =>
                string.Concat(codePoints[word.GetProperty("start").GetInt32()..word.GetProperty("end").GetInt32()]))
                .ShouldBe(words.Select(word => word.GetProperty("word").GetString()));
        }, cases: 25);

    [Fact]
    public void Dictionary_words_stay_whole_leftmost_and_longest()
    {
        using var folder = new TemporaryFolder();
        var dictionary = folder.Write("words.txt", "\uFEFF佛告舍\r\n佛告\r\n舍利弗\r\n");

        Translit.Pipe("佛告舍利弗。", "segment", "--dictionary", dictionary).ShouldSucceed().Output.ShouldStartWith("佛告舍 利");
    }
}
