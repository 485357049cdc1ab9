using System.Globalization;
using System.Text;

namespace TranslitMl.Names;

/// <summary>
/// Brings the ways of typing a word in Latin letters to one. It has its own tables because string.Normalize
/// does nothing in an application that runs with invariant globalization.
/// </summary>
internal static class LatinLetters
{
    // Each group is a plain letter and its accented forms.
    private const string Accented =
        "aàáâãäåāăąǎǟǡǻȁȃȧḁạảấầẩẫậắằẳẵặ bḃḅḇ cçćĉċčḉ dďḋḍḏḑḓđð eèéêëēĕėęěȅȇȩḕḗḙḛḝẹẻẽếềểễệə fḟ gĝğġģǧǵḡ hĥȟḣḥḧḩḫẖħ "
        + "iìíîïĩīĭįǐȉȋḭḯỉịı jĵǰ kķǩḱḳḵ lĺļľḷḹḻḽłŀ mḿṁṃ nñńņňǹṅṇṉṋŋ oòóôõöōŏőơǒǫǭȍȏȫȭȯȱṍṏṑṓọỏốồổỗộớờởỡợøǿ pṕṗ "
        + "rŕŗřȑȓṙṛṝṟ sśŝşšșṡṣṥṧṩ tţťțṫṭṯṱẗŧ uùúûüũūŭůűųưǔǖǘǚǜȕȗṳṵṷṹṻụủứừửữự vṽṿ wŵẁẃẅẇẉẘ xẋẍ yýÿŷȳẏẙỳỵỷỹ zźżžẑẓẕ";

    private static readonly Dictionary<char, char> PlainLetters =
        Accented.Split(' ').SelectMany(group => group.Skip(1).Select(letter => (letter, group[0]))).ToDictionary();

    // IAST typed with combining marks, and the usual other conventions: ISO 15919, and circumflexes for long vowels.
    private static readonly (string Typed, string Iast)[] IastSpellings =
    [
        ("\u0325", "\u0323"),
        ("a\u0304", "ā"),
        ("i\u0304", "ī"),
        ("u\u0304", "ū"),
        ("r\u0323", "ṛ"),
        ("l\u0323", "ḷ"),
        ("ṛ\u0304", "ṛ"),
        ("t\u0323", "ṭ"), ("d\u0323", "ḍ"), ("n\u0323", "ṇ"), ("s\u0323", "ṣ"), ("m\u0323", "ṃ"), ("h\u0323", "ḥ"), ("s\u0301", "ś"),
        ("n\u0303", "ñ"), ("n\u0307", "ṅ"), ("m\u0307", "ṃ"), ("ṝ", "ṛ"), ("ṁ", "ṃ"), ("ŋ", "ṃ"), ("ç", "ś"), ("â", "ā"), ("î", "ī"), ("û", "ū"),
    ];

    /// <summary>The letters and digits in lower case, without accents: "Zoë O'Neil" is "zoeoneil".</summary>
    public static string Plain(string word) => Simplify(word.ToLowerInvariant(), kept: "");

    /// <summary>As <see cref="Plain"/>, but the diacritics of Sanskrit and Pali stay.</summary>
    public static string Iast(string word)
    {
        var lower = word.ToLowerInvariant();
        var respelled = Ascii.IsValid(lower)
            ? lower
            : IastSpellings.Aggregate(lower, (text, pair) =>
                text.Replace(pair.Typed, pair.Iast, StringComparison.Ordinal));
        return Simplify(respelled, kept: "āīūṛḷṭḍṇṣṃḥśñṅ");
    }

    /// <summary>An IAST word as it is spelled in English prose: "śāriputra" is "shariputra".</summary>
    public static string Anglicize(string iast) =>
        string.Concat(
            iast.Select(letter =>
                letter switch { 'ś' or 'ṣ' => "sh", 'ṛ' => "ri", 'c' => "ch", _ => Plain($"{letter}") }));

    private static string Simplify(string lower, string kept)
    {
        var letters = new StringBuilder(lower.Length);
        foreach (var typed in lower)
        {
            var letter = typed is >= 'ａ' and <= 'ｚ' ? (char)(typed - 'ａ' + 'a') : typed;
            letters.Append(letter switch
            {
                'ß' => "ss",
                'æ' => "ae",
                'œ' => "oe",
                'þ' => "th",
                'ĳ' => "ij",
                'İ' => "i",
                _ when kept.Contains(letter) => $"{letter}",
                _ when IsSpelling(letter) => $"{PlainLetters.GetValueOrDefault(letter, letter)}",
                _ => "",
            });
        }

        return letters.ToString();
    }

    // Modifier letters are the apostrophes of romanized Arabic and Hawaiian. Surrogates stay, to be refused by name.
    private static bool IsSpelling(char letter) =>
        char.IsSurrogate(letter)
            || (char.IsLetterOrDigit(letter) && char.GetUnicodeCategory(letter) != UnicodeCategory.ModifierLetter);
}
