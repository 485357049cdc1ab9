using System.Globalization;
using TranslitMl.Formats;
using TranslitMl.Names;

namespace TranslitMl.Core.Tests.Names;

public class NameFileTests
{
    [Theory]
    [InlineData("anna\t安娜\t安纳\nben\t本\n")]
    [InlineData("\uFEFFMy names\r\nEnglish;Chinese\r\n anna ;安娜\r\n\r\nANNA;\u3000安纳\r\nben;本\r\n")]
    [InlineData("安娜,anna\n安纳,anna\n本,ben\n")]
    [InlineData("id\t中文\t英文\n1\t安娜\tanna\n2\t安纳\tanna\n3\t本\tben\n")]
    [InlineData("anna\t安娜\t安娜\tan1 na4\nanna\t安纳\t安納\tan1 na4\nben\t本\t本\tben3\n")]
    public void Tables_of_any_shape_give_the_same_pairs(string table)
    {
        Describe(NameFiles.Orient(NameFiles.ReadPairs(TextInput.FromString(table)), NameDirection.ToChinese))
            .ShouldBe("anna=安娜,安纳 ben=本");
        Describe(NameFiles.Orient(NameFiles.ReadPairs(TextInput.FromString(table)), NameDirection.ToEnglish))
            .ToLowerInvariant()
            .ShouldBe("安娜=anna 安纳=anna 本=ben");
    }

    [Fact]
    public void A_row_without_both_scripts_is_refused_by_its_line() =>
        Should.Throw<InputException>(() => NameFiles.ReadPairs(TextInput.FromString("anna\t安娜\nben\t本\ncarl\n"))).Line
            .ShouldBe(3);

    [Theory]
    [InlineData("English\nAnna\nAnna\n", "English|Anna|Anna")]
    [InlineData("name\nAnna\n", "Anna")]
    [InlineData("Smith, John\nBrown, Mary\n", "Smith, John|Brown, Mary")]
    [InlineData("安娜\tAnna\n本\tBen\n", "Anna|Ben")]
    [InlineData("<TransliterationCorpus><Name><SourceName>Anna</SourceName></Name></TransliterationCorpus>", "Anna")]
    public void No_name_to_convert_goes_missing(string text, string expected) =>
        string.Join(
            '|',
            NameLists.ReadSources(TextInput.FromString(text), NameDirection.ToChinese).Select(row => row.Name))
                .ShouldBe(expected);

    [Fact]
    public void Xml_keeps_names_as_text()
    {
        using var xml = new StringWriter();

        NewsXml.WriteCorpus(xml, [new("<A & \"B\">\u0001", ["𠮷本", "]]>"]), new("none", [])], NameDirection.ToChinese);

        Describe(NewsXml.Read(TextInput.FromString(xml.ToString()), needsTargets: true))
            .ShouldBe("<A & \"B\">\uFFFD=𠮷本,]]>");
    }

    [Fact]
    public void Xml_with_a_DTD_is_refused() => Should.Throw<InputException>(() =>
        NewsXml.Read(
            TextInput.FromString("<!DOCTYPE a [<!ENTITY b \"c\">]><TransliterationCorpus>&b;</TransliterationCorpus>"),
            needsTargets: true));

    [Theory]
    [InlineData("abcd", "afcde", 0, 2 / 3.0, 0, 0)]
    [InlineData("x|Ann|anne", "ANNE|ann", 0, 0, 0.5, 0.25)]
    [InlineData("ab", "a|abcd", 0, 2 / 3.0, 0, 0)]
    [InlineData("a", "a|b", 1, 1, 1, 0.75)]
    public void A_name_is_scored_as_worked_out_by_hand(
        string candidates, string references, double accuracy, double f, double rank, double precision) =>
        NewsScore.Of(candidates.Split('|'), references.Split('|'))
            .ShouldBe(new NewsScore(accuracy, f, rank, precision));

    [SharedFact]
    public void Every_name_of_the_fixture_scores_as_the_official_script_says()
    {
        static Dictionary<string, string[]> Read(string file) =>
            NewsXml.Read(Repository.Shared($"reference/news/{file}"))
                .GroupBy(entry => NewsScore.Normalize(entry.Name))
                .ToDictionary(name => name.Key, name => name.Last().References);
        var (references, results) = (Read("reference.xml"), Read("results.xml"));
        var expected = File.ReadLines(Repository.Shared("reference/news/expected_per_name.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .ToList();

        references.Keys.ShouldBe(expected.Select(row => row[0]));
        foreach (var row in expected)
        {
            var (accuracy, f, rank, precision) =
                NewsScore.Of(results.GetValueOrDefault(row[0], []), references[row[0]]);
            new[] { accuracy, f, rank, precision }.Select(score => score.ToString("F6", CultureInfo.InvariantCulture))
                .ShouldBe([row[2], row[3], row[5], row[6]], row[0]);
        }
    }

    private static string Describe(IEnumerable<NameEntry> entries) =>
        string.Join(' ', entries.Select(entry => $"{entry.Name}={string.Join(',', entry.References)}"));
}
