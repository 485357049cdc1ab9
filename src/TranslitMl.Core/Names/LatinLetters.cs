using System.Buffers;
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
        "aàáâãäåāăąǎǟǡǻȁȃȧḁạảấầẩẫậắằẳẵặ bḃḅḇ cçćĉċčḉ dďḋḍḏḑḓđð eèéêëēĕėęěȅȇȩḕḗḙḛḝẹẻẽếềểễệə fḟ gĝğġģǧǵḡ "
        + "hĥȟḣḥḧḩḫẖħ iìíîïĩīĭįǐȉȋḭḯỉịı jĵǰ kķǩḱḳḵ lĺļľḷḹḻḽłŀ mḿṁṃ nñńņňǹṅṇṉṋŋ "
        + "oòóôõöōŏőơǒǫǭȍȏȫȭȯȱṍṏṑṓọỏốồổỗộớờởỡợøǿ pṕṗ rŕŗřȑȓṙṛṝṟ sśŝşšșṡṣṥṧṩ tţťțṫṭṯṱẗŧ "
        + "uùúûüũūŭůűųưǔǖǘǚǜȕȗṳṵṷṹṻụủứừửữự vṽṿ wŵẁẃẅẇẉẘ xẋẍ yýÿŷȳẏẙỳỵỷỹ zźżžẑẓẕ";

    private const string IastLetters = "āīūṛḷṭḍṇṣṃḥśñṅ";

    private static readonly Dictionary<char, char> PlainLetters = ListPlainLetters();

    // IAST typed with combining marks, and the usual other conventions: ISO 15919, and circumflexes for long vowels.
    // They are replaced in this order, so ISO's ring below becomes a dot before the dotted letters are joined.
    private static readonly (string Typed, string Iast)[] IastSpellings =
    [
        ("\u0325", "\u0323"),
        ("a\u0304", "ā"), ("i\u0304", "ī"), ("u\u0304", "ū"),
        ("r\u0323", "ṛ"), ("l\u0323", "ḷ"), ("ṛ\u0304", "ṛ"),
        ("t\u0323", "ṭ"), ("d\u0323", "ḍ"), ("n\u0323", "ṇ"), ("s\u0323", "ṣ"), ("m\u0323", "ṃ"), ("h\u0323", "ḥ"),
        ("s\u0301", "ś"), ("n\u0303", "ñ"), ("n\u0307", "ṅ"), ("m\u0307", "ṃ"),
        ("ṝ", "ṛ"), ("ṁ", "ṃ"), ("ŋ", "ṃ"), ("ç", "ś"), ("â", "ā"), ("î", "ī"), ("û", "ū"),
    ];

    // A word without any of these has nothing to replace.
    private static readonly SearchValues<char> SignsOfOtherSpellings =
        SearchValues.Create([.. IastSpellings.Select(spelling => spelling.Typed[^1])]);

    /// <summary>The letters and digits in lower case, without accents: "Zoë O'Neil" is "zoeoneil".</summary>
    public static string Plain(string word) => Simplify(word.ToLowerInvariant(), kept: "");

    /// <summary>As <see cref="Plain"/>, but the diacritics of Sanskrit and Pali stay.</summary>
    public static string Iast(string word)
    {
        var lower = word.ToLowerInvariant();
        if (lower.AsSpan().ContainsAny(SignsOfOtherSpellings))
        {
            foreach (var (typed, iast) in IastSpellings)
            {
                lower = lower.Replace(typed, iast, StringComparison.Ordinal);
            }
        }

        return Simplify(lower, kept: IastLetters);
    }

    private static Dictionary<char, char> ListPlainLetters()
    {
        var plainLetters = new Dictionary<char, char>();
        foreach (var group in Accented.Split(' '))
        {
            foreach (var accented in group[1..])
            {
                plainLetters.Add(accented, group[0]);
            }
        }

        return plainLetters;
    }

    private static string Simplify(string lower, string kept)
    {
        var letters = new StringBuilder(lower.Length);
        foreach (var typed in lower)
        {
            var isFullWidth = typed is >= 'ａ' and <= 'ｚ';
            var letter = isFullWidth ? (char)(typed - 'ａ' + 'a') : typed;
            if (char.IsAsciiLetterOrDigit(letter) || kept.Contains(letter))
            {
                letters.Append(letter);
            }
            else if (SpellOut(letter) is { } spelled)
            {
                letters.Append(spelled);
            }
            else if (IsSpelling(letter))
            {
                letters.Append(PlainLetters.GetValueOrDefault(letter, letter));
            }
        }

        return letters.ToString();
    }

    // Ligatures, and the Turkish capital that the invariant culture does not lower.
    private static string? SpellOut(char letter) => letter switch
    {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ĳ' => "ij",
        'İ' => "i",
        _ => null,
    };

    // Modifier letters are the apostrophes of romanized Arabic and Hawaiian. Surrogates stay, to be refused by name.
    private static bool IsSpelling(char letter) =>
        char.IsSurrogate(letter)
            || (char.IsLetterOrDigit(letter) && char.GetUnicodeCategory(letter) != UnicodeCategory.ModifierLetter);
}
