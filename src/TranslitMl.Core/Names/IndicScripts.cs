using System.Text;
using System.Text.RegularExpressions;

namespace TranslitMl.Names;

/// <summary>
/// Brings Sanskrit and Pali to IAST from the other ways in which scholars write them: Devanagari and its kin, Siddham,
/// Velthuis, Harvard-Kyoto, ITRANS and SLP1. A word in IAST or in plain letters stays as it is.
/// </summary>
internal static partial class IndicScripts
{
    // About half of all Sanskrit words have a letter that these schemes write as a capital. A list with far fewer
    // is in plain letters, and its capitals begin names.
    private const double LeastShareInScheme = 0.1;

    private static readonly Scheme Velthuis = new(
        "aa=ā ii=ī uu=ū Aa=Ā Ii=Ī Uu=Ū AA=Ā .rr=ṝ .r=ṛ .l=ḷ .m=ṃ .h=ḥ \"n=ṅ ~n=ñ .t=ṭ .d=ḍ .n=ṇ \"s=ś .s=ṣ "
        + "\"S=Ś .S=Ṣ .R=Ṛ .T=Ṭ .D=Ḍ ~N=Ñ");

    private static readonly Scheme HarvardKyoto = new(
        "A=ā I=ī U=ū lR=ḷ RR=ṝ R=ṛ L=ḷ M=ṃ H=ḥ G=ṅ J=ñ T=ṭ D=ḍ N=ṇ z=ś Z=Ś S=ṣ");

    private static readonly Scheme Itrans = new(
        "aa=ā ii=ī uu=ū A=ā I=ī U=ū RRi=ṛ R^i=ṛ RRI=ṝ R^I=ṝ LLi=ḷ L^i=ḷ M=ṃ .m=ṃ .n=ṃ H=ḥ ~N=ṅ N^=ṅ ~n=ñ JN=ñ GY=jñ "
        + "chh=ch Ch=ch ch=c T=ṭ D=ḍ N=ṇ shh=ṣ Sh=ṣ sh=ś x=kṣ w=v");

    private static readonly Scheme Slp1 = new(
        "A=ā I=ī U=ū f=ṛ F=ṝ x=ḷ E=ai O=au M=ṃ H=ḥ K=kh G=gh N=ṅ C=ch J=jh Y=ñ w=ṭ W=ṭh q=ḍ Q=ḍh R=ṇ T=th D=dh "
        + "P=ph B=bh S=ś z=ṣ L=ḷ");

    /// <summary>
    /// One word. A capital at its start alone is taken for a name's, so prefer to convert a whole list.
    /// </summary>
    public static string ToIast(string word) => ToIast([word])[0];

    /// <summary>
    /// The words of one list, in order. What they share tells which scheme, if any, their capitals belong to.
    /// </summary>
    public static IReadOnlyList<string> ToIast(IReadOnlyList<string> words)
    {
        var typed = words.Where(word => Ascii.IsValid(word) && MarkOfScheme().IsMatch(word)).ToList();
        var scheme = ChooseScheme(typed);
        var isWholeList = typed.Count > 0 && typed.Count >= LeastShareInScheme * words.Count;
        return [.. words.Select(Convert)];

        string Convert(string word)
        {
            if (!Ascii.IsValid(word))
            {
                return BrahmicScripts.ToIast(word);
            }

            if (isWholeList || MarkOfScheme().IsMatch(word))
            {
                // In SLP1 every capital is a letter of its own, even at the start of a word.
                return scheme.Convert(scheme == Slp1 ? word : WithoutNameCapitals(word));
            }

            return MarkOfVelthuis().IsMatch(word) ? Velthuis.Convert(word) : word;
        }
    }

    private static Scheme ChooseScheme(List<string> typed)
    {
        // A list in SLP1 has such a letter in most of its words, so a stray one must not decide.
        var enough = Math.Max(1, LeastShareInScheme * typed.Count);
        if (typed.Count(word => MarkOfItrans().IsMatch(word)) >= enough)
        {
            return Itrans;
        }

        return typed.Count(word => MarkOfSlp1().IsMatch(word)) >= enough ? Slp1 : HarvardKyoto;
    }

    private static string WithoutNameCapitals(string word) => word.Any(char.IsLower)
        ? CapitalOfName().Replace(word, capital => capital.Value.ToLowerInvariant())
        : word.ToLowerInvariant();

    // A capital within a word that is not all capitals, or a z, which no other spelling of Sanskrit has.
    [GeneratedRegex("[a-z][A-Z]|[A-Z][A-Z][a-z]|z")]
    private static partial Regex MarkOfScheme();

    [GeneratedRegex(@"aa|ii|uu|Aa|[""~][nsNS]|\.[rlmhtdnsRSTD]")]
    private static partial Regex MarkOfVelthuis();

    [GeneratedRegex(@"[sS]h|Ch|RRi|\^|~")]
    private static partial Regex MarkOfItrans();

    // Letters that Harvard-Kyoto lacks, and its vowel ṛ after a vowel, where only SLP1's ṇ can stand.
    [GeneratedRegex("[fqwx]|[A-Za-z][BCEFKOPQWY]|[aAiIuUeo]R")]
    private static partial Regex MarkOfSlp1();

    // No word begins with ṃ, ḥ, ṅ or ṇ, nor with ṛ before a vowel, so there the capital only marks a name.
    [GeneratedRegex(@"(?<=^|[ -])(?:[MHGNL]|R(?=[aAiIuUeo]))")]
    private static partial Regex CapitalOfName();

    /// <summary>A way to type IAST in ASCII.</summary>
    /// <param name="spellings">Each is what is typed, an equals sign and its IAST.</param>
    private sealed class Scheme(string spellings)
    {
        // Longest first, so that "aa" is found before "a".
        private readonly ILookup<char, (string Typed, string Iast)> _byFirstLetter = spellings.Split(' ')
            .Select(spelling => spelling.Split('='))
            .OrderByDescending(sides => sides[0].Length)
            .ToLookup(sides => sides[0][0], sides => (sides[0], sides[1]));

        public string Convert(string word)
        {
            var iast = new StringBuilder(word.Length);
            for (var index = 0; index < word.Length;)
            {
                var (typed, letters) = _byFirstLetter[word[index]]
                    .FirstOrDefault(spelling => word.AsSpan(index).StartsWith(spelling.Typed));
                if (typed is null)
                {
                    iast.Append(word[index]);
                    index++;
                }
                else
                {
                    iast.Append(letters);
                    index += typed.Length;
                }
            }

            return iast.ToString();
        }
    }
}
