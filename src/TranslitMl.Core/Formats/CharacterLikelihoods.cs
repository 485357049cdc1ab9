using System.Buffers;
using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Formats;

/// <summary>
/// Roughly how often each character occurs in Chinese or English text. Only the orders of magnitude matter.
/// </summary>
internal static class CharacterLikelihoods
{
    // Each is the chance of one particular character of its class.
    private const double Space = 0.05;
    private const double AsciiAfterLatin = 0.02;
    private const double AsciiAfterOther = 1e-3;
    private const double AccentAfterAscii = 5e-4;
    private const double AccentAfterOther = 1e-5;
    private const double ChinesePunctuation = 5e-3;
    private const double FrequentHan = 2e-3;
    private const double CommonHan = 6e-5;
    private const double UncommonHan = 3e-6;
    private const double ExtendedHan = 3e-7;
    private const double Other = 1e-7;
    private const double PrivateUse = 1e-8;
    private const double NeverInText = 1e-9;

    // Han straight after a Latin letter is mostly an accented letter that was misread.
    private const double HanAfterLetter = 0.01;

    private const int EndOfAscii = 0x80;
    private const int EndOfLatin = 0x250;

    private static readonly SearchValues<char> Punctuation = SearchValues.Create("，。、：；？！「」『』（）《》〈〉“”‘’—…·．　");

    private static readonly SearchValues<char> Frequent = SearchValues.Create(
        "之不無无是有一如者法為为所以人而於于生佛諸诸大得此故中若名說说言行心何其也道我二三四五六七八九十百千萬万天王時时見见知能相自可亦非"
        + "及等與与世尊菩薩萨提比丘尼阿羅罗漢汉摩訶诃迦葉叶舍利弗波婆那陀多須须彌弥釋释梵僧經经卷第品眾众聞闻告曰云當当已未來来去在住國国"
        + "子日月年上下出入身受想色空智慧善惡恶業业因緣缘果性義义門门方便種种分別别離离滅灭苦樂乐常清淨净正修成就作是謂谓彼復复次又即皆乃至"
        + "的了這这個个們们他你到和地要会會对對后後本文字斯特德克拉尔爾里夫卡布洛瓦科格莱萊奥奧马馬巴塔维維亚亞雷纳納林伊安达達罗姆基米恩沙");

    // Big5 and GB2312 each keep their frequently used characters in one block.
    private static readonly HashSet<char> Common =
    [
        .. ReadBlock(Encodings.Big5, first: 0xA440, last: 0xC67E, lowestTrail: 0x40),
        .. ReadBlock(Encodings.Gb18030, first: 0xB0A1, last: 0xD7F9, lowestTrail: 0xA1),
    ];

    public static double Of(int scalar, int previous) => scalar switch
    {
        '\n' or '\r' or '\t' or ' ' => Space,
        > ' ' and <= '~' => previous < EndOfLatin ? AsciiAfterLatin : AsciiAfterOther,
        < '\u00A0' or Encodings.Invalid => NeverInText,
        (>= 'À' and < EndOfLatin) or (>= 'Ḁ' and <= 'ỿ') => previous < EndOfAscii ? AccentAfterAscii : AccentAfterOther,
        <= char.MaxValue when Punctuation.Contains((char)scalar) => ChinesePunctuation,
        >= '\u4E00' and <= '\u9FFF' => OfHan((char)scalar) * (char.IsAsciiLetter((char)previous) ? HanAfterLetter : 1),
        >= '\uE000' and <= '\uF8FF' => PrivateUse,
        _ => Characters.IsHan(scalar) ? ExtendedHan : Other,
    };

    private static double OfHan(char character) => character switch
    {
        _ when Frequent.Contains(character) => FrequentHan,
        _ when Common.Contains(character) => CommonHan,
        _ => UncommonHan,
    };

    /// <summary>The characters of a range of two-byte codes. No code has a second byte below the lowest.</summary>
    private static IEnumerable<char> ReadBlock(Encoding encoding, int first, int last, byte lowestTrail) =>
        Enumerable.Range(first, last - first + 1)
            .Where(code => (byte)code >= lowestTrail)
            .Select(code => encoding.GetString([(byte)(code >> 8), (byte)code])[0]);
}
