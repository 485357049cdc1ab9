namespace TranslitMl.Formats;

/// <summary>Knows the files that are not text by their first bytes, so that a refusal can say what they are.</summary>
internal static class FileSignatures
{
    /// <summary>The bytes that <see cref="IsZip"/> needs.</summary>
    public const int ZipLength = 4;

    // The advice that follows the name of each kind.
    private const string Picture = "; its text must be recognised (OCR) first";
    private const string Archive = "; unpack it, or pack it as zip";
    private const string Book = "; convert it to EPUB or plain text";

    private const int TarMagicOffset = 257;
    private const int MobiMagicOffset = 60;
    private const int MediaMagicOffset = 4;
    private const int RiffTypeOffset = 8;

    // A PDF's header may follow a little rubbish, such as a byte order mark or a blank line.
    private const int LatestPdfHeader = 16;

    public static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B];

    /// <summary>Whether this starts a zip with entries, an empty zip, or the first part of a split one.</summary>
    public static bool IsZip(ReadOnlySpan<byte> head) =>
        head is [(byte)'P', (byte)'K', .. var rest] && rest is [3, 4, ..] or [5, 6, ..] or [7, 8, ..];

    /// <summary>
    /// Why a file that starts so is not read, and what to do about it; null if it may be text or a zip.
    /// </summary>
    public static string? FindRefusal(ReadOnlySpan<byte> head)
    {
        var name = NameDocument(head) ?? NamePicture(head) ?? NameArchive(head) ?? NameOther(head);
        return name is null ? null : $"this is {name}";
    }

    private static string? NameDocument(ReadOnlySpan<byte> head)
    {
        var text = head.TrimStart("\uFEFF \r\n"u8);
        return head switch
        {
            _ when text.StartsWith("%PDF-"u8) && head.Length - text.Length <= LatestPdfHeader =>
                "a PDF file, which is not read; save its text as plain text",
            _ when text.StartsWith(@"{\rtf"u8) => "an RTF file, which is not read; save it as docx or plain text",
            [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, ..] =>
                "an old Office file (doc, xls or ppt), or one with a password; save it as docx or xlsx without one",
            _ when head.StartsWith("%!PS"u8) => "a PostScript file, which is not read; save its text as plain text",
            _ when Has(head, MobiMagicOffset, "BOOKMOBI"u8) => "a Kindle book (MOBI or AZW)" + Book,
            _ when head.StartsWith("ITSF\x03"u8) => "a compiled help file (CHM)" + Book,
            _ when IsWebArchive(head) => "a web archive (MHTML) or an email; save it as HTML or plain text",
            _ when head.StartsWith("bplist00"u8) => "a Safari web archive or other property list; save it as HTML",
            _ when head.StartsWith("version https://git-lfs"u8) => "a Git LFS pointer; run git lfs pull",
            _ => null,
        };
    }

    private static string? NamePicture(ReadOnlySpan<byte> head) => head switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "a PNG image" + Picture,
        [0xFF, 0xD8, 0xFF, ..] => "a JPEG image" + Picture,
        [0, 0, 0, 0x0C, (byte)'j', (byte)'P', ..] => "a JPEG 2000 image" + Picture,
        [(byte)'B', (byte)'M', _, _, _, _, 0, 0, 0, 0, ..] => "a BMP image" + Picture,
        _ when head.StartsWith("GIF87a"u8) || head.StartsWith("GIF89a"u8) => "a GIF image" + Picture,
        _ when head.StartsWith("II*\0"u8) || head.StartsWith("MM\0*"u8) => "a TIFF image" + Picture,
        _ when head.StartsWith("RIFF"u8) && Has(head, RiffTypeOffset, "WEBP"u8) => "a WebP image" + Picture,
        _ when Has(head, MediaMagicOffset, "ftypheic"u8) => "a HEIC image" + Picture,
        _ when head.StartsWith("AT&TFORM"u8) => "a DjVu scan" + Picture,
        _ => null,
    };

    private static string? NameArchive(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7z archive" + Archive,
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "an xz archive" + Archive,
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "a Zstandard archive" + Archive,
        _ when head.StartsWith("Rar!\x1A"u8) => "a RAR archive" + Archive,
        _ when head.StartsWith("BZh"u8) && head[3..] is [_, 0x31, 0x41, 0x59, ..] => "a bzip2 archive" + Archive,
        _ when Has(head, TarMagicOffset, "ustar"u8) && head[TarMagicOffset - 1] == 0 => "a tar archive" + Archive,
        _ => null,
    };

    private static string? NameOther(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.StartsWith("SQLite format 3\0"u8) => "an SQLite database; export the table as CSV",
        _ when head.StartsWith("PAR1\x15"u8) => "a Parquet table; export it as CSV",
        [0, 0, _, _, (byte)'<', 0, (byte)'D', 0, (byte)'i', 0, ..] => "an MDict dictionary; export its headwords",
        [(byte)'I', (byte)'D', (byte)'3', < 5, ..] => "an MP3 recording, not text",
        [0, 0, ..] when Has(head, MediaMagicOffset, "ftyp"u8) => "an MP4 or QuickTime recording, not text",
        _ when head.StartsWith("RIFF"u8) && Has(head, RiffTypeOffset, "WAVE"u8) => "a WAV recording, not text",
        [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] or [(byte)'M', (byte)'Z', 0x90, 0, ..] => "a program, not text",
        _ when head.StartsWith("\0\x01\0\0\0"u8) || head.StartsWith("OTTO\0"u8) || head.StartsWith("wOF"u8) =>
            "a font, not text",
        _ => null,
    };

    private static bool IsWebArchive(ReadOnlySpan<byte> head) =>
        (head.StartsWith("From: "u8) || head.StartsWith("MIME-Version:"u8))
        && head.IndexOf("Content-Type: multipart/"u8) > 0;

    private static bool Has(ReadOnlySpan<byte> head, int offset, ReadOnlySpan<byte> magic) =>
        head.Length > offset && head[offset..].StartsWith(magic);
}
