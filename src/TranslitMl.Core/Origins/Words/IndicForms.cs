using System.Text;
using TranslitMl.Names;

namespace TranslitMl.Origins.Words;

/// <summary>Keys under which the ways of citing one Indic word meet.</summary>
internal static class IndicForms
{
    private const string Vowels = "aeiou";

    /// <summary>
    /// How English prose writes what IAST writes with diacritics, and what editors write in two ways.
    /// </summary>
    public static readonly (string From, string To)[] Conventions =
    [
        ("sh", "s"), ("chh", "c"), ("cch", "c"), ("ch", "c"), ("w", "v"), ("ri", "r"), ("rr", "r"),
        ("mk", "nk"), ("mg", "ng"), ("mc", "nc"), ("mj", "nj"), ("mt", "nt"), ("md", "nd"), ("ttv", "tv"),
    ];

    private static readonly (string Cited, string Bare)[] Endings =
    [
        ("ant", "at"), ("an", "a"), ("in", "i"), ("as", "a"), ("ah", "a"), ("am", "a"), ("ih", "i"), ("uh", "u"),
    ];

    // What Middle Indic makes of Sanskrit's sounds, in the order that the changes apply.
    private static readonly (string From, string To)[] MiddleIndic =
    [
        ("ks", "k"), ("jn", "n"), ("ty", "c"), ("dhy", "j"), ("dy", "j"), ("ts", "c"), ("ps", "c"), ("sm", "m"),
        ("sn", "n"), ("riy", "ry"), ("ai", "e"), ("au", "o"), ("ava", "o"), ("aya", "e"),
    ];

    /// <summary>In Middle Indic the stronger consonant of a cluster absorbs the weaker.</summary>
    private enum Strength
    {
        H,
        R,
        Y,
        V,
        L,
        Nasal,
        Sibilant,
        Stop,
    }

    /// <summary>The word in lower-case IAST, whatever its script, without spaces and hyphens.</summary>
    public static string Exact(string word) => LatinLetters.Iast(IndicScripts.ToIast(word));

    public static byte[] ToPhonemes(string word) => Phonemes.Parse(Exact(word));

    /// <summary>
    /// The same for a word with and without diacritics, as a stem and as a nominative: karman and karma.
    /// </summary>
    public static string Plain(string word)
    {
        var plain = Conventions.Aggregate(LatinLetters.Plain(Exact(Original.WithoutLanguage(word))), Replace);
        foreach (var (cited, bare) in Endings)
        {
            if (plain.Length > cited.Length + 1 && plain.EndsWith(cited, StringComparison.Ordinal))
            {
                return plain[..^cited.Length] + bare;
            }
        }

        return plain;
    }

    /// <summary>
    /// The same for most Sanskrit words and their Pali forms, whatever the ending: dharma and dhamma, śāriputra and
    /// sāriputta. Different words can share one, so it only gathers words that something else already connects.
    /// </summary>
    public static string Skeleton(string word) => Skeleton(Phonemes.Parse(LatinLetters.Iast(word)));

    public static string Skeleton(ReadOnlySpan<byte> word)
    {
        byte[] phonemes = [.. word];
        phonemes.AsSpan().Replace(Phonemes.Of("ṛ"), Phonemes.Of("a"));
        var changed = MiddleIndic.Aggregate(Phonemes.SpellWithoutDiacritics(phonemes), Replace);
        var skeleton = new StringBuilder();
        var start = 0;
        while (start < changed.Length)
        {
            // The consonants from here to the next vowel.
            var nextVowel = changed.AsSpan(start).IndexOfAny(Vowels);
            var length = nextVowel < 0 ? changed.Length - start : nextVowel;
            if (length == 0)
            {
                skeleton.Append(changed[start]);
                start++;
                continue;
            }

            // A cluster becomes its strongest consonant, and Middle Indic has no final consonants.
            if (start + length < changed.Length)
            {
                skeleton.Append(Strongest(changed.AsSpan(start, length)));
            }

            start += length;
        }

        return skeleton.ToString();
    }

    private static string Replace(string word, (string From, string To) change) =>
        word.Replace(change.From, change.To, StringComparison.Ordinal);

    // Of equals the last wins, as it does when a cluster is assimilated.
    private static char Strongest(ReadOnlySpan<char> cluster)
    {
        var strongest = cluster[0];
        foreach (var consonant in cluster)
        {
            strongest = StrengthOf(consonant) >= StrengthOf(strongest) ? consonant : strongest;
        }

        return strongest;
    }

    private static Strength StrengthOf(char consonant) => consonant switch
    {
        'h' => Strength.H,
        'r' => Strength.R,
        'y' => Strength.Y,
        'v' => Strength.V,
        'l' => Strength.L,
        'm' or 'n' => Strength.Nasal,
        's' => Strength.Sibilant,
        _ => Strength.Stop,
    };
}
