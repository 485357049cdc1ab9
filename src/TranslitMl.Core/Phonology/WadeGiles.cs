namespace TranslitMl.Phonology;

/// <summary>Respells a toneless pinyin syllable in Wade-Giles.</summary>
internal static class WadeGiles
{
    public static string FromPinyin(string pinyin) => pinyin switch
    {
        "e" => "o",
        "er" => "erh",
        "yi" => "i",
        "you" => "yu",
        "zi" => "tzu",
        "ci" => "tz'u",
        "si" => "ssu",
        _ => Respell(Mandarin.Split(pinyin)),
    };

    private static string Respell((string Initial, string Final) syllable) =>
        Initial(syllable.Initial) + Final(syllable.Initial, syllable.Final);

    private static string Initial(string initial) => initial switch
    {
        "b" => "p",
        "d" => "t",
        "g" => "k",
        "p" or "t" or "k" => initial + "'",
        "j" or "zh" => "ch",
        "q" or "ch" => "ch'",
        "x" => "hs",
        "r" => "j",
        "z" => "ts",
        "c" => "ts'",
        _ => initial,
    };

    private static string Final(string initial, string final) => (initial, final) switch
    {
        (_, "ue" or "ve") => "üeh",
        (_, ['v', .. var rest]) => "ü" + rest,
        ("j" or "q" or "x" or "y", ['u', .. var rest]) => "ü" + rest,
        ("zh" or "ch" or "sh" or "r", "i") => "ih",
        ("g" or "k" or "h", "e") => "o",
        ("g" or "k", "ui") => "uei",
        (not ("g" or "k" or "h" or "sh"), "uo") => "o",
        ("y", "an") => "en",
        ("y", "e") => "eh",
        (_, "ian") => "ien",
        (_, "ie") => "ieh",
        (_, "ong") => "ung",
        (_, "iong") => "iung",
        _ => final,
    };
}
