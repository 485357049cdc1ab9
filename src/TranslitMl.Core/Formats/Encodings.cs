using System.Text;

namespace TranslitMl.Formats;

/// <summary>Encodings by name and by byte order mark. The legacy code pages load on first use.</summary>
internal static class Encodings
{
    /// <summary>
    /// What a <see cref="MarkingDecoder"/> writes for bytes that are not valid. It is not a character.
    /// </summary>
    public const char Invalid = '\uFFFF';

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Encoding Big5 => CodePagesEncodingProvider.Instance.GetEncoding(950)!;

    public static Encoding Gb18030 => CodePagesEncodingProvider.Instance.GetEncoding(54936)!;

    public static Encoding Japanese => CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    public static Encoding EucJapanese => CodePagesEncodingProvider.Instance.GetEncoding(51932)!;

    public static Encoding Korean => CodePagesEncodingProvider.Instance.GetEncoding(949)!;

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding that a user means by <paramref name="name"/>, or null if there is none.</summary>
    public static Encoding? Find(string name) => name.Replace("-", "").Replace("_", "").Trim().ToUpperInvariant() switch
    {
        "UTF8" or "UTF8SIG" or "ASCII" => Utf8,
        "UTF16" or "UTF16LE" or "UNICODE" => Encoding.Unicode,
        "UTF16BE" => Encoding.BigEndianUnicode,
        "UTF32" or "UTF32LE" => Encoding.UTF32,
        "UTF32BE" => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        "BIG5" or "CP950" => Big5,
        "GB18030" or "GBK" or "GB2312" or "CP936" => Gb18030,
        "SHIFTJIS" or "SJIS" or "CP932" => Japanese,
        "EUCJP" => EucJapanese,
        "EUCKR" or "CP949" => Korean,
        "LATIN1" or "ISO88591" or "CP1252" => Western,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
    };

    public static Encoding? FromByteOrderMark(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Utf8,
        [0xFF, 0xFE, 0, 0, _, _, _, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => Find("utf-32be"),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0x84, 0x31, 0x95, 0x33, ..] => Gb18030,
        _ => null,
    };

    /// <summary>The same encoding, with or without a byte order mark for a writer to start with.</summary>
    public static Encoding ForWriting(Encoding encoding, bool byteOrderMark) => encoding switch
    {
        UTF8Encoding => new UTF8Encoding(byteOrderMark),
        UnicodeEncoding => new UnicodeEncoding(encoding.CodePage == Encoding.BigEndianUnicode.CodePage, byteOrderMark),
        _ => encoding,
    };

    /// <summary>A decoder that writes <see cref="Invalid"/> for bytes that are not valid.</summary>
    public static Decoder MarkingDecoder(Encoding encoding)
    {
        var marking = (Encoding)encoding.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback(Invalid.ToString());
        return marking.GetDecoder();
    }
}
