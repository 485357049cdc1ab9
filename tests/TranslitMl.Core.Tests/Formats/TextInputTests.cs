using System.Text;
using CsCheck;
using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

public class TextInputTests
{
    private static readonly string[] Texts =
    [
        "長老舍利弗從座而起，問須菩提。\n二人同往王舍城。\n",
        "長老舍利弗從座而起",
        "舍利弗\n阿難\n目犍連\n憍陳如\n",
        "Smith\t史密斯\nAlice\t艾麗斯\n",
        new string('a', 65_530) + "\n長老舍利弗從座而起，問須菩提。",
    ];

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16le", "")]
    [InlineData("utf-16le", "\uFEFF")]
    [InlineData("utf-16be", "")]
    [InlineData("utf-16be", "\uFEFF")]
    [InlineData("utf-32", "\uFEFF")]
    [InlineData("big5", "")]
    [InlineData("gb18030", "")]
    [InlineData("gb18030", "\uFEFF")]
    public void The_encoding_is_detected(string encoding, string mark)
    {
        foreach (var text in Texts)
        {
            var bytes = Encodings.Find(encoding).GetBytes(mark + text);
            Read(bytes).ShouldBe(text);
            Read(Gzip.Pack(bytes)).ShouldBe(text);
        }
    }

    [Theory]
    [InlineData("gb18030", "长老问须菩提。𤙖")]
    [InlineData("shift_jis", "長老舍利弗は座より起ちて、須菩提に問う。")]
    [InlineData("cp949", "長老 舍利弗이 자리에서 일어나 須菩提에게 물었다. 如是我聞")]
    public void One_code_page_is_not_taken_for_another(string encoding, string text) =>
        Read(Encodings.Find(encoding).GetBytes(text)).ShouldBe(text);

    [Fact]
    public void Ambiguous_bytes_are_refused_until_the_encoding_is_named()
    {
        var bytes = Encodings.Big5.GetBytes("齒");
        Should.Throw<InputException>(() => Read(bytes)).Message.ShouldContain("--encoding");
        Read(bytes, Encodings.Big5).ShouldBe("齒");
    }

    [Fact]
    public void Western_names_are_not_taken_for_Chinese() =>
        Should.Throw<InputException>(() => Read(Encodings.Western.GetBytes("Renée\nMüller\n"))).Message
            .ShouldContain("windows-1252");

    [Fact]
    public void Noise_is_not_text() =>
        Gen.Byte.Array[300, 3000].Check(bytes => Should.Throw<InputException>(() => Read(bytes)), cases: 20);

    [Theory]
    [InlineData(3)]
    [InlineData(20_000)]
    public void A_bad_byte_is_placed_on_its_line(int goodLines)
    {
        byte[] bytes =
            [.. Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("長老從座而起。\n", goodLines))), 0xFF, (byte)'\n'];
        Should.Throw<InputException>(() => Read(bytes)).Line.ShouldBe(goodLines + 1);
    }

    [Fact]
    public void A_lone_surrogate_is_a_clear_error() =>
        Should.Throw<InputException>(() => Read([0xFF, 0xFE, 0x5B, 0x4F, 0x0A, 0, 0x50, 0xD8, 0x5B, 0x4F])).Line
            .ShouldBe(2);

    [Fact]
    public void Half_a_character_at_the_end_is_an_error() =>
        Should.Throw<InputException>(() => Read([.. Encoding.Unicode.GetBytes("\uFEFF長老從座而起"), 0x5B]));

    [Fact]
    public void Gzip_that_is_cut_short_is_refused_and_joined_gzip_is_read()
    {
        var whole = Gzip.Pack(Encoding.UTF8.GetBytes(Texts[0]));
        Read([.. whole, .. whole]).ShouldBe(Texts[0] + Texts[0]);
        for (var length = 2; length < whole.Length - 1; length++)
        {
            Should.Throw<InputException>(() => Read(whole[..length])).Message.ShouldContain("gzip");
        }
    }

    [Fact]
    public void Lines_are_those_of_a_string_reader_wherever_the_blocks_end() =>
        Gen.OneOfConst("佛", "𤙖", "\n", "\r", "\r\n", new string('a', 65_533), new string('法', 21_844)).Array[0, 12]
            .Check(parts =>
            {
                var text = string.Concat(parts);
                using var input = new TextInput(new MemoryStream(Encoding.UTF8.GetBytes(text)), "text");
                using var reader = new StringReader(text);
                for (var number = 1; reader.ReadLine() is { } line; number++)
                {
                    input.ReadLine().ShouldBe(line);
                    input.LineNumber.ShouldBe(number);
                }

                input.ReadLine().ShouldBeNull();
            });

    [Fact]
    public void A_line_past_the_limit_is_refused()
    {
        var bytes = new byte[Limits.LineLength + 1];
        Array.Fill(bytes, (byte)'a');
        using var input = new TextInput(new MemoryStream(bytes), "long.txt");
        Should.Throw<InputException>(input.ReadLine).Message
            .ShouldStartWith("long.txt:1: the line is longer than the limit");
    }

    private static string Read(byte[] bytes, Encoding encoding = null)
    {
        using var input = new TextInput(new MemoryStream(bytes), "text", encoding);
        return input.ReadToEnd();
    }
}
