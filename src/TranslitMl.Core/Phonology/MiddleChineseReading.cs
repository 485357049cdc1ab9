namespace TranslitMl.Phonology;

/// <summary>One reading in the Guangyun. The examples are for 解.</summary>
/// <param name="Fanqie">The two characters that spell it (佳買); empty for the few that have none.</param>
/// <param name="Initial">The initial's traditional name (見).</param>
/// <param name="Openness">開, 合, or empty where the rhyme makes no such contrast.</param>
/// <param name="Division">一, 二, 三 or 四.</param>
/// <param name="Rhyme">The rhyme, whatever the tone (佳).</param>
/// <param name="Tone">平, 上, 去 or 入.</param>
/// <param name="WangLi">Wang Li's reconstruction in IPA, without the tone (kai).</param>
/// <param name="Baxter">
/// Baxter's ASCII transcription, with X for the rising tone and H for the departing (keaX).
/// </param>
public sealed record MiddleChineseReading(
    string Fanqie,
    string Initial,
    string Openness,
    string Division,
    string Rhyme,
    string Tone,
    string WangLi,
    string Baxter);
