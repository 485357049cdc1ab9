using TranslitMl.Cli.Frame;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Tests;

/// <summary>What scripts written for CRF++ rely on.</summary>
public sealed class CrfPlusPlusHabitTests : IDisposable
{
    private const string Japanese = "わたし O\nは O\nきのう O\n東京 B\nから O\nバス O\nで O\n京都 B\nへ O\nいきました O\n";

    private readonly TemporaryFolder _folder = new();

    private string Model => _folder.File("model.zip");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--encoding", "euc-jp")]
    [InlineData]
    public void A_text_model_in_EUC_JP_tags_data_in_EUC_JP(params string[] flags)
    {
        Learn(Japanese, "-t", "-c", "10").ShouldSucceed();
        var model = _folder.Write("euc.txt", Encodings.EucJapanese.GetBytes(File.ReadAllText(Model + ".txt")));

        Translit.Pipe(Encodings.EucJapanese.GetBytes("京都\n"), ["crf", "test", "-m", model, .. flags])
            .ShouldSucceed().Output.ShouldBe("京都\tB\n\n");
    }

    [Fact]
    public void Our_own_text_model_stays_UTF_8_whatever_the_data_is()
    {
        Learn(Japanese, "-t", "-c", "10").ShouldSucceed();

        Translit.Pipe(
            Encodings.EucJapanese.GetBytes("京都\n"), "crf", "test", "-m", Model + ".txt", "--encoding", "euc-jp")
            .ShouldSucceed().Output.ShouldBe("京都\tB\n\n");
    }

    [Fact]
    public void A_closed_log_is_not_a_failed_model()
    {
        using var error = new StringWriter();

        Tool.Run(Arguments("a A\nb B\n"), new Terminal(Stream.Null, new ClosedPipe(), error)).ShouldBe(Tool.Success);

        error.ToString().ShouldBeEmpty();
        Translit.Pipe("b\n", "crf", "test", "-m", Model).Output.ShouldBe("b\tB\n\n");
    }

    [Fact]
    public void The_last_of_a_repeated_flag_counts()
    {
        var log = Learn("a A\nb B\n", "-c", "1", "-c", "4", "-m9", "-m", "2", "-t", "-t").ShouldSucceed().Output;

        log.ShouldContain("C:                   4.00000\n");
        log.ShouldContain("iter=2 ");
        log.ShouldNotContain("iter=3 ");
    }

    [Theory]
    [InlineData("CRF-L2")]
    [InlineData("CRF-L1")]
    public void The_log_gives_the_number_of_features(string algorithm) =>
        Learn("a A\nb B\nc B\n", "-a", algorithm).Output.ShouldContain("Number of features:  6\n");

    [Fact]
    public void A_cut_off_that_keeps_no_feature_is_an_error_and_saves_nothing()
    {
        Learn("a A\nb B\n", "-f", "1000").ShouldFail(1, "no feature");

        File.Exists(Model).ShouldBeFalse();
    }

    /// <summary>
    /// With no weights every token gets the first label, as in CRF++, so two of these three are wrong.
    /// </summary>
    [Fact]
    public void Iteration_0_has_the_real_error_rate() =>
        Learn("a A\n\nb B\nc B\n").Output.ShouldContain("iter=0 terr=0.66667 serr=0.50000 ");

    [Fact]
    public void The_most_iterations_are_100_000_by_default() =>
        Translit.Run("crf", "learn", "--help").Output.ShouldContain("[default: 100000]");

    [Fact]
    public void With_no_tolerance_training_goes_on_past_the_usual_stop()
    {
        var usual = Learn(Japanese, "-c", "1000", "-e", "0.9").Rows.Length;

        Learn(Japanese, "-c", "1000", "-e", "0").ShouldSucceed().Rows.Length.ShouldBeGreaterThan(usual);
    }

    [Theory]
    [InlineData("learn", "--version")]
    [InlineData("learn", "-v")]
    [InlineData("test", "--version")]
    public void Each_program_tells_its_version(string program, string flag) =>
        Translit.Run("crf", program, flag).ShouldSucceed().Output.ShouldBe(Translit.Run("--version").Output);

    private Outcome Learn(string data, params string[] flags) => Translit.Run(Arguments(data, flags));

    private string[] Arguments(string data, params string[] flags) =>
        ["crf", "learn", .. flags, _folder.Write("template", "U0:%x[0,0]\n"), _folder.Write("train", data), Model];

    private sealed class ClosedPipe : MemoryStream
    {
        private const int BrokenPipe = 32;

        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("Broken pipe", BrokenPipe);
    }
}
