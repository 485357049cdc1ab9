namespace TranslitMl.Names.Layout;

/// <summary>The parts of a name that are translated, not sounded out.</summary>
internal static class Titles
{
    private const string Digits = "一二三四五六七八九";

    // From XL on, numerals spell names: Li, Di, Mix.
    private const int HighestRegnal = 39;

    /// <summary>
    /// In English these come before a name, and in Chinese after it. The first of two spellings is written.
    /// </summary>
    public static IReadOnlyList<(string English, string Chinese)> OfAddress { get; } =
    [
        ("Mr.", "先生"), ("Mrs.", "夫人"), ("Ms.", "女士"), ("Miss", "小姐"), ("Dr.", "博士"), ("Doctor", "博士"),
        ("Prof.", "教授"), ("Professor", "教授"), ("Sir", "爵士"), ("President", "总统"), ("Rev.", "牧师"),
        ("King", "国王"), ("Queen", "女王"), ("Prince", "王子"), ("Princess", "公主"), ("Emperor", "皇帝"),
        ("Pope", "教皇"), ("Lord", "勋爵"), ("General", "将军"), ("Senator", "参议员"),
    ];

    /// <summary>In English these come after a name, and in Chinese before it.</summary>
    public static IReadOnlyList<(string English, string Chinese)> OfGeneration { get; } =
        [("Jr.", "小"), ("Jnr", "小"), ("Sr.", "老"), ("Snr", "老")];

    /// <summary>These come before a name in both languages.</summary>
    public static IReadOnlyList<(string English, string Chinese)> OfSaint { get; } = [("St.", "圣"), ("Saint", "圣")];

    /// <summary>The numbers of rulers, from I and 一世.</summary>
    public static IReadOnlyList<(string English, string Chinese)> Regnal { get; } =
        [.. Enumerable.Range(1, HighestRegnal).Select(number => (InRomanNumerals(number), InChinese(number) + "世"))];

    private static string InRomanNumerals(int number)
    {
        string[] units = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
        return new string('X', number / 10) + units[number % 10];
    }

    private static string InChinese(int number)
    {
        var tens = (number / 10) switch
        {
            0 => "",
            1 => "十",
            var count => $"{Digits[count - 1]}十",
        };
        return number % 10 == 0 ? tens : tens + Digits[number % 10 - 1];
    }
}
