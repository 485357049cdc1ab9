using System.Text;
using static TranslitMl.Tests.Support.DocumentSamples;

namespace TranslitMl.Documents.Tests;

public class ArchiveTests : Reading
{
    private const int ChecksumOffset = 16;
    private const int LengthOffset = 24;

    private static readonly byte[] Text = "佛告阿難。"u8.ToArray();

    [Fact]
    public void Entries_are_files_of_their_own_in_the_order_of_their_paths()
    {
        var passages = Read(Zip(
        [
            ("b.html", "<p>迦葉"u8.ToArray()),
            ("a/c.zip", Zip([("d.docx", Zip(Word("<p><r><t>目連</t></r></p>")))])),
            ("a.txt.gz", Gzip.Pack(Text)),
            ("__MACOSX/._b.html", [0, 5, 22, 7]),
            ("a/.DS_Store", [0, 0, 0, 1]),
            ("cover.jpg", [0xFF, 0xD8, 0xFF, 0xE0]),
        ]));

        passages.Texts().ShouldBe("目連|佛告阿難。|迦葉");
        passages.Select(passage => passage.File).ShouldBe(["file/a/c.zip/d.docx", "file/a.txt.gz", "file/b.html"]);
        passages.ShouldAllBe(passage => passage.Offset == 0);
        Warnings.ShouldHaveSingleItem().ToString().ShouldStartWith("file/cover.jpg: passed over, as this is a JPEG");
    }

    [Fact]
    public void A_zip_that_cannot_seek_is_read_too() => Read(Gzip.Pack(Zip([("a", Text)]))).Texts().ShouldBe("佛告阿難。");

    [Theory]
    [InlineData("big5")]
    [InlineData("gb18030")]
    public void Names_in_a_Windows_code_page_are_legible(string codePage) =>
        Read(Zip([("大般若波羅蜜多經.txt", Text)], CodePagesEncodingProvider.Instance.GetEncoding(codePage)))
            .ShouldHaveSingleItem().File.ShouldBe("file/大般若波羅蜜多經.txt");

    [Theory]
    [InlineData(ChecksumOffset, 0)]
    [InlineData(LengthOffset, 3)]
    [InlineData(LengthOffset, 300)]
    public void An_entry_that_differs_from_its_listing_is_an_error(int field, uint value) =>
        Refusal(Patch(Zip([("a", Text)]), field, value)).ShouldContain("damaged");

    [Fact]
    public void An_entry_that_claims_too_much_is_refused_unread() =>
        Refusal(Zip([("inner.zip", Patch(Zip([("a", Text)]), LengthOffset, 1 << 30))])).ShouldContain("100 times");

    [Fact]
    public void Nesting_is_limited()
    {
        var three = Zip([("2.zip", Zip([("3.zip", Zip([("a", Text)]))]))]);

        Read(three).ShouldHaveSingleItem();
        Refusal(Zip([("1.zip", three)])).ShouldContain("limit of 3");
    }

    [Fact]
    public void Entries_are_counted_across_nested_archives()
    {
        var inner = Zip(Enumerable.Range(0, 1000).Select(number => ($"{number}", Array.Empty<byte>())));

        Refusal(Zip(Enumerable.Range(0, 101).Select(number => ($"{number}.zip", inner))))
            .ShouldContain("100,000 entries");
    }

    [Theory]
    [InlineData("mimetype", "application/vnd.oasis.opendocument.text", "odt")]
    [InlineData("TrainingInfo/Version.txt", "1", "a model")]
    [InlineData("[Content_Types].xml", "<Types/>", "Office or XPS")]
    [InlineData("folder/", "", "holds no text")]
    public void Other_zips_are_refused_by_name(string entry, string text, string name) =>
        Refusal(Zip((entry, text))).ShouldContain(name);

    [Fact]
    public void An_archive_is_no_list() =>
        Should.Throw<InputException>(() => ReadList(Zip([("a", Text)]))).Cause.ShouldContain("zip archive");

    /// <summary>Changes a field of the first entry's listing in the central directory.</summary>
    private static byte[] Patch(byte[] zip, int field, uint value)
    {
        BitConverter.TryWriteBytes(zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + field), value);
        return zip;
    }

    private string Refusal(byte[] bytes) => Should.Throw<InputException>(() => Read(bytes)).Cause;
}
