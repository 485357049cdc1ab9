using System.Xml.Linq;

namespace TranslitMl.Cli.Tests;

/// <summary>What <c>extract</c> makes of mantras and of other look-alikes, with the shipped model.</summary>
public class ShippedMantraTests
{
    private const string Mantra = "唵（引）嚩日囉（二合）吽（一）娑嚩（二合）賀";
    private const string Text = $"告阿難，即說呪曰：{Mantra}。\n";

    [Fact]
    public void By_default_a_mantra_gives_no_term_and_is_counted()
    {
        var outcome = Translit.Pipe(Text, "extract", "--format", "terms").ShouldSucceed();

        outcome.Output.ShouldBe("term\tcount\n阿難\t1\n");
        outcome.Error.ShouldContain("passed over 1 mantra;");
    }

    [Fact]
    public void Runs_have_braces_or_a_kind()
    {
        Extract("{注}" + Text, "runs", "marked").Output.ShouldBe($@"\{{注\}}告[阿難]，即說呪曰：{{{Mantra}}}。" + "\n");
        Extract(Text, "runs", "tsv").Rows.Select(row => $"{row[4]} {row[^1]}")
            .ShouldBe(["term kind", "阿難 term", $"{Mantra} mantra"]);
        XDocument.Parse(Extract(Text, "runs", "tei").Output).Descendants()
            .Where(element => (string?)element.Attribute("type") == "mantra")
            .Select(element => element.Value)
            .ShouldBe([Mantra]);
    }

    [Fact]
    public void Words_run_across_their_reading_notes() =>
        Extract(Text, "words", "marked").Output.ShouldBe("告[阿難]，即說呪曰：[唵]（引）[嚩日囉]（二合）[吽]（一）[娑嚩（二合）賀]。\n");

    [Theory]
    [InlineData("師云：「什麼處來？」僧恁麼道，師便喝一喝。")]
    [InlineData("佛[般泥曰]後，弟子皆得[泥曰]。")]
    [InlineData("過[俱胝][那臾多]劫，至[維摩詰]舍，學[曇無德]部。")]
    public void Vernacular_is_left_and_terms_end_where_they_should(string marked) =>
        Extract(string.Concat(marked.Split('[', ']')) + "\n", "skip", "marked").Output.ShouldBe(marked + "\n");

    [Theory]
    [InlineData("3")]
    [InlineData("a")]
    [InlineData("〇")]
    [InlineData("\U00011580")]
    [InlineData("\U001045A9")]
    public void No_term_holds_a_digit_or_a_letter(string stranger) =>
        Extract($"佛告舍利{stranger}弗及阿難。", "skip", "terms").Output.ShouldNotContain(stranger + "弗");

    private static Outcome Extract(string text, string mantras, string format) =>
        Translit.Pipe(text, "extract", "--mantras", mantras, "--format", format).ShouldSucceed();
}
