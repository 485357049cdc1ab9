using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

public class FileSignatureTests
{
    [Theory]
    [InlineData("\n%PDF-1.7\n", "PDF")]
    [InlineData("{\\rtf1\\ansi", "RTF")]
    [InlineData("\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1", "old Office")]
    [InlineData("\u0089PNG\r\n", "PNG")]
    [InlineData("GIF89a", "GIF")]
    [InlineData("II*\0", "TIFF")]
    [InlineData("AT&TFORM", "DjVu")]
    [InlineData("Rar!\u001A\u0007", "RAR")]
    [InlineData("BZh91AY&SY", "bzip2")]
    [InlineData("SQLite format 3\0", "SQLite")]
    [InlineData("MIME-Version: 1.0\nContent-Type: multipart/related", "MHTML")]
    [InlineData("version https://git-lfs.github.com/spec/v1\n", "Git LFS")]
    public void What_is_not_text_is_refused_by_name_even_when_gzipped(string start, string name)
    {
        var bytes = Encoding.Latin1.GetBytes(start);

        Should.Throw<InputException>(() => Read(bytes)).Cause.ShouldContain(name);
        Should.Throw<InputException>(() => Read(Gzip.Pack(bytes))).Cause.ShouldContain(name);
    }

    [Theory]
    [InlineData("BMW")]
    [InlineData("BZh")]
    [InlineData("ID3 阿難")]
    [InlineData("PK\t阿難")]
    [InlineData("From: 阿難")]
    public void Text_that_starts_alike_is_read(string text) => Read(Encoding.UTF8.GetBytes(text)).ShouldBe(text);

    [Fact]
    public void Without_the_package_a_document_is_refused_with_its_name() =>
        Should.Throw<InputException>(() => Passages.Read(TextInput.FromString("<html>佛")).ToList())
            .Cause.ShouldContain("TranslitMl.Documents");

    private static string Read(byte[] bytes) => new TextInput(new MemoryStream(bytes), "file").ReadToEnd();
}
