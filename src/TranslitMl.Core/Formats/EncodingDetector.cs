using System.Buffers;
using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>
/// Tells the encoding of bytes that are not plainly UTF-8. Each candidate's reading is scored by how likely its characters are
/// in Chinese or English text, and the best must lead the next by a wide margin.
/// </summary>
internal static class EncodingDetector
{
    private const int SampleLength = 8192;
    private const char Invalid = '\uFFFF';

    // In natural logarithms: odds of about 50 to 1, and the likelihood per byte below which nothing is text.
    private const double Margin = 4;
    private const double Noise = -6.5;

    private static readonly SearchValues<char> Punctuation = SearchValues.Create("，。、：；？！「」『』（）《》〈〉“”‘’—…·．　");

    private static readonly SearchValues<char> Frequent = SearchValues.Create(
        "之不無无是有一如者法為为所以人而於于生佛諸诸大得此故中若名說说言行心何其也道我二三四五六七八九十百千萬万天王時时見见知能相自可亦非"
        + "及等與与世尊菩薩萨提比丘尼阿羅罗漢汉摩訶诃迦葉叶舍利弗波婆那陀多須须彌弥釋释梵僧經经卷第品眾众聞闻告曰云當当已未來来去在住國国"
        + "子日月年上下出入身受想色空智慧善惡恶業业因緣缘果性義义門门方便種种分別别離离滅灭苦樂乐常清淨净正修成就作是謂谓彼復复次又即皆乃至"
        + "的了这這个個们們他你到和地要会會对對后後本文字斯特德克拉尔爾里夫卡布洛瓦科格莱萊奥奧马馬巴塔维維亚亞雷纳納林伊安达達罗姆基米恩沙");

    private static readonly Encoding[] Candidates =
    [
        Encodings.Utf8, Encoding.Unicode, Encoding.BigEndianUnicode, Encodings.Big5, Encodings.Gb18030,
        Encodings.Japanese, Encodings.EucJapanese, Encodings.Korean, Encodings.Western,
    ];

    private static readonly bool[] InCommonUse = ListCommonCharacters();

    public static Encoding Detect(ReadOnlySpan<byte> bytes, bool isWhole, string name)
    {
        // A long run of ASCII says nothing, so the sample starts where it ends.
        var start = bytes.Contains((byte)0) ? 0 : Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) - 16) & ~1;
        var sample = bytes[start..Math.Min(bytes.Length, start + SampleLength)].ToArray();
        var reachesEnd = isWhole && start + sample.Length == bytes.Length;

        // A converted file often keeps its old declaration, so that only tips the balance.
        var declared = DeclaredEncoding(bytes);
        var ranked = Candidates.Select(encoding => (Encoding: encoding, Score: Score(sample, encoding, reachesEnd) + (encoding.Equals(declared) ? 3 * Margin : 0)))
            .OrderByDescending(candidate => candidate.Score).ToArray();
        var (best, next) = (ranked[0], ranked[1]);

        if (sample.Length >= 64 && best.Score < Noise * sample.Length)
        {
            throw new InputException(name, null, "this is not text in UTF-8, UTF-16, Big5 or GB18030; if it is text, name its encoding with --encoding");
        }

        if (best.Encoding.IsSingleByte && !best.Encoding.Equals(declared))
        {
            throw new InputException(name, null, "this is not UTF-8, UTF-16, Big5 or GB18030; name its encoding, perhaps with --encoding windows-1252");
        }

        return best.Score - next.Score >= Margin
            ? best.Encoding
            : throw new InputException(name, null, $"the encoding is ambiguous ({best.Encoding.WebName} or {next.Encoding.WebName}); choose one with --encoding");
    }

    private static Encoding? DeclaredEncoding(ReadOnlySpan<byte> bytes) =>
        Encoding.ASCII.GetString(bytes[..Math.Min(bytes.Length, 80)]).Split('"', '\'') is ["<?xml version=", _, " encoding=", var name, ..] ? Encodings.Find(name) : null;

    private static double Score(byte[] sample, Encoding encoding, bool reachesEnd)
    {
        var text = new char[sample.Length + 4];
        var length = Encodings.MarkingDecoder(encoding, Invalid).GetChars(sample, text, flush: reachesEnd);

        // Kana and hangul count only in their own code pages, since Chinese read in the wrong one turns into them.
        var (first, last) = encoding.Equals(Encodings.Japanese) || encoding.Equals(Encodings.EucJapanese) ? ('ぁ', 'ー') : encoding.Equals(Encodings.Korean) ? ('가', '힣') : ('\x01', '\0');
        var score = first <= last ? -2 * Margin : 0;
        var previous = 0;
        foreach (var rune in text.AsSpan(0, length).EnumerateRunes())
        {
            score += Math.Log(rune.Value >= first && rune.Value <= last ? 0.3 / (last - first) : Likelihood(rune.Value, previous));
            previous = rune.Value;
        }

        return score;
    }

    private static double Likelihood(int scalar, int previous) => scalar switch
    {
        '\n' or '\r' or '\t' or ' ' => 0.05,
        > ' ' and < 0x7F => previous < 0x250 ? 0.02 : 0.001,
        < 0xA0 or Invalid => 1e-9,
        >= 0xC0 and < 0x250 or >= 0x1E00 and < 0x1F00 => previous < 0x80 ? 5e-4 : 1e-5,
        < 0x10000 when Punctuation.Contains((char)scalar) => 5e-3,
        >= 0x4E00 and <= 0x9FFF => HanLikelihood((char)scalar) * (char.IsAsciiLetter((char)previous) ? 0.01 : 1),
        >= 0xE000 and < 0xF900 => 1e-8,
        _ => Characters.IsHan(scalar) ? 3e-7 : 1e-7,
    };

    private static double HanLikelihood(char character) => Frequent.Contains(character) ? 2e-3 : InCommonUse[character] ? 6e-5 : 3e-6;

    /// <summary>Big5 and GB2312 each keep their frequently used characters in one block.</summary>
    private static bool[] ListCommonCharacters()
    {
        var common = new bool[char.MaxValue + 1];
        foreach (var (encoding, first, last, lowestTrail) in new[] { (Encodings.Big5, 0xA440, 0xC67E, 0x40), (Encodings.Gb18030, 0xB0A1, 0xD7F9, 0xA1) })
        {
            for (var code = first; code <= last; code++)
            {
                if ((code & 0xFF) >= lowestTrail)
                {
                    common[encoding.GetString([(byte)(code >> 8), (byte)code])[0]] = true;
                }
            }
        }

        return common;
    }
}
