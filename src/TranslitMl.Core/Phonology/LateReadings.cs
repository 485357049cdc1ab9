using TranslitMl.Text;

namespace TranslitMl.Phonology;

/// <summary>
/// The Guangyun's readings, and some for the characters that transcribers coined or used and that it lacks. Those stay
/// out of <see cref="MiddleChinese.Default"/>, because the first release's models depend on what it gives.
/// </summary>
internal static class LateReadings
{
    // Each character is followed by one of the Guangyun that sounds the same: its usual form, the character that it
    // adds a mouth to, or one with the fanqie that later dictionaries give it (閦 and 珿 are both 初六).
    private const string Homophones =
        "閦珿 嚩縛 哩里 儞你 嚕魯 駄馱 喇剌 抳柅 唎利 㝹羺 喏若 䬃颯 倶俱 惒和 莾莽 顚顛 㘑隷 𡃤賴 𡀔路 咩弭 嘛麻 畒畝 蒂蔕 茘荔 䩭羈";

    // Names whose readings the old commentaries spell out, against both the usual sound and the original's.
    private static readonly (int[] Name, int[] Sounds)[] Glosses =
    [
        (CharacterVariants.Fold("龜茲"), CharacterVariants.Fold("丘慈")),
        (CharacterVariants.Fold("月氏"), CharacterVariants.Fold("月支")),
    ];

    private static readonly Dictionary<int, int> Lenders = Homophones.Split(' ')
        .Select(pair => CharacterVariants.Fold(pair))
        .ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>Every reading of a scalar, the usual one first.</summary>
    public static IReadOnlyList<MiddleChineseReading> Of(int scalar)
    {
        // The table of variants makes 茲 a form of 玆, "dark", but the Guangyun enters the common word as 兹.
        var isMisfiled = CharacterVariants.Fold(scalar) == CharacterVariants.Fold('茲');
        var readings = MiddleChinese.Default.GetReadings(isMisfiled ? '兹' : scalar);
        return readings.Count == 0 && Lenders.TryGetValue(CharacterVariants.Fold(scalar), out var lender)
            ? MiddleChinese.Default.GetReadings(lender)
            : readings;
    }

    /// <summary>For each character of a term, the reading that a commentary prescribes, or none.</summary>
    public static MiddleChineseReading[][] Glossed(int[] term)
    {
        var folded = Array.ConvertAll(term, CharacterVariants.Fold);
        var glossed = Array.ConvertAll(term, _ => Array.Empty<MiddleChineseReading>());
        foreach (var (name, sounds) in Glosses)
        {
            var start = folded.AsSpan().IndexOf(name);
            for (var index = 0; start >= 0 && index < name.Length; index++)
            {
                glossed[start + index] = [.. Of(sounds[index]).Take(1)];
            }
        }

        return glossed;
    }
}
