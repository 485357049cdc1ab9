using Microsoft.ML;
using TranslitMl.Names;

namespace TranslitMl.Datasets.Tests;

public class SampleTests
{
    private readonly MLContext _ml = new();
    private readonly Corpora _samples = Corpora.Samples;

    [Fact]
    public void Every_loader_reads_the_samples()
    {
        _samples.Canon().Texts.Count.ShouldBe(60);
        _samples.Collections().Select(block => block.Text).ShouldBe(_samples.Canon().Texts);
        Corpora.MoreLabels.ShouldAllBe(name => _samples.ExtractionSentences(name).Count > 0);
        _samples.Dictionary("transliterations").ShouldContain("阿難");
        _samples.Dictionaries("ding-fubao", "dila-persons").ShouldAllBe(words => words.Count > 0);
        Count(_samples.Extraction(_ml, "canon-train", "canon-dev", "lotus-test")).ShouldBe(60);
        Count(_samples.Segmentation(_ml, "train", "dev")).ShouldBe(60);
        Count(_samples.Names(_ml, "back/validation", NameDirection.ToEnglish)).ShouldBeGreaterThan(20);
        Count(_samples.Origins(_ml, "dev")).ShouldBeGreaterThan(20);
    }

    [Fact]
    public void An_absent_file_is_named_with_its_command()
    {
        using var folder = new TemporaryFolder();
        var error = Should.Throw<InputException>(() => Corpora.In(folder.Root).Canon());
        error.Message.ShouldEndWith("translit data fetch canon");
    }

    private static int Count(IDataView rows) => rows.Preview(maxRows: 1000).RowView.Length;
}
