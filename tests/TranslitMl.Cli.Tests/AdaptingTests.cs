using Microsoft.ML;

namespace TranslitMl.Cli.Tests;

public sealed class AdaptingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Zip => _folder.File("model.zip");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_shipped_extractor_and_then_ones_own_zip_are_adapted()
    {
        var again = _folder.File("again.zip");

        var first = Translit.Run(
            "train",
            "extract",
            "--from",
            "extractor",
            "--data",
            _folder.Write("a.txt", "爾時[給孤獨]長者來。"),
            "--output",
            Zip);
        Translit.Run("train", "extract", "--from", Zip, "--data", _folder.Write("b.txt", "佛在[舍衛國]。"), "--output", again)
            .ShouldSucceed();

        first.ShouldSucceed().Error.ShouldContain("non-commercial");
        first.Error.ShouldNotContain("from nothing");
        Translit.Pipe("佛在舍衛國，給孤獨長者問阿難。", "extract", "--model", again, "--format", "marked").Output
            .TrimEnd().ShouldBe("佛在[舍衛國]，[給孤獨]長者問[阿難]。");
    }

    [Fact]
    public void Training_on_one_text_warns_and_points_to_adapting() =>
        Translit.Run("train", "extract", "--data", _folder.Write("a.txt", "佛告[阿難]。"), "--output", Zip)
            .ShouldSucceed().Error.ShouldMatch("warning: the model is trained from nothing.*--from extractor");

    [Fact]
    public void Options_that_adapting_would_ignore_are_refused()
    {
        var data = _folder.Write("a.txt", "佛告[阿難]。");

        Translit.Run("train", "extract", "--from", "extractor", "--data", data, "--corpus", data, "--output", Zip)
            .ShouldFail(2, "--corpus", "--from");
    }

    [Fact]
    public void A_segmenter_says_that_it_holds_the_extractor_and_can_do_without()
    {
        string[] train = ["train", "segment", "--data", _folder.Write("a.txt", "佛 告 阿難"), "--output", Zip];

        Translit.Run(train).ShouldSucceed().Error.ShouldContain("non-commercial use; --extractor none");
        Translit.Run([.. train, "--extractor", "none"]).ShouldSucceed().Error.ShouldNotContain("non-commercial");

        ModelFile.Steps(ModelFile.Load(new MLContext(), Zip)).OfType<Trainers.CrfTransformer>().ShouldHaveSingleItem();
    }

    [Fact]
    public void A_trained_zip_asks_for_the_text_alone()
    {
        Translit.Run("train", "extract", "--data", Repository.File("datasets/extraction.tsv"), "--output", Zip)
            .ShouldSucceed();

        new MLContext().Model.Load(Zip, out var schema);

        schema.Select(column => column.Name).ShouldBe(["Text"]);
    }
}
