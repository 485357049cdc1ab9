using System.Text;
using TranslitMl.Formats;
using TranslitMl.Text;

namespace TranslitMl.Names.Established;

/// <summary>
/// Writes a name in traditional characters. A name is not prose: 里, 克, 干 and 范 stand for sounds in it, and never for
/// 裡, 剋, 乾 and 範. So a character that Big5 has stays, and any other becomes the representative of its variants.
/// </summary>
internal static class TraditionalCharacters
{
    // Simplified characters that Big5 also has, in some old sense; then those whose representative is another word.
    private const string Exceptions =
        "万萬 与與 丰豐 云雲 优優 体體 儿兒 党黨 几幾 厂廠 吨噸 圣聖 坏壞 复復 宁寧 岭嶺 并並 庄莊 异異 怀懷 怜憐 惊驚 愿願 "
        + "扑撲 据據 机機 杰傑 极極 构構 气氣 洁潔 确確 离離 种種 筑築 网網 胜勝 腊臘 苹蘋 荐薦 虫蟲 蜡蠟 触觸 赶趕 适適 "
        + "兹茲 历歷 楼樓 苏蘇 炼煉 烟煙 荡蕩 虏虜 谭譚 谯譙 赞贊 辉輝 娴嫻 闫閆 闲閒 驭馭 濒瀕 镰鐮 咏詠 况況 缈緲 账賬";

    private static readonly Dictionary<int, int> Traditional =
        Exceptions.Split(' ').ToDictionary(pair => (int)pair[0], pair => (int)pair[1]);

    private static readonly Encoding Big5 = CreateBig5();

    public static string Write(string name) => string.Concat(name.EnumerateRunes().Select(Write));

    /// <summary>
    /// Whether a name has no character that is only simplified, and so may be as its writer meant it.
    /// </summary>
    public static bool CouldBe(string name) => name.EnumerateRunes().All(IsInBig5);

    private static Rune Write(Rune character)
    {
        if (Traditional.TryGetValue(character.Value, out var exception))
        {
            return new Rune(exception);
        }

        return IsInBig5(character) ? character : new Rune(CharacterVariants.Fold(character.Value));
    }

    private static bool IsInBig5(Rune rune) => Big5.GetByteCount(rune.ToString()) > 0;

    private static Encoding CreateBig5()
    {
        // What Big5 lacks then takes no bytes.
        var big5 = (Encoding)Encodings.Big5.Clone();
        big5.EncoderFallback = new EncoderReplacementFallback("");
        return big5;
    }
}
