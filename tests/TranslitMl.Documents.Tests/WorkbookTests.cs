using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using TranslitMl.Formats;
using static TranslitMl.Tests.Support.DocumentSamples;

namespace TranslitMl.Documents.Tests;

public class WorkbookTests : Reading
{
    private const string Strings =
        "<si><r><t>阿</t></r><r><t>難</t></r><rPh><t>アナン</t></rPh></si><si><t/></si><si><t>迦葉_x000D_\n目連</t></si>";

    [Fact]
    public void Without_a_text_column_each_cell_is_a_passage_at_its_reference()
    {
        var sheet = "<row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c><c r='AA2' t='s'><v>2</v></c></row>"
            + "<row r='9'><c t='str'><f>A1</f><v>佛</v></c><c><v>1.5</v></c></row>";

        var passages = Read(Workbook(Strings, sheet));

        passages.Texts().ShouldBe("阿難|迦葉|目連|佛|1.5");
        passages.Locations().ShouldBe("B2|AA2|AA2|A9|B9");
    }

    [Fact]
    public void With_a_text_column_a_sheet_reads_as_a_table_does()
    {
        var passages =
            Read(Workbook("", Row("work", "line", "text") + Row("T0099", "0001a06", "\"佛\",告\t阿難"), Row("迦葉")));

        passages.Texts().ShouldBe("\"佛\",告 阿難|迦葉");
        passages.Locations().ShouldBe("T02n0099_p0001a06|S2!A1");
    }

    [Fact]
    public void A_list_is_the_first_sheet_with_anything_in_it_and_the_others_are_named()
    {
        ReadList(Zip(Workbook("", "", Row("id", "漢譯") + Row("1", "阿難"), Row("迦葉"), ""))).ShouldBe(["阿難"]);

        Warnings.ShouldHaveSingleItem().Cause.ShouldBe("reading the sheet 'S2', and not 'S3'");
    }

    [Fact]
    public void A_comma_in_a_cell_separates_nothing()
    {
        using var folder = new TemporaryFolder();

        WordList.Read(folder.Write("names", Zip(Workbook("", Row("Smith, John"))))).ShouldBe(["Smith, John"]);
    }

    [Fact]
    public void Labelled_data_names_the_row_of_a_fault()
    {
        using var folder = new TemporaryFolder();
        var file = folder.Write("data", Zip(Workbook("", Row("work", "text") + "<row r='6'/>" + Row("W", "問[阿難"))));

        Should.Throw<InputException>(() => LabelledText.ReadMarked(file)).Line.ShouldBe(7);
    }

    [Fact]
    public void A_formula_without_a_result_is_warned_of()
    {
        ReadList(Zip(Workbook("", Row("阿難") + "<row><c><f>A1</f><v/></c></row>"))).ShouldBe(["阿難"]);

        Warnings.ShouldHaveSingleItem().Cause.ShouldContain("formula");
    }

    [Fact]
    public void What_is_written_is_valid_and_reads_back_with_no_formula()
    {
        string[] cells = ["=1+1", "+佛", "@SUM(A1)", "-2", " <&> ", "_x0041_", "𤙖"];
        var bytes = Write(rowsPerSheet: 100, [.. cells, "a\0b"]);

        using var document = SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
        new OpenXmlValidator().Validate(document).Select(error => error.Description).ShouldBeEmpty();
        var sheet = XDocument.Load(document.WorkbookPart.WorksheetParts.Single().GetStream());
        sheet.Descendants().ShouldNotContain(element => element.Name.LocalName == "f");
        Read(bytes).Select(passage => passage.Text).ShouldBe(["term", .. cells, "a\uFFFDb"]);
    }

    [Fact]
    public void Rows_past_a_sheets_last_go_on_under_a_new_header() =>
        Read(Write(rowsPerSheet: 3, ["一", "二", "三"])).Select(passage => $"{passage.Location} {passage}")
            .ShouldBe(["Terms!A1 term", "Terms!A2 一", "Terms!A3 二", "Terms 2!A1 term", "Terms 2!A2 三"]);

    private static byte[] Write(int rowsPerSheet, string[] cells)
    {
        using var output = new MemoryStream();
        using var workbook = new WorkbookWriter(output, "Terms", ["term"]) { RowsPerSheet = rowsPerSheet };
        Array.ForEach(cells, cell => workbook.AddRow(cell));
        workbook.Finish();
        return output.ToArray();
    }
}
