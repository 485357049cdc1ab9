using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

public class TableTests
{
    [Theory]
    [InlineData("Anna\t安娜\nO'Neil\t奧尼爾")]
    [InlineData("english\tchinese\nAnna\t安娜\nO'Neil\t奧尼爾\n")]
    [InlineData("\uFEFFENGLISH,Chinese\r\nAnna,安娜\r\n\r\n,\r\nO'Neil,奧尼爾\r\n")]
    [InlineData("My names;;\nEnglish;Chinese;\n Anna ;　安娜　;\n\"O'Neil\"; \"奧尼爾\";\n")]
    [InlineData("My names\n\nAnna\t安娜\t\n\"O'Neil\"\t奧尼爾\n")]
    public void An_ordinary_table_reads_as_a_clean_one(string text) =>
        Read(text).Rows.Select(row => row.Cells).ShouldBe([["Anna", "安娜"], ["O'Neil", "奧尼爾"]]);

    [Fact]
    public void A_name_that_is_also_a_column_name_stays_data() =>
        Read("English\t英格利希\nAnna\t安娜\n").Rows.Count().ShouldBe(2);

    [Fact]
    public void Rows_keep_their_lines_past_blank_lines_and_quoted_breaks() =>
        Read("a,b\n\n\"c\nd\",e\nf,g\n").Rows.Select(row => row.Line).ShouldBe([1, 3, 5]);

    [Fact]
    public void An_open_quotation_mark_does_not_swallow_the_rest() =>
        Should.Throw<InputException>(() => Read("a,b\nc,\"d\ne,f\n").Rows.ToList()).Line.ShouldBe(2);

    [Theory]
    [InlineData("\uFEFF阿難\r\n\r\n　迦葉 \r\n阿難\r\n")]
    [InlineData("# my list\n阿難 12 nr\n迦葉 3\n")]
    [InlineData("count,Term\n2,阿難\n1,迦葉\n")]
    [InlineData("阿難\n迦葉\tKāśyapa\n")]
    public void A_word_list_is_its_words(string text) =>
        WordList.Read(TextInput.FromString(text)).ShouldBe(["阿難", "迦葉"]);

    private static Table Read(string text) => Table.Read(TextInput.FromString(text), "english", "chinese");
}
