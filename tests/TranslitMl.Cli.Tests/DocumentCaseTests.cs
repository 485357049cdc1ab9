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

    [Theory]
    [InlineData("doctype.html", "一時佛住[舍衛]國，告[舍利弗]。\n")]
    [InlineData("bare.html", "一時佛住[舍衛]國，告[舍利弗]。\n")]
    [InlineData("escaped.json", "佛告[舍利弗]。\n")]
    public void A_document_gives_its_text_alone(string file, string expected) =>
        Translit.Run("extract", Case(file), "--format", "marked").ShouldSucceed().Output.ShouldBe(expected);

    [Fact]
    public void The_keys_of_JSON_are_the_locations() =>
        Translit.Run("extract", Case("bilara.json")).ShouldSucceed().Rows.Skip(1).Select(row => $"{row[1]} {row[4]}")
            .ShouldBe(["sa1:1.2 舍衞", "sa1:2.1 比丘"]);

    [Fact]
    public void A_bad_entry_of_a_piped_archive_is_named_and_the_rest_are_read()
    {
        var zip = DocumentSamples.Zip(("a.json", "{\"a\": "), ("b.txt", "佛告阿難。"));

        Translit.Pipe(zip, "extract").ShouldFail(1, "stdin/a.json:1").Rows[1][0].ShouldBe("stdin/b.txt");
    }

    [Fact]
    public void A_document_becomes_a_new_TEI_file() =>
        Translit.Pipe(DocumentSamples.Zip(DocumentSamples.Epub("佛告阿難。")), "extract", "--format", "tei")
            .ShouldSucceed().Output.ShouldContain(">阿難</seg>。</p>");

    [Fact]
    public void A_workbook_of_results_holds_the_TSVs_cells_and_is_a_list_of_terms()
    {
        const string Text = "=1+1 佛告阿難@A1\n";
        var workbook = _folder.File("terms.xlsx");

        Translit.Pipe(Text, "extract", "--format", "xlsx", "-o", workbook).ShouldSucceed();

        var expected = Translit.Pipe(Text, "extract").Rows.SelectMany(row => row).ToList();
        expected[13] = expected[13].TrimEnd('0').TrimEnd('.');
        Formats.Passages.Read(workbook).Select(cell => cell.Text).ShouldBe(expected);
        Translit.Run("group", "--terms", workbook).ShouldSucceed().Rows[1][1].ShouldBe("阿難");
    }

    [Fact]
    public void Roles_reach_the_output()
    {
        const string Page = "<h1>阿難經</h1><p>佛告<small>舊曰舍利弗</small>迦葉。</p>";

        Translit.Pipe(Page, "extract", "--roles").Rows.Select(row => string.Join(' ', row[4], row[8], row[9]))
            .ShouldBe(["term role anchor", "阿難 heading ", "迦葉 main ", "舍利弗 small-print 6"]);
        Translit.Pipe(Page, "extract", "--format", "jsonl").Output
            .ShouldEndWith(",\"role\":\"small-print\",\"anchor\":6}\n");
        Translit.Pipe(Page, "segment", "--format", "jsonl").Output.ShouldContain(",\"role\":\"heading\",\"words\":");
        Translit.Pipe(Page, "extract", "--format", "tei").Output.ShouldContain("<ab type=\"heading\">");
    }

    private static string Case(string name) => Repository.File($"tests/Cases/documents/{name}");
}
