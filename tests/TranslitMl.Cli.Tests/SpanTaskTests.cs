using System.Text.Json.Nodes;

namespace TranslitMl.Cli.Tests;

public sealed class SpanTaskTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("extract", "extraction.tsv")]
    [InlineData("segment", "segmentation.tsv")]
    public void A_trained_model_knows_its_data_and_runs_in_the_command(string task, string file)
    {
        var (data, zip) = (Repository.File($"datasets/{file}"), _folder.File("model.zip"));
        var corpus = Repository.File("datasets/sample.txt");

        Translit.Run(
            "train",
            task,
            "--data",
            data,
            "--dictionary",
            _folder.Write("words.txt", "比丘\n阿難\n"),
            "--corpus",
            corpus,
            data,
            "--output",
            zip).ShouldSucceed();

        var scores = JsonNode.Parse(
            Translit.Run("evaluate", task, "--data", data, "--model", zip, "--trained-on", data, "--format", "json")
                .ShouldSucceed().Output);
        scores["F1"].GetValue<double>().ShouldBeGreaterThan(0.8);
        Translit.Pipe("佛告諸比丘\n", task, "--model", zip).ShouldSucceed().Output.ShouldMatch(@"\s比丘\s");
    }

    [Theory]
    [InlineData("extract", "extraction.tsv")]
    [InlineData("segment", "segmentation.tsv")]
    public void Cross_validation_gives_each_fold(string task, string file)
    {
        var report = JsonNode.Parse(
            Translit.Run(
                "cross-validate",
                task,
                "--data",
                Repository.File($"datasets/{file}"),
                "--folds",
                "3",
                "--by-work",
                "--format",
                "json").ShouldSucceed().Output);

        report["folds"].AsArray().Select(fold => fold["F1"].GetValue<double>())
            .Average()
            .ShouldBe(report["mean"]["F1"].GetValue<double>(), 1e-5);
        report["folds"].AsArray().Count.ShouldBe(3);
    }

    [Theory]
    [InlineData("extract", "佛告[阿難]", "佛告阿難")]
    [InlineData("segment", "佛 告 阿難", "佛告阿難")]
    public void One_sentence_is_enough_to_train(string task, string labelled, string text)
    {
        Translit.Run("train", task, "--data", _folder.Write("one.txt", labelled), "--output", _folder.File("model.zip"))
            .ShouldSucceed();

        Translit.Pipe(text, task, "--model", _folder.File("model.zip")).ShouldSucceed();
    }

    [Fact]
    public void Data_with_nothing_marked_is_an_error() =>
        Translit.Run(
            "train",
            "extract",
            "--data",
            _folder.Write("plain.txt", "佛告阿難"),
            "--output",
            _folder.File("model.zip")).ShouldFail(1, "plain.txt", "[ ]");
}
