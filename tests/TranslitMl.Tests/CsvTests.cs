using Microsoft.Data.Analysis;

namespace TranslitMl.Tests;

public class CsvTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  =1+1", "'  =1+1")]
    [InlineData("　@佛", "'　@佛")]
    [InlineData("＝1＋1", "'＝1＋1")]
    [InlineData("－1", "'－1")]
    [InlineData("\t佛", "'\t佛")]
    [InlineData("1=1", "1=1")]
    public void No_text_is_saved_as_a_formula_and_numbers_stay_numbers(string text, string saved)
    {
        var frame = new DataFrame(new StringDataFrameColumn(text, [text]), new Int32DataFrameColumn("Count", [-1]));
        using var folder = new TemporaryFolder();

        frame.SaveAsCsv(folder.File("frame.csv"));

        File.ReadAllLines(folder.File("frame.csv")).ShouldBe([$"{saved},Count", $"{saved},-1"]);
    }
}
