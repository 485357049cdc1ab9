using System.Text;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Tests;

public class OpenPipeTests
{
    [Fact]
    public void Extract_answers_each_line_while_the_pipe_is_open()
    {
        using var tool = new Conversation("extract", "--format", "marked");

        tool.Ask("佛告舍利弗。\n").ShouldBe(["佛告[舍利弗]。"]);
        tool.Ask("佛告阿難。\r\n佛在憍薩").ShouldBe(["佛告[阿難]。"]);
        tool.Ask("羅國。\n").ShouldBe(["佛在[憍薩羅]國。"]);
    }

    [Fact]
    public void Segment_answers_a_line_of_ASCII_and_then_one_of_Chinese()
    {
        using var tool = new Conversation("segment");

        tool.Ask("No\n").ShouldBe(["No"]);
        tool.Ask("佛告舍利弗。\n").ShouldBe(["佛 告 舍利弗 。"]);
    }

    [Fact]
    public void A_tables_rows_are_answered_as_they_come()
    {
        using var tool = new Conversation("extract", "--format", "marked");

        tool.Ask("id,text\n1,佛告舍利弗。\n\n").ShouldBe(["佛告[舍利弗]。"]);
        tool.Ask("2,佛告阿難。\n").ShouldBe(["佛告[阿難]。"]);
    }

    [Fact]
    public void Crf_test_answers_each_sequence_and_keeps_the_start_of_the_next()
    {
        using var folder = new TemporaryFolder();
        var model = folder.File("model.zip");
        Translit.Run("crf", "learn", folder.Write("template", "U:%x[0,0]"), folder.Write("train", "a A\nb B\n"), model)
            .ShouldSucceed();
        using var tool = new Conversation("crf", "test", "-m", model);

        tool.Ask("a\n\nb\n", lines: 2).ShouldBe(["a\tA", ""]);
        tool.Ask("a\n\n", lines: 3).ShouldBe(["b\tB", "a\tA", ""]);
    }

    [Fact]
    public void A_pipe_that_gives_uneven_pieces_gives_the_files_results()
    {
        var text = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("佛在憍薩羅國，告𤙖舍利弗。\r\n", 30_000)));
        using var output = new MemoryStream();

        Tool.Run(["extract"], new Terminal(new Trickle(text), output, TextWriter.Null)).ShouldBe(Tool.Success);

        output.ToArray().AsSpan().SequenceEqual(Translit.Pipe(text, "extract").Bytes).ShouldBeTrue();
    }

    [Fact]
    public void A_keyboard_gets_a_hint()
    {
        using var error = new StringWriter();

        Tool.Run(["extract"], new Terminal(Stream.Null, Stream.Null, error) { InputIsKeyboard = true });

        error.ToString().ShouldContain("type or paste the input");
    }

    private sealed class Trickle(byte[] bytes) : Formats.ForwardStream
    {
        private readonly MemoryStream _bytes = new(bytes);
        private readonly Random _random = new(1);

        public override int Read(Span<byte> buffer) =>
            _bytes.Read(buffer[..Math.Min(buffer.Length, _random.Next(1, 900))]);

        protected override void Dispose(bool disposing)
        {
            _bytes.Dispose();
            base.Dispose(disposing);
        }
    }
}
