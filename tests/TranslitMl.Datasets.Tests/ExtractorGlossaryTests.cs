namespace TranslitMl.Datasets.Tests;

public sealed class ExtractorGlossaryTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Terms_non_terms_and_corrections_are_read_with_their_marks()
    {
        _folder.Write("terms.tsv", "term\tsanskrit\n摩竭\tmagadha\n摩竭\tmakara\n");
        _folder.Write("non-terms.tsv", "string\treason\tcut\n什麼\tchinese\t\n捨迦絺那\textra\t捨[迦絺那]\n");
        _folder.Write("other-languages.tsv", "term\toriginal\n于闐\tkhotan\n");
        Directory.CreateDirectory(_folder.File("rare"));
        _folder.Write("rare/corrections.tsv", "string\tterms\tline\n補繕\t\ta\n和竭羅\t題和竭羅\tb\n");

        var entries = ExtractorData.ReadGlossary(_folder.File(""));

        entries.Select(entry => $"{entry.Text}:{string.Concat(entry.Ranges.Select(range => entry.Text[range]))}")
            .ShouldBe(["摩竭:摩竭", "于闐:于闐", "什麼:", "捨迦絺那:迦絺那", "補繕:", "和竭羅:", "題和竭羅:題和竭羅"]);
    }
}
