namespace TranslitMl.Cli.Tests;

/// <summary>The lists of <c>extract</c>, mantras in training files, and <c>select</c>.</summary>
public sealed class ExtractOptionTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Listed_terms_are_always_or_never_marked()
    {
        var included = _folder.Write("include.txt", "\uFEFF世尊\r\n");
        var excluded = _folder.Write("exclude.txt", "比丘\n");

        Translit.Pipe("世尊告諸比丘及阿難。\n", "extract", "--format", "marked", "--include", included, "--exclude", excluded)
            .ShouldSucceed().Output.ShouldBe("[世尊]告諸比丘及[阿難]。\n");
        Translit.Pipe("世尊", "extract", "--include", included, "--exclude", included).ShouldFail(1, "世尊", "both");
    }

    [Fact]
    public void A_model_without_mantras_says_so()
    {
        var zip = _folder.File("plain.zip");
        Translit.Run("train", "extract", "--data", Repository.File("datasets/extraction.tsv"), "--output", zip)
            .ShouldSucceed();

        Translit.Pipe("阿難", "extract", "--model", zip, "--mantras", "runs")
            .ShouldFail(1, "plain.zip", "cannot find mantras");
        Translit.Pipe("阿難", "extract", "--model", zip, "--mantras", "skip")
            .ShouldSucceed()
            .Error.ShouldContain("cannot find");
        Translit.Pipe("阿難", "extract", "--model", zip).ShouldSucceed().Error.ShouldBeEmpty();
    }

    [Fact]
    public void Braces_in_training_files_are_mantras_only_on_request()
    {
        const string Marked = "佛告[阿難]，而說呪曰：{唵嚩日囉吽娑嚩賀}。諸[比丘]聞佛所說，歡喜奉行。\n";
        var data = _folder.Write("labels.txt", string.Concat(Enumerable.Repeat(Marked, 30)));
        var zip = _folder.File("model.zip");

        Translit.Run("evaluate", "extract", "--data", data).ShouldSucceed().Error.ShouldContain("give --mantras");
        Translit.Run("train", "extract", "--data", data, "--mantras", "--output", zip).ShouldSucceed();

        Translit.Run("evaluate", "extract", "--data", data, "--mantras", "--model", zip)
            .Output.ShouldMatch(@"MantraF1 +1\.0000");
        Translit.Pipe(
            string.Concat(Marked.Split('[', ']', '{', '}')),
            "extract",
            "--model",
            zip,
            "--mantras",
            "runs",
            "--format",
            "marked")
            .Output.ShouldBe(Marked);
    }

    [Fact]
    public void What_is_selected_can_be_trained_on_and_is_not_selected_again()
    {
        var corpus = _folder.Write("corpus.txt", "佛告諸比丘。\n有仙人[1]名羅婆，與多留、阿貨、離越那、修頭、末利俱。\n");
        var round = _folder.File("round.tsv");

        Translit.Run("select", corpus, "--count", "1", "--output", round).ShouldSucceed();

        File.ReadAllText(round).ShouldStartWith("work\tlocation\ttext\ncorpus\t2\t有仙人");
        Formats.LabelledText.ReadMarked(round).ShouldHaveSingleItem().Ranges.ShouldBeEmpty();
        Translit.Run("select", corpus, "--labelled", round).ShouldSucceed().Error.ShouldContain("only 0 of 100");
    }
}
