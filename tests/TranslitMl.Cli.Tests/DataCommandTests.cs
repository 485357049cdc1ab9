namespace TranslitMl.Cli.Tests;

/// <summary>What needs no host. The library's tests cover fetching, against a loopback one.</summary>
public class DataCommandTests
{
    private const string Nowhere = "ftp://127.0.0.1/";

    [Fact]
    public void The_list_gives_each_set_with_its_licences()
    {
        var rows = Translit.Run("data", "list").ShouldSucceed().Rows;

        rows[0].ShouldBe(["name", "present", "download_mb", "brings", "description", "licences"]);
        rows.Single(row => row[0] == "canon")[^1].ShouldContain("non-commercial");
        rows.Single(row => row[0] == "extraction")[3].ShouldContain("canon");
    }

    [Theory]
    [InlineData("cannon", "'cannon' is not one of: canon")]
    [InlineData("canon", "--source takes an http or https address")]
    public void A_wrong_name_or_source_is_bad_usage(string name, string message) =>
        Translit.Run("data", "fetch", name, "--source", Nowhere).ShouldFail(Tool.BadUsage, message);

    [Theory]
    [InlineData("anchor", "work\ttext\nT0099\t佛\n", "stdin:1: the header must name")]
    [InlineData("anchor", "source\ttext\ntaf/T0099\t[阿難\n", "stdin:2: '[' has no ']'")]
    [InlineData("anchor", "source\ttext\nT0099\t[阿難]\n", "stdin:2: 'T0099' names no text")]
    [InlineData("join", "source\tanchor\thash\tspans\truns\ntaf/T0099\t0+2\t00000000\n", "has not been fetched")]
    public void A_faulty_table_is_named_with_its_line(string command, string table, string message)
    {
        using var empty = new TemporaryFolder();

        Translit.Pipe(table, "data", command, "--upstream", empty.Root).ShouldFail(Tool.BadInput, message);
    }
}
