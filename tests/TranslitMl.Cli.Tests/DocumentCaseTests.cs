namespace TranslitMl.Cli.Tests;

/// <summary>The files of tests/Cases/documents, through the tool.</summary>
public sealed class DocumentCaseTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("dict-tagged.txt", "與 大比丘眾 八百人 俱 。\n")]
    [InlineData("dict-id-first.tsv", "與 大比丘眾 八百人 俱 。\n")]
    [InlineData("dict-chinese-header.csv", "與 大比丘眾 八百人 俱 。\n")]
    [InlineData("dict-tei.xml", "與 大比丘眾 ")]
    public void A_dictionary_keeps_its_words_whole(string dictionary, string expected)
    {
        var outcome = Translit.Run("segment", Case("dict-text.txt"), "--dictionary", Case(dictionary)).ShouldSucceed();

        outcome.Output.ShouldStartWith(expected);
        outcome.Error.ShouldBeEmpty();
    }

    [Fact]
    public void A_dictionary_with_no_usable_entry_is_an_error() =>
        Translit.Pipe("佛", "segment", "--dictionary", _folder.Write("words.csv", "1,Ananda\n"))
            .ShouldFail(1, "words.csv", "no Chinese word");

    [Fact]
    public void A_segmented_table_with_no_text_column_is_an_error() =>
        Translit.Run("evaluate", "segment", "--data", _folder.Write("data.tsv", "id\ttags\n1\tB E S\n"))
            .ShouldFail(1, "data.tsv", "no 'text' column");

    [Fact]
    public void Standard_input_cannot_be_both_the_dictionary_and_the_text() =>
        Translit.Pipe("阿難\n", "segment", "--dictionary", "-").ShouldFail(2, "only once");

    [Fact]
    public void RTF_is_refused_by_name() => Translit.Run("extract", Case("word.rtf")).ShouldFail(1, "word.rtf", "RTF");

    [Fact]
    public void A_PDF_is_refused_by_name_though_it_is_ASCII_and_an_encoding_is_given() =>
        Translit.Pipe("%PDF-1.4\n1 0 obj\n", "extract", "--encoding", "utf-8").ShouldFail(1, "PDF");

    [Fact]
    public void An_output_name_that_suggests_another_format_gets_TSV_and_a_warning()
    {
        var report = _folder.File("report.html");

        Translit.Pipe("佛告阿難。", "extract", "-o", report).ShouldSucceed().Error.ShouldContain("--format html");

        File.ReadAllText(report).ShouldStartWith("file\tlocation\t");
        Translit.Pipe("佛告阿難。", "extract", "-o", report, "--format", "tsv").Error.ShouldBeEmpty();
    }

    private static string Case(string name) => Repository.File($"tests/Cases/documents/{name}");
}
