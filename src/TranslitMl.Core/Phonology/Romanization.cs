namespace TranslitMl.Phonology;

/// <summary>A way to write Mandarin in Latin letters.</summary>
public enum Romanization
{
    /// <summary>Hanyu Pinyin without tones, with <c>v</c> for ü after n and l: 柯爾品 is <c>ke er pin</c>.</summary>
    Pinyin,

    /// <summary>Wade-Giles without tones: 柯爾品 is <c>k'o erh p'in</c>.</summary>
    WadeGiles,
}
