using System.Globalization;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Tests;

/// <summary>How the commands take their input, good and bad.</summary>
public sealed class ReadingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> Formats => [.. Editions.All.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_word_that_a_break_or_a_note_interrupts_is_one_term(string format) =>
        Translit.Pipe(Editions.All[format], "extract").ShouldSucceed().Rows[1..]
            .Select(row => $"{row[4]} {row[2]}")
            .ShouldBe(["舍利弗 8", "須菩提 16", "目犍連 24"]);

    [SharedTheory]
    [InlineData("kanripo/KR6d0001_001.txt")]
    [InlineData("cbeta-text/t0262_01.txt")]
    public void Editions_of_the_first_fascicle_of_the_Lotus_Sutra_give_the_same_terms(string edition)
    {
        static IEnumerable<string> Terms(string file) =>
            Translit.Run("extract", Repository.Shared($"data/formats/{file}")).ShouldSucceed().Rows[1..]
                .Where(row => string.CompareOrdinal(row[1], "T09n0262_p0010b22") < 0)
                .Select(row => row[4])
                .Order(StringComparer.Ordinal);

        Terms(edition).Count().ShouldBeGreaterThan(200);
        Terms(edition).ShouldBe(Terms("cbeta-p5a/T09n0262.xml"));
    }

    [Fact]
    public void A_line_break_ends_a_word_unless_lines_are_joined()
    {
        Translit.Pipe("佛告舍利\n弗。", "extract", "--format", "terms").Output.ShouldNotContain("舍利弗");
        Translit.Pipe("佛告舍利\n弗。", "extract", "--format", "marked", "--join-lines").Output.ShouldBe("佛告[舍利弗]。\n");
    }

    [Theory]
    [InlineData("extract {} --format marked", "佛在憍薩羅國，告舍利弗。\n\n時須菩提從座而起。\n")]
    [InlineData("extract {} --format terms", "佛在憍薩羅國，告舍利弗。\n\n時須菩提從座而起。\n")]
    [InlineData("segment --dictionary {}", "須菩提從\n座而起\n")]
    [InlineData("to-chinese --input {}", "Alice\nJohn Smith\n")]
    [InlineData("to-english --input {}", "史密斯\n愛麗絲\n約翰遜\n")]
    [InlineData("evaluate to-chinese --data {}", "English,Chinese\nSmith,史密斯\nAlice,艾莉絲\n")]
    [InlineData("evaluate extract --data {}", "work\ttext\nW1\t佛在[憍薩羅]國，告[舍利弗]。\nW2\t時[須菩提]從座而起。\n")]
    [InlineData("evaluate segment --data {}", "佛 在 憍薩羅 國 ， 告 舍利弗 。\n時 須菩提 從 座 而 起 。\n")]
    public void Copies_in_other_encodings_give_the_results_of_the_clean_file(string command, string text)
    {
        string Run(byte[] file) =>
            Translit.Pipe(
                "時須菩提從座而起。",
                [.. command.Split(' ').Select(word => word == "{}" ? _folder.Write("file.txt", file) : word)])
                    .ShouldSucceed().Output;

        var clean = Run(Encodings.Utf8.GetBytes(text));

        foreach (var (encoding, mark) in new[]
        {
            ("utf-8", "\uFEFF"),
            ("utf-16le", "\uFEFF"),
            ("utf-16le", ""),
            ("utf-16be", ""),
            ("big5", ""),
            ("gb18030", "")
        })
        {
            Run(Encodings.Find(encoding).GetBytes(mark + text.ReplaceLineEndings("\r\n"))).ShouldBe(clean, encoding);
        }

        Run(Gzip.Pack(Encodings.Utf8.GetBytes(text))).ShouldBe(clean);
    }

    [Fact]
    public void Simplified_characters_are_found_and_written_as_they_came() =>
        Translit.Pipe("时须菩提问摩诃迦叶。", "extract", "--format", "marked").Output.ShouldBe("时[须菩提]问[摩诃迦叶]。\n");

    [Theory]
    [InlineData("extract --format marked", "", "")]
    [InlineData("extract --format jsonl", "", "")]
    [InlineData("extract --format terms", "", "term\tcount\n")]
    [InlineData("extract --format marked", "佛", "佛\n")]
    [InlineData("segment", "", "")]
    [InlineData("segment", "佛", "佛\n")]
    [InlineData("segment", "\n\n佛\n", "\n\n佛\n")]
    public void The_shortest_texts(string command, string text, string output) =>
        Translit.Pipe(text, command.Split(' ')).ShouldSucceed().Output.ShouldBe(output);

    [Fact]
    public void A_lone_surrogate_is_an_error_that_names_the_line() =>
        Translit.Pipe([0xFF, 0xFE, 0x5B, 0x4F, 0x0A, 0, 0x50, 0xD8, 0x5B, 0x4F], "extract")
            .ShouldFail(Tool.BadInput, "stdin:2:", "not valid utf-16");

    [Theory]
    [InlineData("extract --format marked")]
    [InlineData("segment")]
    public void Three_million_characters_without_punctuation_come_back_whole(string command)
    {
        var text = string.Concat(Enumerable.Repeat("佛告舍利弗汝今當知𤙖", 300_000));

        var output = Translit.Pipe(text, command.Split(' ')).ShouldSucceed().Output;

        output.Length.ShouldBeGreaterThan(text.Length + 300_000);
        (string.Concat(output.Where(character => character is not ('[' or ']' or ' '))) == text + "\n").ShouldBeTrue();
    }

    [Fact]
    public void Offsets_run_on_through_a_very_long_line()
    {
        var rows = Translit.Pipe(string.Concat(Enumerable.Repeat("𤙖，佛告舍利弗。", 20_000)), "extract").ShouldSucceed().Rows;
        rows.Where(row => row[4] == "舍利弗")
            .Select(row => int.Parse(row[2], CultureInfo.InvariantCulture))
            .ShouldBe(Enumerable.Range(0, 20_000).Select(index => (8 * index) + 4));
    }

    [Fact]
    public void In_a_folder_a_bad_file_is_named_and_the_rest_are_done()
    {
        _folder.Write("a.txt", "告舍利弗。");
        var bad = _folder.Write("b.xml", "<TEI><text><body><p>告阿難。</p>\n</text>");
        _folder.Write("c/d.txt", "告須菩提。");
        _folder.Write(".hidden", "告阿難。");
        var output = _folder.Write("terms.tsv", "告阿難。");

        Translit.Run("extract", _folder.Root, "--format", "terms", "--output", output)
            .ShouldFail(Tool.BadInput, $"{bad}:2:");

        File.ReadAllText(output).ShouldBe("term\tcount\n舍利弗\t1\n須菩提\t1\n");
    }

    [Fact]
    public void A_failed_run_leaves_the_earlier_output()
    {
        var output = _folder.Write("out.tsv", "earlier");
        var missing = _folder.File("missing.txt");

        Translit.Run("extract", missing, "--output", output).ShouldFail(Tool.BadInput, $"{missing}: no such file");
        Translit.Run("extract", missing, missing, "--output", output).ExitCode.ShouldBe(Tool.BadInput);
        Translit.Run("extract", output, "--output", output).ShouldFail(Tool.BadUsage, "overwrite the input");

        File.ReadAllText(output).ShouldBe("earlier");
        Directory.GetFiles(_folder.Root).ShouldBe([output]);
    }
}
