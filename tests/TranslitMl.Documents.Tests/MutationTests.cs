using System.Text;
using static TranslitMl.Tests.Support.DocumentSamples;

namespace TranslitMl.Documents.Tests;

public class MutationTests : Reading
{
    private const int Count = 150;

    private const string Page = """
        <!DOCTYPE html><html><head><meta charset="utf-8"><title>題</title><script>a<b</script></head><body>
        <h1>序</h1><p>佛住舍<a class="t" id="t0001a07"></a>衛國<small>（註&#x24656;）</small><br>告<ruby>比<rt>bi</ruby>丘
        <sup><a href="#n">[1]</a></sup><table><tr><td>阿難<td><pre>迦
        葉</pre></table><!-- 註 --><span class="gaiji">[口*栗]</span></body></html>
        """;

    private static readonly Dictionary<string, (string Name, string Text)[]> Packages = new()
    {
        ["docx"] = Word(
            "<p><pPr><pStyle w:val='1'/></pPr><r><t>序</t></r></p><tbl><tr><tc><p><r><t>阿難</t><br/>"
            + "<txbxContent><p><r><t>框</t></r></p></txbxContent></r></p></tc></tr></tbl>",
            "<footnote w:id='1'><p><r><t>慶喜</t></r></p></footnote>"),
        ["xlsx"] = Workbook(
            "<si><t>阿難_x000D_</t></si>",
            Row("id", "text") + "<row r='3'><c r='A3'><v>1</v></c><c r='B3' t='s'><v>0</v></c></row>",
            Row("迦葉")),
        ["epub"] = Epub("<p>阿難</p>", "<p>迦葉</p>"),
        ["zip"] = [("a.txt", "佛告阿難。"), ("b/c.json", "{\"a\":\"迦葉\"}")],
    };

    public static TheoryData<string> Formats => [.. Packages.Keys];

    [Theory]
    [InlineData(Page)]
    [InlineData("{\n\"a\": [\"阿難\", {\"b\": \"\\u4f5b\\n\\ud850\\ude56\"}, 1.5e3, null],\n\"c\": \"迦葉\"\n}")]
    [InlineData("{\"text\": \"阿難\"}\n{\"text\": \"迦葉\"}\n")]
    public void Texts(string text) => Mutations.OfText(text, 2 * Count).ShouldBeReadOrRefused(ReadSoundly);

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_bytes_of_a_zip(string format) =>
        Mutations.OfBytes(Zip(Packages[format]), Count).ShouldBeReadOrRefused(ReadBothWays);

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_part_behind_a_right_checksum(string format)
    {
        var parts = Packages[format].Select(part => (part.Name, Bytes: Encoding.UTF8.GetBytes(part.Text))).ToList();
        foreach (var (name, text) in Packages[format])
        {
            Mutations.OfText(text, Count / 4)
                .Select(mutant => Zip(parts.Select(part => part.Name == name ? (name, mutant) : part)))
                .ShouldBeReadOrRefused(ReadBothWays);
        }
    }

    [Fact]
    public void A_damaged_archive_never_gives_other_text()
    {
        var zip = Zip([("inner.zip", Zip(Packages["zip"]))]);

        Mutations.OfBytes(zip, Count).ShouldBeReadOrRefused(mutant =>
        {
            if (mutant is [(byte)'P', (byte)'K', 3, 4, ..])
            {
                Read(mutant).Texts().ShouldBe("佛告阿難。|迦葉");
            }
        });
    }

    private void ReadBothWays(byte[] mutant)
    {
        if (Record.Exception(() => ReadList(mutant)) is { } fault)
        {
            fault.ShouldBeOfType<InputException>(fault.ToString());
        }

        ReadSoundly(mutant);
    }

    private void ReadSoundly(byte[] mutant)
    {
        foreach (var passage in Read(mutant))
        {
            passage.Text.IndexOfAny(['\n', '\r']).ShouldBe(-1);
            passage.Text.ShouldBe(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(passage.Text)));
            passage.Location.ShouldNotBeEmpty();
        }
    }
}
